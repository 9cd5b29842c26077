"""The tutorial, run as it is written, on London's files."""

import re
import shlex
import shutil
import subprocess

import pytest

from tests.commands import ROOT, run_here
from tests.warehouse.small_builds import rows

TEXT = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
STATUS = "select value, status from marts.emission_factors where is_default and vehicle_class = 'fleet'"


def follow(folder, shared_data):
    printed = []
    (folder / "london").mkdir()
    for name in re.findall(r"^\| `(\S+\.(?:rda|csv))` \|", TEXT, re.M):
        (folder / "london" / name).symlink_to(shared_data / "campaigns/london_marylebone_2009" / name)
    study, answers = folder / "london/study.yml", re.findall(r"^\| `(\w+)`[^|]*\| `([^`]+)` \|", TEXT, re.M)
    for kind, block in re.findall(r"```(sh|yaml)\n(.*?)```", TEXT, re.S):
        if kind == "yaml":
            study.write_text(study.read_text("utf-8").replace("    sources:\n", block), "utf-8")
            continue
        done = run_here(*shlex.split(block.removeprefix("kerbline ")), cwd=folder)
        assert done.returncode == 0, done.stderr
        printed.append(done.stdout + done.stderr)
        for key, answer in answers if block.startswith("kerbline init") else ():
            study.write_text(study.read_text("utf-8").replace(f"{key}: TODO", f"{key}: {answer}", 1), "utf-8")
    return folder, " ".join(" ".join(printed).split())


@pytest.fixture(scope="module")
def followed(once, shared_data):
    """The reader's folder, and what each command printed."""
    return once("tutorial", lambda folder: follow(folder, shared_data))


def test_it_prints_what_the_tutorial_shows(followed):
    shown = [line for block in re.findall(r"```text\n(.*?)```", TEXT, re.S) for line in block.splitlines()]
    assert len(shown) > 3
    assert [line for line in shown if " ".join(line.split()) not in followed[1]] == []


def test_it_ends_with_a_sound_factor_and_its_figure(followed):
    """43.73 mg/km is what pandas gave for May to December, in the campaign's SOURCE.md."""
    found = rows(followed[0] / "kerbline.duckdb", f"{STATUS} and quantity = 'pm2_5'")
    assert found == [(pytest.approx(43.73, rel=0.01), "ok")]
    named = re.findall(r"`(figures/\S+)`", TEXT)
    assert named
    assert [name for name in named if not (followed[0] / name).is_file()] == []


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_every_table_compiles(followed):
    tables = sorted((followed[0] / "figures").glob("*.tex"))
    assert len(tables) > 10
    inputs = "".join(rf"\input{{figures/{table.name}}}\clearpage" for table in tables)
    (followed[0] / "paper.tex").write_text(
        r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,booktabs,longtable}"
        rf"\begin{{document}}{inputs}\end{{document}}"
    )
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "paper.tex"], cwd=followed[0], capture_output=True
    )
    assert done.returncode == 0, done.stdout[-2000:]
