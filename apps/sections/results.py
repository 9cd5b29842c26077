"""A site's factors, their warnings, and how much they owe to method and assumptions."""

from string import ascii_lowercase

import altair as alt
import numpy as np
import pandas as pd

from apps import labels
from apps.blocks import Blocks, Note
from apps.charts import BLUE, chart
from apps.sections.forest import forest
from apps.sites import HERE, Site
from warehouse.quality.findings import site_warnings
from warehouse.results.factors import interval_length

_COMPONENTS = {
    "statistical": "Scatter of the data",
    "instrument": "Instrument",
    "between_stations": "Difference between the stations",
    "counts": "Traffic counts",
    "tracer_factors": "Assumed tracer factors",
    "dilution": "Dilution",
    "extrapolation": "Extrapolation from the tracers",
}


def subject(quantity: str, vehicle_class: str) -> str:
    """A factor's name in a title."""
    return f"{labels.quantity_name(quantity)}, {labels.CLASSES[vehicle_class].lower()}"


def summary(site: Site) -> Blocks:
    """What the site is."""
    facts = site.facts
    if facts["is_simulated"]:
        yield Note("SIMULATED DATA. These are not measurements.", "warning")
    first, last = site.values(
        f"select unnest([min(local_start), max(local_start)]) from marts.intervals where {HERE}"
    )
    yield Note(
        f"{facts['description'] or ''} {first.day} {first:%b %Y} to {last.day} {last:%b %Y}: "
        f"{facts['n_usable']} of {facts['n_intervals']} intervals of {interval_length(facts)} "
        "are usable.".strip(),
        "text",
    )


def warnings(site: Site) -> Blocks:
    """What the build warned of."""
    for warning in site_warnings(site.connection, list(site.key.values())):
        first, _, rest = warning.partition(" ")
        is_word = first.isalpha() and first not in site.quantities() and first not in ("no", "ldv", "hdv")
        yield Note(f"{first.capitalize()} {rest}" if is_word else warning, "warning")


def recommended(site: Site) -> Blocks:
    """One line per quantity, with fleet, light and heavy duty side by side."""
    data = site.query(
        f"""
        from marts.emission_factors where {HERE} and is_default and list_contains($quantities, quantity)
        order by list_position($quantities, quantity), vehicle_class != 'fleet', vehicle_class = 'hdv'
        """,
        quantities=site.quantities() or [""],
    )
    if data.empty:
        yield Note("No quantity is measured at both stations of a pair, so there is no factor.")
        return
    notes = data.dropna(subset="note").drop_duplicates("status")
    marks = {status: f" [{letter}]" for status, letter in zip(notes.status, ascii_lowercase, strict=False)}
    lines = []
    for quantity, group in data.groupby("quantity", sort=False):
        rows, unit = labels.rescaled(group, "value", "ci_low", "ci_high")
        line = {"Quantity": labels.quantity_name(str(quantity)), "Unit": unit}
        for (_, row), interval in zip(rows.iterrows(), labels.spans(rows), strict=True):
            cell = labels.number(row.value) + (
                f" ({interval})" if interval and row.status != "circular" else ""
            )
            line[labels.CLASSES[row.vehicle_class]] = (cell or "–") + marks.get(row.status, "")
        lines.append(
            line
            | {
                "Heavy share": labels.percent(rows.hdv_share.iloc[0]),
                "Intervals": str(rows.n_intervals.iloc[0]),
            }
        )
    caption = "Per vehicle, with 95 % intervals. Those are statistical only: the budget adds the assumptions."
    footnotes = [
        f"{marks[row.status]} {labels.words(row.status).capitalize()}. {row.note}".strip()
        for _, row in notes.iterrows()
    ]
    yield site.table(
        "Recommended factors",
        data,
        pd.DataFrame(lines),
        caption=caption,
        marts="emission_factors",
        footnotes=footnotes,
    )


def methods(site: Site, quantity: str, vehicle_class: str) -> Blocks:
    """Every dilution method and estimator side by side."""
    chosen = f"{HERE} and quantity = $quantity and vehicle_class = $vehicle_class"
    keys = {"quantity": quantity, "vehicle_class": vehicle_class}
    data = site.query(
        f"""
        select f.* from marts.emission_factors f
        join marts.known_estimators e using (estimator, vehicle_class)
        join marts.dilution_methods m using (study, site, dilution_method)
        where {chosen} order by not m.is_default, dilution_method, e.position
        """,
        **keys,
    )
    title = f"{subject(quantity, vehicle_class)}: every method"
    if data.value.isna().all():
        yield Note(f"{subject(quantity, vehicle_class)} has no factor. {data.note.iloc[0]}")
        return
    rows, unit = labels.rescaled(data.dropna(subset="value"), "value", "ci_low", "ci_high")
    groups = ["Recommended", "Other", "Weak"]
    rows = rows.assign(
        label=(rows.dilution_method + ", " + rows.estimator).map(labels.method_name)
        + (" [" + rows.status.map(labels.words) + "]").where(rows.status != "ok", ""),
        position=range(len(rows)),
        low=rows.ci_low,
        high=rows.ci_high,
        group=np.select([rows.is_default, rows.status == "ok"], groups[:2], groups[2]),
    )
    layers = forest(rows, f"{subject(quantity, vehicle_class)} ({unit} per vehicle)", groups, log=False)
    yield site.figure(title, rows, layers, "Bars are 95 % intervals.")

    spread = site.query(
        f"from marts.method_spread where {chosen} and nox_threshold_ug_m3 is not null", **keys
    )
    if len(spread):
        wide = spread.pivot_table("ratio_to_default", ["dilution_method", "estimator"], "nox_threshold_ug_m3")
        shown = wide.map(labels.number).rename(columns=lambda limit: f"{limit:g} µg/m³").reset_index()
        caption = (
            "Each factor over the recommended one, by the least NOx increment that an interval must have."
        )
        yield site.table(
            "Effect of the NOx threshold",
            spread,
            shown,
            caption=caption,
            marts="method_spread",
            is_folded=True,
        )


def budget(site: Site, quantity: str, vehicle_class: str) -> Blocks:
    """Where the uncertainty comes from."""
    data = site.query(
        f"""
        select b.*, 100 * relative_uncertainty as percent
        from marts.uncertainty_budget b join marts.dilution_methods m using (study, site, dilution_method)
        where {HERE} and quantity = $quantity and vehicle_class = $vehicle_class and m.is_default
            and isfinite(total_relative_uncertainty)
        order by percent desc
        """,
        quantity=quantity,
        vehicle_class=vehicle_class,
    )
    if data.empty:
        yield Note("There is no uncertainty budget for a tracer, a remainder, or a factor with no value.")
        return
    data["source"] = data.component.map(_COMPONENTS)
    data["text"] = data.share_of_variance.map(labels.percent) + " of the variance"
    bars = chart().encode(
        x=alt.X(
            "percent:Q",
            title=f"{subject(quantity, vehicle_class)}: standard uncertainty (%)",
            scale=alt.Scale(domain=[0, 1.3 * data.percent.max()]),
        ),
        y=alt.Y("source:N", title=None, sort=None),
    )
    layers = bars.mark_bar(color=BLUE) + bars.mark_text(align="left", dx=5, fontSize=12).encode(text="text:N")
    total = labels.percent(data.total_relative_uncertainty.iloc[0])
    yield site.figure(
        f"{subject(quantity, vehicle_class)}: uncertainty budget",
        data,
        layers.properties(height=alt.Step(26)),
        f"Together {total}; twice that is about a 95 % interval. All but the scatter are assumptions, which "
        "the study file sets under uncertainty.",
    )
