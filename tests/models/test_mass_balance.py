"""The model of the mass balance, on the printed inputs of APART's Tables 5.6.14 and 5.6.20."""

import duckdb
import jinja2
import pytest

from tests.commands import ROOT

# Source, extrapolation's uncertainty, fleet, and light and heavy with errors (Tables 5.6.12 and 5.6.19).
INPUTS = {
    ("Weststrasse", 0.067, 0.10): [
        ("brake_wear", 0.46, 12, 7.8, 0.9, 80.7, 11.1),
        ("exhaust", 0.41, 23, 14.9, 1.7, 154.9, 21.3),
        ("resuspension", 0.54, 9, 0.9, 1.7, 55.0, 21.5),
        ("pm10", 0, 55, 16.0, 5.4, 614.1, 83.9),
    ],
    ("Reiden", 0.137, 0.15): [
        ("brake_wear", 0.70, 3, 1.6, 0.3, 9.3, 1.8),
        ("exhaust", 0.26, 35, 20.4, 4.0, 118.8, 22.7),
        ("pm10", 0, 88, 50.0, 12.6, 288.0, 71.9),
    ],
}
COLUMNS = [
    "fleet",
    "fleet_from_classes",
    "fleet_at_counted_share",
    "ldv",
    "ldv_uncertainty",
    "hdv",
    "hdv_uncertainty",
]


def balance_of(inputs):
    files = ("macros/literature/printed.sql", "models/marts/apportionment/pm10_balance.sql")
    template = jinja2.Template("".join((ROOT / name).read_text(encoding="utf-8") for name in files))
    with duckdb.connect() as connection:
        connection.execute(
            """
            create table int_balance_inputs (site varchar, source varchar, vehicle_class varchar,
                value double, standard_error double, extrapolation double, hdv_share double,
                study varchar default 'APART', tracers varchar, flags varchar);
            create table sites (study varchar, site varchar, counted_hdv_share double, is_simulated boolean);
            create view stg_apportionments as
            select study, site, 1 as ldv_resuspension_mg_km, 5 as ldv_resuspension_uncertainty_mg_km
            from sites
            """
        )
        for (site, share, counted), rows in inputs.items():
            connection.execute("insert into sites values ('APART', ?, ?, false)", [site, counted])
            for name, relative, fleet, light, light_error, heavy, heavy_error in rows:
                for numbers in (
                    ("fleet", fleet, 0),
                    ("ldv", light, light_error),
                    ("hdv", heavy, heavy_error),
                ):
                    connection.execute(
                        "insert into int_balance_inputs values (?, ?, ?, ?, ?, ?, ?, default, null, null)",
                        [site, name, *numbers, relative, share],
                    )
        sql = template.render(ref=lambda name: name)
        return connection.sql(sql).df().set_index(["site", "source", "method"])


@pytest.fixture(scope="module")
def balance():
    return balance_of(INPUTS)


@pytest.mark.parametrize(
    ("key", "printed"),
    [
        (("Weststrasse", "brake_wear", "tracers"), "12 13 15 7.8 3.7 80.7 38.8"),
        (("Weststrasse", "exhaust", "tracers"), "23 24 29 14.9 6.3 154.9 67.0"),
        (("Weststrasse", "resuspension", "tracers"), "9 4 6 0.9 1.8 55.0 36.6"),
        (("Weststrasse", "brake_wear_and_exhaust", "sum"), "35 37 44 22.7 7.3 235.7 77.4"),
        (("Reiden", "brake_wear", "tracers"), "3 3 3 1.6 1.1 9.3 6.7"),
        (("Reiden", "exhaust", "tracers"), "35 34 35 20.4 6.6 118.8 38.4"),
        (("Reiden", "pm10", "measured"), "88 83 86 50.0 12.6 288.0 71.9"),
        (("Reiden", "resuspension", "remainder"), "50 46 48 28 14.3 160 81.8"),
    ],
)
def test_a_printed_row_comes_back_within_rounding(balance, key, printed):
    for column, text in zip(COLUMNS, printed.split(), strict=True):
        # Half a unit of the last digit, and as much for the rounding of the inputs.
        assert balance.loc[key, column] == pytest.approx(float(text), abs=0.15 if "." in text else 0.55), (
            column
        )


def test_heavy_duty_by_balance_comes_back_within_the_rounding_of_the_fleet(balance):
    total, dust = (balance.loc["Weststrasse", name, "balance"] for name in ("pm10", "resuspension"))
    slack = 0.5 / 0.067  # The fleet's 55 is divided by the heavy share.
    assert (total.ldv, dust.ldv, total.fleet_from_classes) == pytest.approx((23.7, 1, 55))
    assert (total.hdv, dust.hdv) == pytest.approx((497.4, 261.8), abs=slack)
    assert (total.fleet_at_counted_share, dust.fleet_at_counted_share) == pytest.approx(
        (71, 27), abs=0.1 * slack
    )
    assert dust.fleet_from_classes == pytest.approx(18, abs=0.5)


def test_a_source_with_no_class_factors_leaves_the_classes_no_unexplained_rest(balance):
    site, sources = next(iter(INPUTS.items()))
    unsplit = [(*row[:3], None, None, None, None) if row[0] == "exhaust" else row for row in sources]
    key = ("Weststrasse", "unexplained", "remainder")
    assert balance.loc[key, "ldv"] == pytest.approx(16.0 - 7.8 - 14.9 - 0.9)
    rest = balance_of({site: unsplit}).loc[key]
    assert rest.fleet == pytest.approx(55 - 12 - 23 - 9)
    assert rest[["ldv", "hdv", "fleet_from_classes"]].isna().all()


def test_a_sum_has_no_uncertainty_if_a_term_has_none():
    site, sources = next(iter(INPUTS.items()))
    unbounded = [(*row[:4], None, *row[5:]) if row[0] == "exhaust" else row for row in sources]
    total = balance_of({site: unbounded}).loc["Weststrasse", "brake_wear_and_exhaust", "sum"]
    assert (total.ldv, total.hdv_uncertainty) == pytest.approx((22.7, 77.4), abs=0.15)
    assert total[["ldv_uncertainty"]].isna().all()
