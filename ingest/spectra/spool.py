"""Keeps large arrays out of memory until they are wanted."""

import os
import threading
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
        self._turn = threading.Lock()
        weakref.finalize(self, self._file.close)

    def put(self, array: FloatArray) -> Spooled:
        """Store a copy of the array."""
        shape, flat = array.shape, np.ascontiguousarray(array, np.float64).ravel()
        with self._turn:
            offset, size = self._file.seek(0, os.SEEK_END), self._file.write(flat.data)
            self._file.flush()

        def get() -> FloatArray:
            with self._turn:
                self._file.seek(offset)
                return np.frombuffer(self._file.read(size), np.float64).reshape(shape)

        return get
