"""The estimators on real files, against separate calculations. Factors are in mg/km."""

import pytest

import warehouse


@pytest.fixture(scope="module")
def warehouses(berlin, hornsgatan):
    return {"berlin": berlin.warehouse, "hornsgatan": hornsgatan[1]}


def rows(path, columns, mart, quantity, estimator, more=""):
    with warehouse.connect(path) as connection:
        return connection.execute(
            f"""
            select {columns} from marts.{mart}
            where quantity = ? and estimator = ? and dilution_method = 'nox_tracer'
                and study not like '%workbook%' {more}
            """,
            [quantity, estimator],
        ).fetchall()


@pytest.mark.parametrize(
    ("site", "quantity", "ratio_of_sums", "with_constant"),
    [
        ("berlin", "pm10", 65.5, (34.6, 22.6, 46.6)),
        ("berlin", "pm2_5", 30.4, (7.6, 4.3, 10.9)),
        ("hornsgatan", "pm10", 134.3, (127.1, 97, 157)),
        ("hornsgatan", "pm2_5", 32.2, (28.1, 23.4, 32.7)),
    ],
)
def test_the_fleet_without_and_with_a_constant(warehouses, site, quantity, ratio_of_sums, with_constant):
    def fleet(columns, estimator):
        more = "and vehicle_class = 'fleet'"
        [found] = rows(warehouses[site], columns, "emission_factors", quantity, estimator, more)
        return found

    assert fleet("value", "ratio_of_sums") == pytest.approx([ratio_of_sums], rel=0.005)
    # The expected values have one decimal, which for the smallest is coarser than 0.5 %.
    found = fleet("round(value, 1), round(ci_low, 1), round(ci_high, 1)", "instrumental_constant")
    assert found == pytest.approx(with_constant, rel=0.005)


@pytest.mark.parametrize(("quantity", "percent"), [("pm10", 47), ("pm2_5", 75)])
def test_berlins_constant_is_much_of_its_increment(warehouses, quantity, percent):
    columns = "round(100 * unexplained_fraction)"
    assert rows(warehouses["berlin"], columns, "class_splits", quantity, "instrumental_constant") == [
        (percent,)
    ]


@pytest.mark.parametrize(
    ("estimator", "expected"),
    [
        ("ols", (41.3, 261.9)),
        ("share_regression", (38.1, 321.7)),
        ("model_a", (39.6, 177.3)),
        ("model_a_constant", (33.6, 44.8)),
    ],
)
def test_berlins_light_and_heavy_pm10_by_the_papers_estimators(warehouses, estimator, expected):
    found = rows(
        warehouses["berlin"], "value", "emission_factors", "pm10", estimator, "order by vehicle_class desc"
    )
    assert [value for (value,) in found] == pytest.approx(expected, rel=0.005)
