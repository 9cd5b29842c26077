"""Keeps large arrays out of memory until they are wanted."""

import os
import weakref
from collections.abc import Callable
from tempfile import SpooledTemporaryFile

import numpy as np
from numpy.typing import NDArray

FloatArray = NDArray[np.float64]
Spooled = Callable[[], FloatArray]
"""Gives the array back."""

_IN_MEMORY_BYTES = 16_000_000


class Spool:
    """A temporary file with no name, so that not even a killed process leaves it behind."""

    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115  It lives as long as its arrays.
        weakref.finalize(self, self._file.close)

    def put(self, array: FloatArray) -> Spooled:
        """Store a copy of the array."""
        offset, shape = self._file.seek(0, os.SEEK_END), array.shape
        size = self._file.write(np.asarray(array, np.float64).tobytes())
        self._file.flush()

        def get() -> FloatArray:
            self._file.seek(offset)
            return np.frombuffer(self._file.read(size), np.float64).reshape(shape)

        return get
