import pytest

from ingest.formats.parts.station_offers import offer


@pytest.mark.parametrize("unit", ["µg/m³", "°C"])
def test_a_unit_saved_in_the_wrong_encoding_is_the_same_unit(unit):
    variable = "temperature" if unit == "°C" else "pm10"
    found = offer("x", unit.encode().decode("cp1252"), variable)
    assert (found.unit, found.variable) == (unit, variable)
