"""A file's scans, with their bins stated once and their values in a spool."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ingest.arrays import rows_of, with_nulls
from ingest.series.recording import FloatArray
from ingest.spectra.spool import Spooled


def as_lists(matrix: FloatArray) -> pa.Array:
    """A list for each row, with null for NaN."""
    offsets = pa.array(np.arange(len(matrix) + 1) * matrix.shape[1], pa.int64())
    return pa.LargeListArray.from_arrays(offsets, with_nulls(matrix))


@dataclass(frozen=True)
class Bins:
    """The bins that some scans share. `to_dndlogdp` is None if each scan has its own."""

    diameter_nm: FloatArray
    lower_nm: FloatArray
    upper_nm: FloatArray
    to_dndlogdp: FloatArray | None
    given_as: str
    diameter_kind: str | None


@dataclass(frozen=True)
class Scans:
    """Scans on the same bins.

    `rows` has start_utc, end_utc, flag, status, source_line, total_cm3 and total_ratio.
    """

    bins: Bins
    rows: pa.Table
    values: Spooled
    own_to_dndlogdp: Spooled | None
    kept: NDArray[np.intp]
    """The rows of the spooled arrays that `rows` describes."""

    def bin_values(self) -> pa.Array:
        """For each scan, its values as the file gave them."""
        return as_lists(rows_of(self.values(), self.kept))

    def own_factors(self) -> pa.Array:
        """For each scan, its factors to dN/dlogDp; null where those of the bins hold."""
        if self.own_to_dndlogdp is None:
            return pa.nulls(len(self.rows), pa.large_list(pa.float64()))
        return as_lists(rows_of(self.own_to_dndlogdp(), self.kept))

    def spelled_out(self) -> pa.Table:
        """A row per scan that holds all there is to know of it, with a list per property of the bins."""
        bins, n = self.bins, len(self.rows)

        def repeated(array: FloatArray) -> pa.Array:
            return as_lists(np.tile(array, (n, 1)))

        columns = {
            "diameter_nm": repeated(bins.diameter_nm),
            "lower_nm": repeated(bins.lower_nm),
            "upper_nm": repeated(bins.upper_nm),
            "bin_values": self.bin_values(),
            "to_dndlogdp": self.own_factors() if bins.to_dndlogdp is None else repeated(bins.to_dndlogdp),
            "given_as": pa.repeat(bins.given_as, n),
            "diameter_kind": pa.array([bins.diameter_kind] * n, pa.string()),
        }
        return pa.table(dict(zip(self.rows.column_names, self.rows.columns, strict=True)) | columns)
