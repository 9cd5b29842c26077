"""Drafts of study files."""

import json
import os
import re
import shutil
from itertools import count

import pandas as pd
import pytest

import warehouse
from ingest.errors import InputError
from tests.commands import run_here
from tests.ingest.formats.samples import SAMPLES
from tests.joint_build import built_jointly
from tests.planted import source
from tests.warehouse.small_builds import rows
from tests.warehouse.test_inspect import TABLE
from warehouse.demo.folder import write_demo
from warehouse.study.document import read_document
from warehouse.study.draft import draft_study, write_draft

ANY_ANSWERS = {
    **{"time_zone": "UTC", "kerbside": "kerb", "background": "park", "assumed_hdv_share": 0.1},
    **{"ldv_g_km": 0.5, "hdv_g_km": 5, "fleet_g_km": 1, "zone": "UTC", "marks": "start", "duration": "1h"},
    **{"date_order": "dmy", "diameter_unit": "nm", "values": "dndlogdp", "Navn": "Maritim"},
}


def filled(draft, **answers):
    """The draft with an answer for each TODO. A list is used up in turn, and a choice takes its first."""
    stations = count()

    def answer(match):
        key, rest = match[1], match.string[match.end() :].partition("\n")[0]
        if (given := (ANY_ANSWERS | answers).get(key.strip('"'))) is not None:
            return f"{key}: {given.pop(0) if isinstance(given, list) else given}"
        if key == "station":
            return f"station: other_{next(stations)}"
        if key == "unit":
            offered = re.search(r"(?:# |\d: )(\S+) or ", rest)
            return f"unit: {offered[1] if offered else 'ug/m3'}"
        return f"{key}: {json.dumps(re.search(r': .?(.+?).?(, |[.]$)', rest)[1])}"

    text = re.sub(r'("[^"\n]+"|\w[\w ]*): TODO', answer, draft)
    assert not any(isinstance(left, list) and left for left in answers.values())
    return text


def sources_of(folder):
    return read_document(draft_study(folder, print)).data["sites"]["site"]["sources"]


def linked(folder, data):
    """A folder with links to a file, or to the files of a folder."""
    if data.is_dir():
        shutil.copytree(data, folder, copy_function=os.symlink).chmod(0o700)
    else:
        folder.mkdir()
        (folder / data.name).symlink_to(data)
    return folder


def study_around(folder, data):
    """The filled draft for data that lack NOx, with two invented stations that run at the same time."""
    draft = draft_study(linked(folder, data), print).replace("# background: TODO", "background: TODO")
    start = min(re.findall(r"rows, (\d{4}-\d\d-\d\d) to", draft), default="2024-06-17")
    hours = pd.date_range(start, periods=48, freq="h", name="date")
    pd.DataFrame({"kerb": 50 + hours.hour, "park": hours.hour}, hours).to_csv(folder / "invented.csv")
    nox = {name: {"variable": "nox", "unit": "ppb", "station": name} for name in ("kerb", "park")}
    invented = f"    sources:\n      - {json.dumps(source('invented.csv', nox))}\n"
    (folder / "study.yml").write_text(filled(draft).replace("    sources:\n", invented), encoding="utf-8")
    return folder / "study.yml"


@built_jointly
def own_drafts(folder):
    street = shutil.move(write_demo(folder / "demo")[1].parent, folder / "street")
    for file in (street / "study.yml", *street.glob("*.sum")):
        file.unlink()
    assert "TODO" in run_here("init", street).stdout
    study = street / "study.yml"
    with pytest.raises(InputError, match="time_zone: replace TODO"):
        warehouse.build(study, folder / "refused.duckdb")
    answers = {"time_zone": "Europe/Berlin", "background": "roof", "ldv_g_km": 0.45, "hdv_g_km": 6}
    answers |= {"zone": "Europe/Berlin", "marks": ["end", "start"], "station": ["kerb", "roof"]}
    study.write_text(filled(study.read_text(), **answers))
    for name, sample in SAMPLES.items():
        (folder / f"{name}.txt").write_text(sample.text, encoding="utf-8")
    others = [study_around(folder / name, folder / f"{name}.txt") for name in SAMPLES]
    return [study, *others]


def test_a_filled_draft_gives_the_planted_factors(own_drafts):
    sql = "select value from marts.emission_factors where quantity = 'bc' and estimator = 'ols' order by 1"
    assert [value for (value,) in rows(own_drafts.warehouse, sql)] == pytest.approx([8, 120], rel=0.03)
    with pytest.raises(InputError, match="exists already"):
        write_draft(own_drafts.warehouse.parent / "street", None, print)


def test_the_draft_of_each_declared_format_builds_with_its_file(own_drafts):
    landed = rows(own_drafts.warehouse, "select study, source_file from raw.input_files")
    assert {(name, f"{name}.txt") for name in SAMPLES} <= set(landed)


CAMPAIGNS = {
    "london_marylebone_2009": {
        **{"time_zone": "Europe/London", "fleet_g_km": 1.0445},
        "marks": ["start", "end"],
        **{"kerbside": "London Marylebone Road", "background": "London N. Kensington"},
    },
    "berlin_mariendorfer_damm_2023": {
        **{"time_zone": "Europe/Berlin", "station": ["park", "kerb"], "mq_name": ["TE014", "TE530n"]},
        **{"marks": ["end", "end", "middle", "start"], "zone": ["+01:00", "+09:00", "Europe/Berlin"]},
    },
    "stockholm_hornsgatan_2010_2011": {"kerbside": "kerbside", "background": "background"},
}
CASES = ("units_row_shifted", "uneven_cycle", "calm_without_direction")


@built_jointly
def real_drafts(folder, shared_data):
    """A drafted study for each specimen and each campaign, and some of the cases."""
    studies = [shared_data.parent / "cases" / "files" / name / "study.yml" for name in CASES]
    for number, file in enumerate(sorted(shared_data.glob("*formats/*/*.*"))):
        studies.append(study_around(folder / f"{number} {file.parent.name}", file))
    studies.append(study_around(folder / "birmingham", next(shared_data.glob("campaigns/birmingham*"))))
    for name, answers in CAMPAIGNS.items():
        linked(folder / name, shared_data / "campaigns" / name)
        (folder / f"{name}.draft").write_text(draft := draft_study(folder / name, print), "utf-8")
        studies.append(folder / name / "study.yml")
        studies[-1].write_text(filled(draft, **answers), encoding="utf-8")
    return studies


def test_the_draft_of_each_specimen_builds_with_its_file(real_drafts, shared_data):
    landed = {name for (name,) in rows(real_drafts.warehouse, "select source_file from raw.input_files")}
    without_a_variable = {"2024_12_11.dat", "Payerne_absorption_20171201_3mo_PMF_lev3.nas"}
    assert {file.name for file in shared_data.glob("*formats/*/*.*")} - landed == without_a_variable


def test_london_needs_few_answers_and_gives_its_ratios(real_drafts):
    """The expected values are those that pandas gave, in the campaign's SOURCE.md."""
    draft = (real_drafts.warehouse.parent / "london_marylebone_2009.draft").read_text("utf-8")
    assert draft.count(": TODO") < 10
    sql = """
        select quantity, value from marts.emission_factors
        where study like 'london%' and is_default and vehicle_class = 'fleet'
    """
    found = dict(rows(real_drafts.warehouse, sql))
    assert [found["pm10"], found["pn"]] == pytest.approx([61.38, 1.010e14], rel=0.01)


def test_the_other_campaigns_give_factors(real_drafts):
    sql = "select distinct study from marts.emission_factors where quantity = 'pm10' and value > 0"
    assert {name for (name,) in rows(real_drafts.warehouse, sql)} >= set(CAMPAIGNS)


def test_the_cases_that_need_a_build(real_drafts):
    sql = """
        select value from marts.emission_factors
        where study = 'units_row_shifted' and quantity = 'pm10' and vehicle_class = 'fleet' and is_default
    """
    assert rows(real_drafts.warehouse, sql) == [(pytest.approx(50, rel=0.01),)]
    sql = "select count(*) from marts.concentrations where study = 'uneven_cycle' and quantity = 'co2'"
    assert rows(real_drafts.warehouse, sql) == [(2 * 3,)]
    sql = "select count(wind_direction_deg) from marts.intervals where study = 'calm_without_direction'"
    assert rows(real_drafts.warehouse, sql) == [(72,)]


def test_a_long_table_is_drafted_without_its_coordinates_and_codes(tmp_path):
    (tmp_path / "a.csv").write_text(
        "place,when,kind,value,unit,latitude,sensor_id\n"
        + "".join(
            f"Elm,2024-06-17 0{h}:00,{kind},3{h},ug/m3,50.123,77\n"
            for h in range(4)
            for kind in ("no2", "pm10")
        )
    )
    [drafted] = sources_of(tmp_path)
    assert [(keys["column"], keys["variable"]) for keys in drafted["columns"].values()] == [
        ("value", "no2"),
        ("value", "pm10"),
    ]


def test_a_unit_is_guessed_only_where_one_alone_fits_the_values(tmp_path):
    (tmp_path / "a.csv").write_text(
        "date,CO2,CH4,NOx\n" + "".join(f"2024-06-17 0{h}:00,42{h},2.0{h},3{h}\n" for h in range(4))
    )
    [drafted] = sources_of(tmp_path)
    units = {keys["variable"]: keys.get("unit") for keys in drafted["columns"].values()}
    assert (units, drafted["unit"]) == ({"co2": "ppm", "ch4": "ppm", "nox": None}, "TODO")


def test_columns_of_one_variable_take_their_stations_from_their_names(tmp_path):
    (tmp_path / "a.csv").write_text(
        "date,NOx_kerb (ppb),Roof NOx (ppb)\n" + "".join(f"2024-06-17 0{h}:00,5{h},1{h}\n" for h in range(4))
    )
    assert [keys["station"] for keys in sources_of(tmp_path)[0]["columns"].values()] == ["kerb", "roof"]


def test_a_table_of_elements_has_cobalt_and_no_carbon_monoxide(tmp_path):
    names = [f"{name} (ng/m3)" for name in ("Co_conc", "Cu_conc", "Cu_conc Uncertainty", "Fe_conc")]
    (tmp_path / "a.csv").write_text(
        f"date,{','.join(names)}\n" + "".join(f"2024-06-17 0{h}:00,1,2,3,4\n" for h in range(4))
    )
    found = [keys["variable"] for keys in sources_of(tmp_path)[0]["columns"].values()]
    assert found == ["cobalt", "cu", "cu_uncertainty", "fe"]


def test_of_a_citys_counters_one_is_chosen_for_each_direction(tmp_path):
    (tmp_path / "a.csv").write_text(
        "counter,date,cars,lorries\n"
        + "".join(f"{name},2024-06-17 0{h}:00,90{h},5{h}\n" for name in "ABC" for h in range(4))
    )
    assert [drafted["where"] for drafted in sources_of(tmp_path)] == [{"counter": "TODO"}] * 2
    draft = draft_study(tmp_path, print)
    assert "One of: A, B, C." in draft
    assert "The study lacks NOx" in draft


def test_a_draft_keeps_odd_names_as_text_and_lists_what_it_cannot_read(tmp_path):
    name = "NOx: {a, b} #1"
    (tmp_path / "a: b.csv").write_text(TABLE.replace("NOx", name), encoding="utf-8")
    (tmp_path / "notes.txt").write_text("Nothing here.")
    text = draft_study(tmp_path, print)
    [drafted] = read_document(text).data["sites"]["site"]["sources"]
    assert (drafted["files"], drafted["columns"][name]) == ("a: b.csv", {"variable": "nox", "unit": "ppb"})
    assert "#   notes.txt: this is in no known format" in text


def test_a_draft_keeps_stations_apart_when_names_begin_with_the_date(tmp_path):
    for month in ("03", "04"):
        for station in ("kerb", "park", "010", "124"):
            (tmp_path / f"2024-{month}_{station}.csv").write_text(
                TABLE.replace(".03.", f".{month}."), "utf-8"
            )
    sources = read_document(draft_study(tmp_path, print)).data["sites"]["site"]["sources"]
    assert [drafted["files"] for drafted in sources] == [
        f"2024-*_{name}.csv" for name in ("010", "124", "kerb", "park")
    ]
