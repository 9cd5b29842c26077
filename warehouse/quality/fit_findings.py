"""Signs that a site's factors rest on less than they seem to."""

from collections.abc import Iterator

from warehouse.database import Connection


def _doubts_about_the_fit(connection: Connection, site: list[str]) -> Iterator[str]:
    [(offset, lasting, has_constant)] = connection.execute(
        """
        select
            string_agg(quantity, ', ' order by quantity)
                filter (where offset_p < 0.05 and abs(station_offset) > 0.01 * abs(mean_increment)),
            string_agg(quantity, ', ' order by quantity)
                filter (where interval_s = 3600 and acf[24] > 0.2 and r_squared < 0.999),
            bool_or(has_model_constant)
        from marts.split_diagnostics
        join marts.emission_factors using (study, site, quantity, dilution_method)
        join raw.sites using (study, site)
        where study = ? and site = ? and is_default and vehicle_class = 'ldv' and status != 'not_conserved'
        """,
        site,
    ).fetchall()
    if offset:
        remedy = "" if has_constant else ", or set model_constant: true for the class split"
        yield (
            f"some increment of {offset} seems to remain without traffic. A standing offset between the "
            "stations, in it or in the tracer, biases the factors: compare the instruments side by side"
            f"{remedy}. One sound quantity in 16 gets this warning by chance."
        )
    if lasting:
        yield f"the errors of {lasting} last for days, so the 95 % intervals may be too narrow."


def _dominant_intervals(connection: Connection, site: list[str]) -> Iterator[str]:
    rows = connection.execute(
        """
        select dilution_method, arg_max(interval_start, weight), max(weight) / sum(weight)
        from (
            select dilution_method, interval_start, (ldv_per_h + hdv_per_h) / dilution_m2_s as weight
            from marts.dilution join marts.intervals using (study, site, interval_start)
            where study = ? and site = ? and is_selected
        )
        group by all having max(weight) / sum(weight) > greatest(0.1, 20 / count(*)) order by all
        """,
        site,
    ).fetchall()
    for method, start, share in rows:
        yield f"under {method}, the interval at {start} UTC has {share:.0%} of the weight. Check it."


def fit_warnings(connection: Connection, site: list[str]) -> Iterator[str]:
    """A standing offset, errors that last, and single intervals that outweigh the rest."""
    yield from _doubts_about_the_fit(connection, site)
    yield from _dominant_intervals(connection, site)
