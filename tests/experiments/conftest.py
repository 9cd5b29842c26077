"""One build of the APART example and of planted experiments, neither of which has a site."""

import pytest

from tests.commands import ROOT, run_here
from tests.planted import querying
from warehouse.building.pipeline import BuildResult

STUDY = """
study: planted
simulated: true
experiments:
  load_simulator:
    rig:
      files: rig.csv
      vehicle_class: ldv
      wheels_per_vehicle: 4
      air_flow_m3_h: 600
      wheel_passes_per_min: 100
      track_length_m: 2
      tyre_zinc_fraction: 0.02
  road_dust:
    packaged: {files: dust.csv}
    own: {files: dust.csv, om_per_oc: 2, reference_element: si, crust_ppm: {Si: 100000, cu: 100}}
  distance:
    field: {files: pairs.csv, road_offset_m: 13}
  mobile:
    city: {files: [monday.csv, tuesday.csv], background_section: PARK}
"""
# 600 m3/h over 12 wheel-km/h is 50 m3 per wheel-km, so 20 ug/m3 is 1 mg/km.
RIG = """run;phase;air flow (l/min);PM10 (mg/m3);Zn (ng/m3);Fe (ug/m3)
a;ambient;;0,009;10;na
a;ambient;;0,011;10;na
a;resuspension;;0,250;na;3
a;resuspension;;0,170;na;3
a;transition;;0,090;na;3
a;abrasion;;0,030;110;3
b;ambient;;0,050;<20;2
b;abrasion;20000;0,070;30;1
"""
# Sample 1 has the crust's Si / Al, and 100 times its Cu / Al.
DUST = """location,sample,area (cm2),total (mg),Al (ug),Si (%),Cu (mg/kg),OC (ug/m2),Fe2O3 (ug),Sb (ug)
kerb,1,20000,4,80.4,7.7,625,100,500.41,<0.2
kerb,2,10000,4,<DL,7.7,625,na,100,1
park,1,10000,,80.4,7.7,625,100,100,1
"""
RATIOS = {(50, 1): 0.9, (50, 5): 0.7, (100, 1): 0.85, (100, 5): 0.55, (-200, 1): 0.8, (-200, 5): 0.4}
GAINS = {1: 1.25, 5: 2}
PAIRS = (
    "distance_km,diameter_um,fixed (1/cm3),mobile (1/l)\n"
    + "".join(
        f"{distance / 1000},{size},{fixed},{1000 * fixed * GAINS[size] * ratio:.1f}\n"
        for (distance, size), ratio in ({(0, 1): 1, (0, 5): 1} | RATIOS).items()
        for fixed in (2, 3, 7 + distance / 100)
    )
    + "0.05,1,900,na\n0.05,9,2,1000\n0.15,1,1,1000\n0.15,1,2,3000\n0.15,1,3,2000\n"
)
FILES = {
    "rig.csv": RIG,
    "dust.csv": DUST,
    "pairs.csv": PAIRS,
    "monday.csv": "section,NOx (ppb),BC (ng/m3)\n"
    + "Ring,10,1000\nring,20,2000\nRing,30,3000\nRing,40,4000\nRing,100,na\nPark,10,<1000\n",
    "tuesday.csv": "section,NOx (ug/m3)\nRing,70\nPark,\n# Park,5\n",
}


@pytest.fixture(scope="session")
def experiments_build(once):
    """The command's outcome, and the folder of its study file, data and warehouse."""

    def job(folder):
        (folder / "study.yml").write_text(STUDY)
        data = folder / "data"
        data.mkdir()
        for file in (ROOT / "examples" / "apart").glob("*.csv"):
            (data / file.name).write_bytes(file.read_bytes())
        for name, text in FILES.items():
            (data / name).write_text(text)
        studies = (ROOT / "examples" / "apart" / "study.yml", "study.yml")
        return run_here("build", *studies, "--data", data, cwd=folder), folder

    done, folder = once("experiments", job)
    assert done.returncode == 0, done.stderr
    return done, folder


@pytest.fixture(scope="session")
def mart(experiments_build):
    """A function for one experiment's rows of a mart, indexed by some of their columns."""
    query = querying(BuildResult(experiments_build[1] / "kerbline.duckdb", [], True, []))

    def rows(name, experiment, *index):
        return (
            query(f"from marts.{name} where experiment = ?", experiment).set_index(list(index)).sort_index()
        )

    return rows
