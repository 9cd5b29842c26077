"""Reading and checking a user's literature file."""

import pytest
from openpyxl import Workbook

from ingest.errors import InputError
from ingest.tables.literature.columns import template
from ingest.tables.literature.reading import read_collections
from ingest.tables.literature.units import factor_unit

HEADER = "reference,quantity,vehicle_class,value,unit"


@pytest.fixture
def read(tmp_path):
    def rows(text, encoding="utf-8"):
        path = tmp_path / "mine.csv"
        path.write_text(text, encoding=encoding)
        return read_collections([path])[0].rows

    return rows


@pytest.fixture
def refusal(read):
    def message(text):
        with pytest.raises(InputError) as error:
            read(text)
        return str(error.value)

    return message


def picked(rows, *names):
    return [tuple(row[name] for name in names) for row in rows]


@pytest.mark.parametrize(
    ("species", "printed", "unit", "scale"),
    [
        ("pn", "10^14 particles km-1", "1/km", 1e14),
        ("pn", "×10¹⁴ veh⁻¹ km⁻¹", "1/km", 1e14),
        ("pn", "10^14 p. veh-1 km-1", "1/km", 1e14),
        ("pn", "1 x 10^{13} # km^{-1}", "1/km", 1e13),
        ("pn", "1e12/km", "1/km", 1e12),
        ("pn", "#/veh/km", "1/km", 1),
        ("pn", "1/km", "1/km", 1),
        ("pn", "km−1", "1/km", 1),
        ("pn", "particles per vehicle per km", "1/km", 1),
        ("pn", "10^15 per kg fuel", "1/kg", 1e15),
        ("pn", "10^15 # (kg fuel)-1", "1/kg", 1e15),
        ("nox", "g/km", "mg/km", 1000),
        ("nox", "g/(veh·km)", "mg/km", 1000),
        ("nox", "g/veh-km", "mg/km", 1000),
        ("nox", "g/vkm", "mg/km", 1000),
        ("nox", "g/mile", "mg/km", 621.371192),
        ("nox", "mg m-1 veh-1", "mg/km", 1000),
        ("nox", "g kg-1 fuel", "mg/kg", 1000),
        ("sb", "µg km-1", "mg/km", 1e-3),
        ("sb", "10-6 g/km", "mg/km", 1e-3),
        ("bc", "mg/kg fuel", "mg/kg", 1),
        ("pa", "cm2/km", "m2/km", 1e-4),
        ("pa", "cm² km⁻¹", "m2/km", 1e-4),
        ("pv", "mm3/km", "cm3/km", 1e-3),
        ("pv", "10^10 µm3/km", "cm3/km", 1e-2),
    ],
)
def test_units_are_understood_as_papers_print_them(species, printed, unit, scale):
    assert factor_unit(printed, species) == (unit, pytest.approx(scale, rel=1e-8))


@pytest.mark.parametrize(
    ("species", "printed", "cause"),
    [
        ("pn", "g/km", "does not fit pn"),
        ("nox", "10^14/km", "does not fit nox"),
        ("pv", "cm2/km", "does not fit pv"),
        ("pn", "1014 km-1", r"If it is 10\^14"),
        ("pn", "10e14/km", "no clear power"),
        ("pn", "10^14.5/km", "not a unit"),
        ("pn", "10^14", "not a unit"),
        ("pn", "2e14/km", "not a unit"),
        ("pn", "#/cm3", "not a unit"),
        ("nox", "µg/m3", "not a unit"),
        ("nox", "g/km-1", "not a unit"),
        ("nox", "g km", "not a unit"),
        ("nox", "g/100 km", "not a unit"),
        ("nox", "g/kg C", "not a unit"),
        ("nox", "g/km/h", "not a unit"),
        ("nox", "g/kWh", "not a unit"),
    ],
)
def test_a_unit_that_is_unclear_or_does_not_fit_is_refused(species, printed, cause):
    with pytest.raises(ValueError, match=cause):
        factor_unit(printed, species)


def test_five_columns_are_enough(read):
    [row] = read(f"{HEADER}\nA 2020,PM2.5,Heavy duty,0.80,g/km\n")
    assert {name: value for name, value in row.items() if value is not None and name != "source_sha256"} == {
        **{"collection": "mine", "source_file": "mine.csv", "source_line": 2, "reference": "A 2020"},
        **{"site": "unnamed", "species": "pm2_5", "part": "total", "vehicle_class": "hdv", "is_main": True},
        **{"printed_value": "0.80", "printed_number": 0.8, "printed_step": 0.01, "printed_unit": "g/km"},
        **{"unit": "mg/km", "unit_scale": 1000, "printed_in": "A 2020"},
    }


@pytest.mark.parametrize(
    ("printed", "species", "size_min_nm"),
    [
        ("PM 10", "pm10", None),
        ("PM2.5-10", "pm2_5_10", None),
        ("PM 2.5–10", "pm2_5_10", None),
        ("PM 1-2.5", "pm1_2_5", None),
        ("pm_2p5_10", "pm", 2.5),
        ("pm_10_100", "pm", 10),
        ("pm 10-100", "pm", 10),
    ],
)
def test_a_pm_fraction_is_not_taken_for_a_window_in_nm(read, printed, species, size_min_nm):
    rows = read(f"{HEADER}\nA 2020,{printed},fleet,12,mg/km\n")
    assert picked(rows, "species", "size_min_nm") == [(species, size_min_nm)]


@pytest.mark.parametrize(
    ("printed", "number", "step"),
    [
        ("1.80e14", 1.8e14, 1e12),
        ("1.8 × 10¹⁴", 1.8e14, 1e13),
        ("43 000", 43000, 1),
        ("−0.5", -0.5, 0.1),
        ("1.234", 1.234, 0.001),
    ],
)
def test_a_value_keeps_its_last_digit(read, printed, number, step):
    rows = read(f"{HEADER}\nA,pn_7,fleet,{printed},1/km\n")
    assert picked(rows, "printed_value", "printed_number", "printed_step") == [(printed, number, step)]


def test_a_european_spreadsheets_file_reads_the_same(read):
    text = (
        "Literatur;;;;;\n\nReference;Quantity;Vehicle Class;Value;Unit;HDV share\n"
        "Müller 2019;sb;fleet;1,250;µg/km;10,5 %\n;;;;;\n"
    )
    assert picked(read(text, "cp1252"), "reference", "printed_number", "unit_scale", "hdv_share") == [
        ("Müller 2019", 1.25, 0.001, 0.105)
    ]


def test_a_workbooks_stored_number_gains_no_digit(tmp_path):
    book = Workbook()
    for row in (["My papers"], [], HEADER.split(","), ["A", "nox", "ldv", 1.234, "g/km"]):
        book.active.append(row)
    book.save(tmp_path / "mine.xlsx")
    rows = read_collections([tmp_path / "mine.xlsx"])[0].rows
    assert picked(rows, "source_line", "printed_value", "printed_step") == [(4, "1.234", 0.001)]


def test_the_window_that_holds_the_others_is_the_total(read):
    rows = read(
        f"{HEADER},size_min_nm,mode_diameter_nm,mode_sigma,variant\n"
        "A,pn_18_50,fleet,1,1/km,,,,\nA,pn_18_300,fleet,2,1/km,,,,\nA,pn_mode1,fleet,1,1/km,,20,1.6,\n"
        "A,pn,fleet,3,1/km,7,,,counter\nA,pv_2p5_50,fleet,1,cm3/km,,,,\nA,pv_50_700,fleet,1,cm3/km,,,,\n"
    )
    assert picked(rows, "part", "size_min_nm", "size_max_nm", "mode_number", "is_main") == [
        ("range", 18, 50, None, True),
        ("total", 18, 300, None, True),
        ("mode", None, None, 1, True),
        ("total", 7, None, None, False),
        ("range", 2.5, 50, None, True),
        ("range", 50, 700, None, True),
    ]


def test_a_site_is_described_once_but_a_variants_share_stays_its_own(read):
    rows = read(
        f"{HEADER},year,hdv_share,variant\n"
        "A,nox,fleet,1,g/km,,0.02,Sunday\nA,nox,fleet,2,g/km,2018,0.1,\nA,bc,fleet,9,mg/km,,,\nB,bc,fleet,9,mg/km,,,\n"
    )
    assert picked(rows, "year", "hdv_share") == [(2018, 0.02), (2018, 0.1), (2018, 0.1), (None, None)]


@pytest.mark.parametrize(
    ("columns", "rows", "cause"),
    [
        ("", "A,pn,fleet,1,1/km", "line 2: pn cannot be compared without its smallest size"),
        ("", "A,pn_100_18,fleet,1,1/km", "must rise"),
        ("", "A,pn_18_0,fleet,1,1/km", "must rise"),
        ("", "A,pn10,fleet,1,1/km", "not a quantity's name"),
        ("", "A,pn_mode1,fleet,1,1/km", "a mode needs its shape"),
        ("", "A,nox,flet,1,g/km", "Did you mean 'fleet'"),
        ("", "A,nox,fleet,<0.5,g/km", "not one number"),
        ("", "A,nox,fleet,1.1–5.9,g/km", "not one number"),
        ("", "A,nox,fleet,nan,g/km", "not one number"),
        ("", "A,nox,fleet,1e999,g/km", "beyond any measured number"),
        ("", "A,nox,fleet,1 ± 0.2,g/km", "column uncertainty"),
        ("", 'A,nox,fleet,"1,234",mg/km\nA,bc,fleet,0.5,mg/km', "Write 1234 for thousands"),
        ("", ",nox,fleet,,g/km", "nothing under reference, value"),
        ("", "A,nox,fleet,1,g/km\nA,NOx,fleet,2,g/km", "line 3: line 2 has the same"),
        ("", "A,nox,fleet,1,g/km\nA,nox,fleet,2,g/kg", "Give one of them a variant"),
        ("", "Ab 2020,nox,fleet,1,g/km\nAB 2020,bc,fleet,2,g/km", "Spell it one way"),
        ("", "", "no values below the header"),
        (",size_min_nm", "A,pn_18_100,fleet,1,1/km,10", "the quantity says 18"),
        (",size_min_nm", "A,pn,fleet,1,1/km,0.01", "Check it and its unit"),
        (",size_min_nm", "A,nox,fleet,1,g/km,10", "nox has no size window"),
        (",hdv_share", "A,nox,fleet,1,g/km,10", "percentage as 10 %"),
        (",uncertainty", "A,nox,fleet,1,g/km,0.2", "needs its kind"),
        (",uncertainty,uncertainty_kind", "A,nox,fleet,1,g/km,20 %,ci95", "is relative"),
        (",country", "A,nox,fleet,1,g/km,Swiss", "not a country code"),
        (
            ",hdv_shar",
            "A,nox,fleet,1,g/km,0.1",
            "line 1: the column 'hdv_shar' is not known. Did you mean 'hdv_s",
        ),
        (",Value", "A,nox,fleet,1,g/km,2", "two columns are called value"),
        (",year", "A,nox,fleet,1,g/km,2018\nA,bc,fleet,1,g/km,2019", "'2019' here, but '2018' in line 2"),
        (
            ",variant,is_main",
            "A,nox,fleet,1,g/km,,\nA,nox,fleet,2,g/km,winter,yes",
            "also this factor's main",
        ),
    ],
)
def test_a_mistake_is_refused_with_its_cause(refusal, columns, rows, cause):
    assert cause in refusal(f"{HEADER}{columns}\n{rows}\n")


def test_all_mistakes_of_all_files_come_in_one_pass(tmp_path):
    (tmp_path / "a.csv").write_text(f"{HEADER}\nA,nox,bus,x,g/km\nA,bc,ldv,1,g/km\nA,bc,ldv,1,g/km\n")
    (tmp_path / "b.csv").write_text("time,nox\n1,2\n")
    with pytest.raises(InputError) as error:
        read_collections([tmp_path / name for name in ("a.csv", "b.csv", "c.csv")])
    places = [
        line.removeprefix(str(tmp_path))[1:].split(":")[0] for line in str(error.value).splitlines()[:-1]
    ]
    assert places == ["a.csv, line 2", "a.csv, line 2", "a.csv, line 4", "b.csv", "c.csv"]


def test_a_row_taken_as_a_comment_is_reported(tmp_path):
    (tmp_path / "mine.csv").write_text(f"{HEADER}\n#1 study,nox,ldv,1,g/km\nA,nox,ldv,1,g/km\n")
    [collection] = read_collections([tmp_path / "mine.csv"])
    assert collection.notes == ["line 2 begins with #, so it was taken as a comment."]


def test_the_templates_examples_are_valid_but_are_not_data(read, refusal):
    assert "no values" in refusal(template())
    assert picked(read(template().replace("# ", "")), "species", "unit_scale") == [
        ("pn", 1e14),
        ("nox", 1000),
    ]
