"""NumPy arrays on their way to Arrow, copied only where they must be."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray


def rows_of(values: NDArray[np.float64], rows: NDArray[np.intp]) -> NDArray[np.float64]:
    """These rows of an array; the array itself if they are all of it."""
    return values if np.array_equal(rows, np.arange(len(values))) else values[rows]


def with_nulls(values: NDArray[np.float64]) -> pa.Array:
    """The numbers, row after row, with null for NaN. Many times faster than pyarrow's `from_pandas`."""
    flat = np.ascontiguousarray(values, np.float64).ravel()
    is_given = np.packbits(~np.isnan(flat), bitorder="little")
    return pa.Array.from_buffers(pa.float64(), len(flat), [pa.py_buffer(is_given), pa.py_buffer(flat)])
