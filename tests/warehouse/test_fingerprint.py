"""A change to the code makes a build do again what it can affect, and no more."""

import ast
import re

import pytest

import warehouse
from tests.commands import ROOT
from tests.warehouse.small_builds import rows, small_study
from warehouse.building import fingerprint
from warehouse.building.fingerprint import code_files
from warehouse.study.inputs import find_inputs, load_studies

# They open, copy and log, or tell where files are. None has a hand in a value.
PLUMBING = (
    *("old_paths/", "warehouse/building/", "warehouse/raw/build_log.py"),
    *(f"warehouse/{name}.py" for name in ("database", "faults", "location", "progress", "project")),
)
# The readers get the study's keys from here, and those keys are themselves in the checksum of a reading.
KEYS = "warehouse/study/schema.py"


def imports_of(name):
    for node in ast.walk(ast.parse((ROOT / name).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = [node.module] if isinstance(node, ast.ImportFrom) else []
            for module in (*prefix, *(".".join([*prefix, alias.name]) for alias in node.names)):
                path = module.replace(".", "/")
                yield from (file for file in (f"{path}.py", f"{path}/__init__.py") if (ROOT / file).is_file())


def used_by(modules, leaving_out):
    """These modules, all that they import, and the seeds that any of them reads."""
    found, waiting = set(), list(modules)
    while waiting:
        if (name := waiting.pop()) not in found and not name.startswith(leaving_out):
            found.add(name)
            waiting += imports_of(name)
    texts = [(ROOT / name).read_text(encoding="utf-8") for name in found]
    return found | {f"seeds/{seed}.csv" for text in texts for seed in re.findall(r'\bseed\("(\w+)"\)', text)}


def test_all_that_reads_and_checks_values_is_in_the_fingerprint_of_reading():
    formats = [file.relative_to(ROOT).as_posix() for file in (ROOT / "ingest" / "formats").glob("*.py")]
    steps = ["ingest/source.py", "warehouse/raw/time_series.py", "warehouse/quality/checks.py"]
    used = used_by([*formats, *steps], (*PLUMBING, KEYS))
    assert {"ingest/time/zones.py", "warehouse/study/units.py", "seeds/gases.csv"} <= used
    assert used - set(code_files("reading")) == set()


def test_all_that_lands_a_study_is_in_a_fingerprint():
    used = used_by(["warehouse/raw/landing.py"], (*PLUMBING, "python_udfs/"))  # Only a key's limits.
    assert "warehouse/raw/study_keys.py" in used
    assert used - {*code_files("reading"), *code_files("settings")} == set()


@pytest.mark.parametrize(
    ("file", "redone"),
    [
        ("ingest/time/zones.py", {"reading", "settings"}),
        ("warehouse/raw/settings.py", {"settings"}),
        ("warehouse/study/schema.py", {"settings"}),
        ("dbt_project.yml", {"models"}),
        ("models/marts/core/emission_factors.sql", {"models"}),
        ("python_udfs/ospm.py", {"models"}),
        ("warehouse/cli/building.py", set()),
        ("warehouse/exports/command.py", set()),
        ("warehouse/quality/report.py", set()),
    ],
)
def test_a_change_to_a_file_redoes_its_own_part(tmp_path, monkeypatch, file, redone):
    [study] = load_studies([small_study(tmp_path, "one")], None)

    def checksums(file_sha256):
        monkeypatch.setattr(fingerprint, "file_sha256", file_sha256)
        monkeypatch.setattr(fingerprint, "_part_sha256", uncached)
        inputs = find_inputs(study, None, {})
        return {
            "reading": inputs.reading_sha256("street"),
            "settings": inputs.sha256,
            "models": fingerprint.models_sha256(),
        }

    assert (ROOT / file).is_file()
    uncached = fingerprint._part_sha256.__wrapped__
    before, after = (
        checksums(lambda _: "same"),
        checksums(lambda path: "new" if path == ROOT / file else "same"),
    )
    assert {part for part in before if before[part] != after[part]} == redone


def test_new_models_read_no_file_and_give_stored_studies_the_defaults_of_new_keys(
    built, tmp_path, monkeypatch, without_models
):
    with warehouse.connect(built, read_only=False) as connection:
        connection.execute(
            """
            update raw.warehouse_format set models_sha256 = 'of other models';
            insert into raw.scan_files
            values ('one', 'street', 1, 'a.csv', '', '2024-01-01', '2024-01-02', 1, 1, null)
            """
        )
        settings = connection.sql("from raw.settings order by all").fetchall()
        connection.execute("delete from raw.settings where key = 'min_coverage'")
    steps = []
    warehouse.build(tmp_path / "one.yml", built, progress=lambda step, _: steps.append(step))
    assert steps == ["Running and testing the models"]
    assert rows(built, "select source_file from raw.scan_files") == [("a.csv",)]
    assert rows(built, "from raw.settings order by all") == settings
    assert {
        ("two", "street", "min_coverage", "0.75"),
        ("two", "street", "daytime.from", "6.0"),
        ("two", "street", "pairing.kerbside", '"south"'),
        ("two", "street", "selection.hours", "null"),
    } <= set(settings)
    assert [key for _, _, key, _ in settings if key.startswith("sources")] == []
