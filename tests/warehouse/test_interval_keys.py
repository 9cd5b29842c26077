"""Mistakes in `interval` and `exclude_periods`, each named with its line."""

import pytest

import warehouse
from tests.planted import truth
from tests.warehouse.small_builds import small_study

PERIOD = {"from": "2024-10-22", "to": "2024-10-22"}


@pytest.fixture
def build(tmp_path, without_models):
    return lambda study: warehouse.build(study, tmp_path / "x.duckdb")


def refusal(build, study):
    """The message, and the text of the line that it names."""
    with pytest.raises(warehouse.InputError) as caught:
        build(study)
    assert caught.value.file == str(study)
    return caught.value.message, study.read_text().splitlines()[caught.value.line - 1].strip()


@pytest.mark.parametrize(
    ("keys", "line", "words"),
    [
        ({"quantity": "pm100"}, "quantity: pm100", "Did you mean 'pm10'? It has: nox, pm10, pn."),
        ({"quantity": "spectrum"}, "quantity: spectrum", "the site has no quantity 'spectrum'"),
        ({"quantity": "bc", "station": "north"}, "quantity: bc", "'north' has no quantity 'bc'"),
        ({"station": "South"}, "station: South", "no station 'South'. Did you mean 'south'?"),
        ({"quantity": "hdv"}, "quantity: hdv", "to exclude whole intervals"),
        ({"every": "often"}, "every: often", "not a duration"),
        ({"every": "24h"}, "- from: '2024-10-22'", "nothing would be left"),
    ],
)
def test_a_period_must_name_what_the_site_has(build, tmp_path, keys, line, words):
    message, found = refusal(
        build, small_study(tmp_path, "a", selection={"exclude_periods": [PERIOD | keys]})
    )
    assert words in message and found == line


@pytest.mark.parametrize(
    ("interval", "line", "words"),
    [
        ("samples", "interval: samples", "write {samples_of: pm10}"),
        ("3d", "interval: 3d", "write {samples_of: pm10}"),
        ({"samples_of": "pm1"}, "samples_of: pm1", "no column gives 'pm1' at the kerbside"),
        ({"sample_of": "pm10"}, "sample_of: pm10", "Did you mean 'samples_of'?"),
    ],
)
def test_an_interval_is_a_step_or_names_the_samples(build, tmp_path, interval, line, words):
    message, found = refusal(build, small_study(tmp_path, "a", interval=interval))
    assert words in message and found == line


@pytest.mark.parametrize("was_read", [False, True])
def test_samples_days_apart_must_say_how_long_they_ran(build, tmp_path, was_read):
    study = small_study(tmp_path, "a", truth("2024-01-01", days=30, step="3D"), interval="1d")
    if was_read:
        build(study)
    study.write_text(study.read_text().replace("interval: 1d", "interval: {samples_of: pm10}"))
    message, line = refusal(build, study)
    assert "are 3 d apart" in message and line == "time:"
