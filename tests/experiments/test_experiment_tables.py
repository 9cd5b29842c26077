"""Reading the experiments' tables, without a build."""

import pytest

from ingest.errors import InputError
from tests.ingest.reading import workbook
from warehouse.experiments.raw_rows import raw_tables
from warehouse.raw.site_data import read_studies
from warehouse.study.inputs import find_inputs
from warehouse.study.load import load_study

RIG = "vehicle_class: ldv, air_m3_per_wheel_km: 50"
PAIRS = "distance (m),diameter (um),fixed (1/cm3),mobile (1/cm3)\n"


@pytest.fixture
def read(tmp_path):
    def cells(kind, content, keys=""):
        """Each cell's quantity and its value in the standard unit."""
        (tmp_path / "t.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        (tmp_path / "s.yml").write_text(
            f"study: s\nexperiments:\n  {kind}:\n    e: {{files: t*.csv, {keys}}}"
        )
        study = load_study(tmp_path / "s.yml")
        [data] = read_studies([(find_inputs(study, None, {}), {})], skip_broken=True, on_file=lambda _: None)
        rows = raw_tables(data.experiments[0])["experiment_values"].to_pylist()
        return [
            (row["quantity"], row["value"] and round(row["value"] * row["unit_scale"], 9)) for row in rows
        ]

    return cells


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        ("section,Zn (ng/m3)\nRing,1250.5\n", ""),
        ("Mean by section\n\nSECTION;ZN [µg/m³]\n;\nRing;1,2505\nSource: us\n".encode("cp1252"), ""),
        ("time\tStreet\tZn_ng_m3\r\n07:31\tRing\t1250.5\r\n".encode("utf-16"), ""),
        ("section,Zn ng m-3\nRing,1250.5\n", "unit: mg/m3"),
        ("section,Zn\n,ng/m3\nRing,1250.5\n", "unit: mg/m3"),
        ('section,"Zn\n(ng/m3)"\nRing,1250.5\n', ""),
        ("Weg,Zn,Who\nRing,1250.5,me\n", "columns: {section: Weg}, units: {zn: ng/m3}, ignore: who"),
        ("section;Zn\nRing;1.250,5\n", "unit: ng/m3"),
        (workbook(runs=[["Runs"], [], ["Section", "Zn (ug/m3)"], ["Ring", 1.2505]]), ""),
    ],
    ids=range(9),
)
def test_a_table_reads_alike_however_it_was_saved(read, content, keys):
    assert read("mobile", content, keys) == [("zn", 1.2505)]


def test_species_are_known_with_subscripts_and_charges(read):
    found = read("road_dust", "site,Total,Al₂O₃,SO4 2-,CO,zinc\nA,9,1,<DL,n.a.,<4\n", "unit: g/m2")
    assert found == [("total", 9000), ("al2o3", 1000), ("so4", None), ("co", None), ("zn", 4000)]


def test_all_mistakes_are_named_in_one_pass(read, tmp_path):
    (tmp_path / "t2.csv").write_text("run,phase,PM10 (ug/m3)\nc,ambient,1\nc,abrasion,1-2\n")
    text = "run,phase,PM10 (ug/m3)\na,ambient,x\na,abrasoin,y\n,ambient,1\nb,abrasion,-999\n"
    with pytest.raises(InputError) as error:
        read("load_simulator", text, RIG)
    places = [line.partition(":")[0] for line in str(error.value).splitlines()]
    assert places == [*(f"t.csv, line {line}" for line in (2, 3, 3, 4, 5, 5)), "t2.csv, line 3"]
    assert "Did you mean 'abrasion'" in str(error.value)


@pytest.mark.parametrize(
    ("kind", "text", "keys", "cause"),
    [
        ("mobile", "section,Zn\nA,1\n", "", "line 1: column 'Zn': its unit is not clear"),
        ("mobile", "section,Zn ng/Nm3\nA,1\n", "unit: ug/m3", "unit is not clear"),
        ("mobile", "section,Zn (ng/m3)\nA,1\n", "units: {Zn: ug/m3}", "the study in ug/m3"),
        ("mobile", "section,Zn\nA,1\n", "unit: ug/m3, units: {Znn: ng/m3}", "Did you mean 'Zn'"),
        ("mobile", "section;Zn (ng/m3)\nA;1,250\n", "", "line 2: .* thousands separator"),
        ("mobile", "section,Zn (ng/m3),zn (ug/m3)\nA,1,2\n", "", "are both zn"),
        ("mobile", "section,Zn (ng/m3)\nA,1\nAverage,1\n", "", "line 3: 'Average' looks like a summary"),
        ("mobile", "section,wind direction (deg)\nA,1\n", "", "no plain mean"),
        ("mobile", "section,Zn (ng/m3)\nPark,1\n", "background_section: Parc", "Did you mean 'Park'"),
        ("mobile", "section,samples,Zn (ng/m3)\nA,,1\n", "", "samples is not a number"),
        ("mobile", "a,b\n1,2\n", "", "no header with the columns section"),
        ("mobile", "a,b\n1,2\n", "columns: {sektion: a}", r"s.yml, line 4: .*Did you mean 'section'"),
        ("mobile", "a,b\n1,2\n", "unti: ug/m3", "Did you mean 'unit'"),
        ("load_simulator", "run,phase,PM10 (mg/km)\na,abrasion,1\n", RIG, "mg/km/wheel"),
        ("load_simulator", "run,phase,PM10 (ug/m3)\na,abrasion,1\n", "vehicle_class: ldv", "dilution"),
        ("load_simulator", "run,phase,PM10 (ug/m3)\na,abrasion,1\n", RIG, "no ambient row"),
        ("load_simulator", "", f"{RIG}, air_flow_m3_h: 5", "give either"),
        ("load_simulator", "", f"{RIG}, tyre_zinc_fraction: 1", "tyre_zinc_fraction"),
        ("road_dust", "site,total,Al,Al2O3\nA,9,1,2\n", "unit: ug/m2", "one mass twice"),
        ("road_dust", "site,total,OC,OM\nA,9,1,2\n", "unit: ug/m2", "one mass twice"),
        ("road_dust", "site,total,Determined\nA,9,1\n", "unit: ug/m2", "not a known element"),
        ("road_dust", "site,total\nA,9\n", "unit: ug", "area"),
        ("road_dust", "site,total\nA,9\na,8\n", "unit: ug/m2", "line 3: 'A' is also in t.csv, line 2"),
        ("road_dust", "site,total,Cu (%)\nA,9,625\n", "unit: ug/m2", "more than the whole"),
        ("road_dust", "", "crust_ppm: {Cu: 25}", "no value for Al"),
        ("distance", f"{PAIRS}50,1,2,3\n", "", "side by side"),
        ("distance", f"{PAIRS}0,0,2,3\n", "", "diameter is 0"),
        ("distance", PAIRS.replace("mobile (1/cm3)", "mobile (ug/m3)") + "0,1,2,3\n", "", "different things"),
    ],
)
def test_a_mistake_is_refused_with_its_cause(read, kind, text, keys, cause):
    with pytest.raises(InputError, match=cause):
        read(kind, text, keys)


def test_a_copy_of_a_file_does_not_count_twice(read, tmp_path):
    (tmp_path / "t copy.csv").write_text(text := "section,Zn (ng/m3)\nA,1\n")
    with pytest.raises(InputError, match="is a copy of"):
        read("mobile", text)


def test_a_study_needs_sites_or_experiments(tmp_path):
    (tmp_path / "s.yml").write_text("study: s\nexperiments: {}\n")
    with pytest.raises(InputError, match="'sites' is required, unless"):
        load_study(tmp_path / "s.yml")
