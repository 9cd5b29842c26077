"""The Great Expectations suite that every landing value goes through, and the flags that it sets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from warehouse.building.memory import release_memory
from warehouse.quality.stuck import stuck_ratio
from warehouse.raw.time_series import TimeSeries
from warehouse.study.mapping import MappedColumn
from warehouse.study.variables import COUNTS, FOR_DILUTION, NUMBER, POSSIBLE_RANGES, SPECTRUM, UNCERTAINTY

SUM_TOLERANCE = 0.05

_ROWS_AT_A_TIME = 500_000
_VALUES_THAT_SHOW_NOISE = 10
_RESTING = ("precipitation", "relative_humidity", "traffic_speed", *FOR_DILUTION)  # Equal runs are natural.


@dataclass(frozen=True)
class Check:
    """An expectation on one feature of the rows. A row that fails gets the flag, if there is one."""

    name: str
    flag: str | None
    feature: str
    expectation: str
    arguments: dict[str, float]


_BETWEEN = "ExpectColumnValuesToBeBetween"
CHECKS = (
    Check("range", "out_of_range", "place_in_range", _BETWEEN, {"min_value": 0, "max_value": 1}),
    Check("class_sum", "class_sum", "class_sum_error", _BETWEEN, {"max_value": SUM_TOLERANCE}),
    Check("spectrum_total", "spectrum_total", "total_error", _BETWEEN, {"max_value": SUM_TOLERANCE}),
    Check("stuck", "stuck", "stuck_ratio", _BETWEEN, {"max_value": 1}),
    # Which of two rows for one time counts is settled in SQL, which also sees other sources.
    Check("duplicates", None, "stamp_key", "ExpectColumnValuesToBeUnique", {}),
    Check("order", None, "step_forward", _BETWEEN, {"min_value": 0}),
)


def _place_in_range(values: "pd.Series[float]", column: MappedColumn) -> "pd.Series[float]":
    """From 0 to 1 within what is possible. A noisy analyser may go further below zero than a quiet one."""
    lowest, highest = POSSIBLE_RANGES[column.conversion.standard_unit]
    negative = values[values < 0].unique()
    if column.domain == "instrument" and len(negative) >= _VALUES_THAT_SHOW_NOISE:
        lowest = min(lowest, 8 * float(np.median(negative)))
    return (values - lowest) / (highest - lowest)


def _features(track: TimeSeries, number: int) -> pd.DataFrame:
    """What the checks look at, for each row that is not flagged yet. NaN is not checked."""
    frame: pd.DataFrame = track.rows.drop_columns(["source_sha256", "status"]).to_pandas()
    frame = frame[frame["flag"].isna()].assign(track=number, row=lambda kept: kept.index)
    step = frame.groupby("source_file")["start_utc"].diff().dt.total_seconds()
    newest_first = step.gt(0).groupby(frame["source_file"]).transform("mean") < 0.25
    frame["step_forward"] = step.mask(newest_first, -step)
    frame["stamp_key"] = number * 2.0**32 + frame["start_utc"].rank(method="dense")
    if column := track.column:
        seconds = (frame["end_utc"] - frame["start_utc"]).dt.total_seconds()
        value = frame["value"]
        for period in column.calibration:  # Its limits are in civil time, which is near enough for a check.
            within = frame["start_utc"].between(period.start, period.end, inclusive="left")
            value = value.mask(within, frame["value"] * period.factor + period.offset)
        value = value * column.conversion.scale + column.conversion.offset
        per_hour = 3600 / seconds if column.conversion.is_amount_per_row else 1
        frame["place_in_range"] = _place_in_range(value * per_hour, column)
        if column.variable not in _RESTING and not column.variable.endswith(UNCERTAINTY):
            order = frame[~frame["is_below_limit"]].sort_values("start_utc", kind="stable").index
            values, lengths = (np.asarray(part[order], dtype=np.float64) for part in (value, seconds))
            ratio = stuck_ratio(values, lengths, is_count=column.variable in COUNTS)
            # Lorries may stay away for days, and a dead counter shows in the other class.
            ratio[(values == 0) & (column.variable == "hdv")] = 0
            frame["stuck_ratio"] = pd.Series(ratio, index=order)
    else:
        # Noise can take a scan far below zero, and to flag only those would raise the mean.
        frame["place_in_range"] = frame["total_cm3"].clip(lower=0) / POSSIBLE_RANGES[NUMBER][1]
        frame["total_error"] = (frame["total_ratio"] - 1).abs()
    features = [check.feature for check in CHECKS]
    return frame.reindex(columns=["track", "row", "source_file", "source_line", *features])


def _failures(frame: pd.DataFrame) -> dict[str, NDArray[np.bool_]]:
    """Validate the suite in memory, with usage statistics off. For each check, the rows that fail."""
    import great_expectations as gx  # Slow to import.
    from great_expectations.data_context.types import base

    config: Any = base.DataContextConfig(
        store_backend_defaults=base.InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        analytics_enabled=False,
        progress_bars=base.ProgressBarsConfig(globally=False),
    )
    asset = (
        gx.get_context(project_config=config, mode="ephemeral")
        .data_sources.add_pandas("raw")
        .add_dataframe_asset("rows")
    )
    batch = asset.add_batch_definition_whole_dataframe("study").get_batch({"dataframe": frame})
    expectations = [
        getattr(gx.expectations, check.expectation)(
            column=check.feature, meta={"check": check.name}, catch_exceptions=False, **check.arguments
        )
        for check in CHECKS
    ]
    detail = {
        "result_format": "COMPLETE",
        "exclude_unexpected_values": True,
        "return_unexpected_index_query": False,
    }
    outcome: Any = batch.validate(gx.ExpectationSuite("landing", expectations), result_format=detail)
    failures = {}
    for result in outcome.results:
        failed = np.zeros(len(frame), dtype=bool)
        failed[result.result["unexpected_index_list"]] = True
        failures[result.expectation_config.meta["check"]] = failed
    return failures


def _flag(track: TimeSeries, check: Check) -> str | None:
    return None if check.name in track.source.ignore_checks else check.flag


def _flagged(track: TimeSeries, rows: NDArray[np.intp], flag: str) -> TimeSeries:
    """The track with this flag on those of the rows that have none yet."""
    mask = np.zeros(len(track.rows), dtype=bool)
    mask[rows] = True
    flags = pc.coalesce(track.rows["flag"], pc.if_else(mask, flag, None))
    return replace(
        track, rows=track.rows.set_column(track.rows.schema.get_field_index("flag"), "flag", flags)
    )


def _results(
    tracks: Sequence[TimeSeries], frame: pd.DataFrame, check: Check, failed: NDArray[np.bool_]
) -> pd.DataFrame:
    """One row per track and file in which the check found something to look at."""
    rows = frame[["track", "source_file"]].assign(failed=failed, line=frame["source_line"].where(failed))
    by_file = (
        rows[frame[check.feature].notna()]
        .groupby(["track", "source_file"], as_index=False)
        .agg(n_checked=("failed", "size"), n_failed=("failed", "sum"), first_line=("line", "min"))
    )
    own = [tracks[number] for number in by_file.pop("track")]
    return by_file.astype({"source_file": str}).assign(
        site=[track.site for track in own],
        source_number=[track.source_number for track in own],
        source_column=[track.column.name if track.column else SPECTRUM for track in own],
        check_name=check.name,
        expectation=check.expectation,
        flag=pd.array([_flag(track, check) for track in own], dtype="str"),
    )


def _checked(tracks: Sequence[TimeSeries]) -> tuple[list[TimeSeries], list[pd.DataFrame]]:
    frame = pd.concat([_features(track, number) for number, track in enumerate(tracks)], ignore_index=True)
    failures = _failures(frame[[check.feature for check in CHECKS]].astype(float))
    checked = list(tracks)
    for check in CHECKS:
        numbers, rows = frame.loc[failures[check.name], ["track", "row"]].to_numpy(dtype=np.intp).T
        for number in np.unique(numbers):
            if flag := _flag(tracks[number], check):
                checked[number] = _flagged(checked[number], rows[numbers == number], flag)
    results = (_results(tracks, frame, check, failures[check.name]) for check in CHECKS)
    return checked, [found for found in results if len(found)]


def _batches(tracks: Sequence[TimeSeries]) -> Iterator[list[TimeSeries]]:
    """Whole tracks: no check looks beyond one. Small ones share a validation, which is slow to start."""
    batch: list[TimeSeries] = []
    for track in tracks:
        if batch and sum(len(one.rows) for one in (*batch, track)) > _ROWS_AT_A_TIME:
            yield batch
            batch = []
        batch.append(track)
    if batch:
        yield batch


def run_checks(tracks: Sequence[TimeSeries]) -> tuple[list[TimeSeries], pa.Table]:
    """The tracks with their suspect rows flagged, and the results by file, column and check."""
    checked: list[TimeSeries] = []
    results: list[pd.DataFrame] = []
    for batch in _batches(tracks):
        if checked:
            release_memory()  # A validation leaves its tables in reference cycles.
        flagged, found = _checked(batch)
        checked += flagged
        results += found
    return checked, pa.Table.from_pandas(
        pd.concat(results) if results else pd.DataFrame(), preserve_index=False
    )
