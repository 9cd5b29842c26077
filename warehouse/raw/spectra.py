"""The rows of raw.spectra and raw.spectrum_bins, a few files at a time."""

from collections.abc import Iterator

import pyarrow as pa

from warehouse.raw.time_series import TimeSeries

_VALUES_AT_A_TIME = 2_000_000
_NUMBERS = pa.list_(pa.float64())
_BINS = pa.schema(
    {
        "source_file": pa.string(),
        "bins_number": pa.int32(),
        "diameter_nm": _NUMBERS,
        "lower_nm": _NUMBERS,
        "upper_nm": _NUMBERS,
        "to_dndlogdp": _NUMBERS,
        "given_as": pa.string(),
        "diameter_kind": pa.string(),
    }
)


def spectra_tables(track: TimeSeries) -> Iterator[tuple[str, pa.Table]]:
    """Each raw table's name with some of its rows. The values of a series need not fit in memory together."""
    bins, waiting, n_values, done = [], [], 0, 0
    for reading in track.scanned:
        for number, scans in enumerate(reading.scan_groups, start=1):
            bins.append({"source_file": reading.name, "bins_number": number, **vars(scans.bins)})
            n = len(scans.rows)
            waiting.append(
                track.rows.slice(done, n)
                .drop_columns("total_ratio")
                .append_column("bins_number", pa.repeat(number, n))
                .append_column("bin_values", scans.bin_values())
                .append_column("own_to_dndlogdp", scans.own_factors())
            )
            done += n
            n_values += n * len(scans.bins.diameter_nm)
            if n_values >= _VALUES_AT_A_TIME:
                yield "spectra", pa.concat_tables(waiting)
                waiting, n_values = [], 0
    if waiting:
        yield "spectra", pa.concat_tables(waiting)
    columns = [pa.array([row[field.name] for row in bins], field.type, from_pandas=True) for field in _BINS]
    yield "spectrum_bins", pa.table(columns, schema=_BINS)
