"""How far the split between the classes repeats what was assumed of the tracer."""

import altair as alt
import pandas as pd

from apps import labels
from apps.blocks import Blocks
from apps.charts import BLUE, GREY, VERMILION, chart, colours
from apps.sites import HERE, Site

_SERIES = ["Found", "As the study assumes", "Equal to the assumed ratio"]


def split(site: Site, quantity: str) -> Blocks:
    """The quantity's heavy-to-light ratio, and its factors, for other assumed ratios of the tracer."""
    data = site.query(
        f"""
        select r.*, m.tracer
        from marts.split_by_tracer_ratio r join marts.dilution_methods m using (study, site, dilution_method)
        where {HERE} and m.is_default and quantity = $quantity and tracer_ratio is not null
        order by tracer_ratio
        """,
        quantity=quantity,
    )
    if data.empty:
        return
    name, tracer = labels.quantity_name(quantity), labels.quantity_name(data.pop("tracer").iloc[0])
    if data.hdv_to_ldv.notna().any():
        base = chart().encode(
            x=alt.X("tracer_ratio:Q", title=f"Assumed heavy-to-light ratio of {tracer}"),
            y=alt.Y("hdv_to_ldv:Q", title=f"Heavy-to-light ratio of {name}"),
            color=colours("series", _SERIES, [BLUE, VERMILION, GREY]),
        )
        found, assumed, equal = (base.transform_calculate(series=repr(series)) for series in _SERIES)
        layers = alt.layer(
            equal.mark_line(strokeDash=[4, 3]).encode(y="tracer_ratio:Q"),
            found.mark_line(),
            found.mark_circle(size=40, opacity=1),
            assumed.transform_filter("datum.is_assumed").mark_circle(size=140, opacity=1),
        )
        caption = "If the measurements alone set the split, the solid line would be level."
        yield site.with_caveats(
            site.figure(f"{name}: split against the assumed ratio", data, layers, caption)
        )
    rows, unit = labels.rescaled(data, "fleet", "ldv", "hdv")
    shown = pd.DataFrame(
        {
            f"Assumed ratio of {tracer}": rows.tracer_ratio.map(labels.number),
            **{f"{title} ({unit})": rows[key].map(labels.number) for key, title in labels.CLASSES.items()},
            "Heavy over light": rows.hdv_to_ldv.map(labels.number),
            "As in the study": rows.is_assumed.map({True: "yes", False: ""}),
        }
    )
    title = f"{name}: factors for other assumed ratios"
    yield site.with_caveats(site.table(title, data, shown, marts="split_by_tracer_ratio", is_folded=True))
