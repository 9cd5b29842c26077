from datetime import date

import pytest
from hypothesis import given

from ingest.errors import InputError, UnstatedError
from ingest.files.content import Calendar
from ingest.source import read_source
from ingest.spec import SourceSpec
from ingest.summary import summarise
from tests.ingest.formats.traffic import DAMAGE, is_read_or_refused, read_text, starts, variables, written
from tests.ingest.reading import column

TYPES = ("workday", "saturday", "sunday")


def profile(days=TYPES, hours=range(24), header="day,hour,ldv,hdv"):
    """The first count is 100 times the day's place in `days`, from 1, plus the hour's place, from 0."""
    more = ",5" * (header.count(",") - 2)
    rows = (
        f"{day},{hour},{100 * d + h}{more}\n" for d, day in enumerate(days, 1) for h, hour in enumerate(hours)
    )
    return header + "\n" + "".join(rows)


def over(folder, text, *days, holidays=()):
    calendar = Calendar("Europe/Zurich", days, frozenset(holidays))
    return read_source({"p": written(folder, text)}, SourceSpec(), calendar=calendar).readings[0]


def test_profile_follows_civil_days_and_keeps_its_lines(tmp_path):
    reading = over(tmp_path, profile(), date(2024, 7, 5), date(2024, 7, 6))
    assert column(reading) == [*range(100, 124), *range(200, 224)]
    assert (starts(reading)[0], column(reading, "source_line")) == ("04 22:00", list(range(2, 50)))
    assert "typical" in reading.notes[0]


def test_days_of_the_clock_changes_have_23_and_25_hours(tmp_path):
    spring, autumn = (over(tmp_path, profile(), day) for day in (date(2024, 3, 31), date(2024, 10, 27)))
    assert column(spring) == [300, 301, *range(303, 324)]
    assert column(autumn) == [300, 301, 302, *range(302, 324)]
    assert (spring.n_rows, autumn.n_rows, set(column(autumn, "flag"))) == (23, 25, {None})


@pytest.mark.parametrize(
    ("days", "first"), [(TYPES, 300), ((*TYPES, "holiday"), 400), (("Mon-Fri", "weekend"), 200)]
)
def test_holiday_takes_its_own_row_or_else_that_of_sunday(tmp_path, days, first):
    day = date(2024, 8, 1)
    assert column(over(tmp_path, profile(days), day, holidays=[day]))[0] == first


@pytest.mark.parametrize(
    "hours", [range(1, 25), [f"{h:02}:00" for h in range(24)], [f"{h}-{h + 1}" for h in range(24)]]
)
def test_spellings_of_days_and_hours_give_the_same_week(tmp_path, hours):
    reading = read_text(tmp_path, profile(["Mon", "TUESDAY", "Mi", "Thurs", "Fr.", "Sa", "Sonntag"], hours))
    assert column(reading) == [100 * day + hour for day in range(1, 8) for hour in range(24)]


def test_numbered_weekdays_are_asked_about_and_never_guessed(tmp_path):
    text = profile(range(1, 8))
    with pytest.raises(UnstatedError, match="Monday or on Sunday"):
        read_text(tmp_path, text)
    assert column(read_text(tmp_path, text, time={"format": "monday=1"}))[0] == 100
    assert column(read_text(tmp_path, text.replace("day", "day (1 = Sunday)")))[0] == 200
    with pytest.raises(InputError, match="'7' is no day of the week"):
        read_text(tmp_path, text, time={"format": "monday=0"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (profile(TYPES[:2]), "lacks all hours on Sunday"),
        (profile().replace("saturday,7,207,5\n", ""), "lacks 07:00-08:00 on Saturday"),
        (profile() + "holiday,0,1,1\n", "23:00-24:00 on holiday"),
        (profile().replace("207,5", "207,"), "line 33: the profile lacks 'hdv' for 'saturday', hour '7'"),
        (
            profile((*TYPES, "Friday")),
            "line 74: the profile has Friday 00:00-01:00 twice, here and in line 2",
        ),
        (profile(hours=range(25)), "the hour 24 does not fit"),
    ],
    ids=["day", "hour", "holiday", "cell", "doubled", "25 hours"],
)
def test_incomplete_or_doubled_profile_is_refused_by_name(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_text(tmp_path, text)


@pytest.mark.parametrize(
    ("counts", "taken"),
    [
        ("light,heavy,total", {"light": "ldv", "heavy": "hdv"}),
        ("total,hdv (%),speed (km/h)", {"total": "vehicles", "speed (km/h)": "traffic_speed"}),
        ("vehicles,vehicles north,vehicles south", {"vehicles": "vehicles"}),
        ("total in,total out", {"total in": "vehicles", "total out": "vehicles"}),
    ],
)
def test_default_columns_count_each_vehicle_once(tmp_path, counts, taken):
    assert variables(read_text(tmp_path, profile(header=f"day,hour,{counts}"))) == taken


def test_columns_with_other_names_can_be_stated(tmp_path):
    text = profile(header="jour,heure,VL,PL")
    reading = read_text(tmp_path, text, time={"columns": ["jour", "heure"]}, columns={"VL": {}})
    assert (reading.format, reading.n_rows, column(reading)[0]) == ("weekly_profile", 168, 100)


@pytest.mark.parametrize(
    "text",
    [
        profile(
            [f"2024-01-0{day},{name}" for day, name in enumerate(["Mon", "Tue"], 1)], header="x,day,hour,n"
        ),
        profile([f"2024,1,{day}" for day in range(1, 8)], header="year,month,day,hour,n"),
    ],
    ids=["dates", "parts of dates"],
)
def test_dated_table_is_never_claimed(tmp_path, text):
    header, *rows = text.splitlines()
    rows = [",".join(row.split(",")[: header.count(",") + 1]) for row in rows]
    assert summarise(written(tmp_path, "\n".join([header, *rows])))[0]["format"] == "table"


@given(DAMAGE)
def test_damaged_files_never_crash(tmp_path_factory, damage):
    assert is_read_or_refused(tmp_path_factory.getbasetemp(), profile(), damage, format="weekly_profile")


def test_rows_of_sums_are_not_part_of_the_profile(tmp_path):
    assert read_text(tmp_path, profile() + "sunday,Total,7476,120\nTotal,828,15228,360\n").n_rows == 168
