"""Checks that a site's interval and excluded periods name what the site measures."""

from collections.abc import Mapping, Sequence

from ingest.errors import did_you_mean, quoted
from ingest.time.durations import DAY_S, HOUR_S, format_duration
from warehouse.project import seed
from warehouse.study.consistency import Problems
from warehouse.study.intervals import WHOLE_SPECTRUM, ExcludedPeriod, Samples
from warehouse.study.mapping import MappedColumn
from warehouse.study.schema import Site
from warehouse.study.size_consistency import Sizer
from warehouse.study.sizes import range_label
from warehouse.study.source_plan import SourcePlan
from warehouse.study.variables import SITE_VARIABLES, UNCERTAINTY

_MOST_MODES = 4


def _size_quantities(site: Site) -> set[str]:
    prefixes = [
        row["prefix"] for row in seed("moments") if row["moment"] != "mass" or site.effective_density_g_cm3
    ]
    n_modes = len(site.modes.shapes) or site.modes.count or _MOST_MODES
    return {
        WHOLE_SPECTRUM,
        *(f"{prefix}_{range_label(limits)}" for prefix in prefixes for limits in site.size_ranges_nm),
        *(f"pn_mode{number + 1}" for number in range(n_modes)),
    }


def _quantities(site: Site, columns: Sequence[MappedColumn], sizers: Sequence[Sizer]) -> dict[str, set[str]]:
    """What can be excluded at each station."""
    found: dict[str, set[str]] = {}
    for column in columns:
        if column.station and not column.variable.endswith(UNCERTAINTY):
            found.setdefault(column.station, set()).add(column.variable)
    for names in found.values():
        if {"no", "no2"} <= names:
            names.add("nox")
    for sizer in sizers:
        found.setdefault(sizer.station, set()).update(_size_quantities(site))
    plan = SourcePlan(site, columns)
    n_factors = plan.keys.pmf.factors if plan.keys.pmf and plan.is_from_pmf else 0
    for station in plan.stations:
        found.setdefault(station, set()).update(plan.sources, (f"pmf_{n + 1}" for n in range(n_factors)))
    return found


def _period_problems(period: ExcludedPeriod, quantities: Mapping[str, set[str]]) -> Problems:
    station, quantity = period.station, period.quantity
    if station and station not in quantities:
        yield (
            ("station",),
            f"there is no station {quoted(station)}.{did_you_mean(station, quantities)} "
            f"The stations are: {', '.join(quantities)}.",
        )
        return
    known = sorted(quantities[station] if station else set().union(*quantities.values()))
    if quantity is None or quantity in known:
        return
    if quantity in SITE_VARIABLES:
        message = f"{quantity} is no concentration. Remove quantity and station, to exclude whole intervals."
    elif "_bin_" in quantity and WHOLE_SPECTRUM in known:
        message = f"a single size bin cannot be excluded. Write {WHOLE_SPECTRUM}, or name a size range."
    else:
        message = (
            f"{quoted(station) if station else 'the site'} has no quantity {quoted(quantity)}."
            f"{did_you_mean(quantity, known)} It has: {', '.join(known)}."
        )
    yield ("quantity",), message


def _sample_problems(
    site: Site, quantity: str, columns: Sequence[MappedColumn], row_seconds: Mapping[int, float]
) -> Problems:
    stations = {site.pairing.kerbside, *(sector.downwind for sector in site.pairing.sectors)}
    at_kerb = [column for column in columns if column.station and column.station in stations]
    known = sorted({column.variable for column in at_kerb})
    if quantity not in known:
        yield (
            ("interval", "samples_of"),
            f"no column gives {quoted(quantity)} at the kerbside.{did_you_mean(quantity, known)} "
            f"Name one of: {', '.join(known)}.",
        )
    for number in sorted({column.source_number for column in at_kerb if column.variable == quantity}):
        time, seconds = site.sources[number - 1].time, row_seconds.get(number, 0)
        if time.marks and not (time.duration or time.end_columns) and seconds > DAY_S + HOUR_S:
            yield (
                ("sources", number - 1, "time"),
                f"the samples of {quantity} are {format_duration(seconds)} apart, which does not say "
                "how long each ran. Add duration, such as 24h, or end_columns.",
            )


def interval_problems(
    site: Site, columns: Sequence[MappedColumn], sizers: Sequence[Sizer], row_seconds: Mapping[int, float]
) -> Problems:
    """Each inconsistency, with the key to mend. `row_seconds` has the length of each source's rows."""
    if isinstance(site.interval, Samples):
        yield from _sample_problems(site, site.interval.samples_of, columns, row_seconds)
    quantities = _quantities(site, columns, sizers)
    for index, period in enumerate(site.selection.exclude_periods):
        for key, message in _period_problems(period, quantities):
            yield ("selection", "exclude_periods", index, *key), message
