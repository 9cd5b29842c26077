"""The offline report, and the figures that it shares with the app."""

import hashlib
import re
from html import unescape

import altair as alt
import pytest

import warehouse
from apps import labels
from apps.blocks import Figure
from apps.charts import picture, source_colours, with_rows
from apps.files import file_name, file_of
from apps.report.contents import chapters
from apps.report.figures import write_figures
from apps.report.methods import methods_paragraph
from apps.report.page import write_report
from apps.sections import compare, regression, tracer_ratio
from apps.sites import all_sites
from tests.commands import run_here
from tests.planted import NOX, PM10
from tests.planted_findings import LINES, OFFSET, REASON, STEP


@pytest.fixture
def planted_sites(planted_build):
    with warehouse.connect(planted_build.warehouse) as connection:
        yield {site.key["site"]: site for site in all_sites(connection)}


def test_the_report_is_whole_and_needs_nothing_else(hornsgatan, shared_data, tmp_path):
    done = run_here(
        "report",
        "--warehouse",
        hornsgatan[1],
        "--study",
        "hornsgatan_workbook",
        "--output",
        tmp_path / "r.html",
    )
    assert done.returncode == 0, done.stderr
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    links = re.findall(r'(?:src|href)="([^"]*)"', page)
    assert sum(link.startswith("data:image") for link in links) >= 20
    assert all(link.startswith(("data:", "#")) for link in links)
    [workbook] = (shared_data / "campaigns").glob("stockholm*/**/*.xlsx")
    checksum = hashlib.sha256(workbook.read_bytes()).hexdigest()
    for words in (
        "134 (102 to 167)",
        "OSPM",
        "could not be told apart",
        "Environ. Sci. Technol. 39",
        checksum,
    ):
        assert words in page
    assert "scaled by 0.6" in page and "Imhof et al. 2005, Table 4" in page
    assert "hornsgatan_2010_2011" not in page
    assert "<script" not in page


def test_a_name_with_markup_stays_text_in_the_report(planted_build, tmp_path, monkeypatch):
    monkeypatch.setattr(
        "apps.report.contents.all_sites", lambda c: [s for s in all_sites(c) if s.key["site"] == "short"]
    )
    write_report(tmp_path / "r.html", planted_build.warehouse)
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "<b>'s</b>" not in page
    assert "planted <b>'s</b> {{ 1/0 }} [red] / short (SIMULATED DATA)" in unescape(page)


@pytest.mark.parametrize(
    ("output", "study", "words"),
    [
        ("r.pdf", None, "ends in .html"),
        ("no/r.html", None, "folder does not exist"),
        ("r.html", "other", "no study"),
    ],
)
def test_a_mistake_writes_no_report(planted_build, tmp_path, output, study, words):
    with pytest.raises(warehouse.InputError, match=words):
        write_report(tmp_path / output, planted_build.warehouse, study=study)
    assert list(tmp_path.iterdir()) == []


def test_the_methods_paragraph_has_the_sites_own_settings(planted_sites):
    filtered, plain, mixed = (
        methods_paragraph(planted_sites[name]) for name in ("filtered", "plain", "mixed_autumn")
    )
    own = [
        "at most 0.5 m/s",
        "precipitation",
        "slower than 80",
        "faster than 115",
        "outside 6 to 22 h",
        "345° to 5°",
        "2024-10-26",
    ]
    assert [words for words in own if words not in filtered or words in plain] == []
    assert "0.59 and 8.7 g/km" in plain
    assert "south minus north for wind from 315° to 45°" in mixed


def test_the_regression_and_the_line_through_the_heavy_shares_show_the_planted_factors(planted_sites):
    fit, _ = regression.fit(planted_sites["plain"], "pm10")
    assert list(fit.data.fitted) == pytest.approx(list(fit.data.increment), rel=1e-6)
    [shares] = regression.against_heavy_share(planted_sites["plain"], "pm10")
    x = shares.data.heavy_percent / 100
    assert set(shares.data.series) == {"Interval", "Group of intervals", "From the classes"}
    assert list(shares.data.value) == pytest.approx(list((1 - x) * PM10[0] + x * PM10[1]), rel=1e-6)


def test_the_split_is_drawn_through_the_planted_ratios_and_not_where_there_is_none(planted_sites):
    figure, _ = tracer_ratio.split(planted_sites["plain"], "pm10")
    [assumed] = figure.data[figure.data.is_assumed].itertuples()
    assert (assumed.tracer_ratio, assumed.hdv_to_ldv) == pytest.approx((NOX[1] / NOX[0], PM10[1] / PM10[0]))
    assert b"Assumed heavy-to-light ratio of NOx" in picture(figure, "svg")
    assert "largely repeats" in figure.caption
    assert list(tracer_ratio.split(planted_sites["collinear"], "pm10")) == []


def test_the_report_has_the_findings_by_effect_with_their_lines_and_reasons_as_text(
    findings, tmp_path, monkeypatch
):
    monkeypatch.setattr(
        "apps.report.contents.all_sites", lambda c: [s for s in all_sites(c) if s.key["site"] == "plain"]
    )
    monkeypatch.setattr("apps.report.page._embedded", lambda _: {"source": ""})  # Drawing takes the time.
    write_report(tmp_path / "r.html", findings)
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    serious = re.findall(r'<p class="error">[^)]*\): ([^<]*)', page.partition("<h3>Methods")[0])
    assert serious == [STEP, "PM10 drifts.", OFFSET]
    assert f"<pre>{LINES}</pre>" in page
    assert REASON not in page and f"reason: {REASON}" in unescape(page)


@pytest.mark.parametrize("kind", ["csv", "markdown"])
def test_a_download_of_the_comparison_names_the_finding_once(findings, kind):
    terms = compare.Terms("pm10", "fleet")
    with warehouse.connect(findings) as connection:
        _, table, *_ = compare.with_findings(connection, compare.harmonised(connection, terms), terms)
        text = file_of(connection, table, kind).decode()
    assert text.count("Serious finding (step, pm10)") == 1


def test_a_comparison_stands_alone_and_cites_both_the_fleet_and_the_classes(demo):
    terms = compare.Terms("pm10", "fleet", heavy_share=0.03)
    with warehouse.connect(demo[1]) as connection:
        _, table, *_ = compare.with_findings(connection, compare.harmonised(connection, terms), terms)
        assert "PM10, fleet at 3 % heavy" in file_of(connection, table, "markdown").decode()
        reported = compare.harmonised(connection, compare.Terms("pm10", "fleet"))
    assert file_name(table).startswith("pm10_fleet_at_3_percent_heavy")
    both = table.data.merge(reported, on=["reference", "site", "unit"])
    assert len(both) > 4
    assert [row.site for row in both.itertuples() if not row.source_x.startswith(row.source_y)] == []
    [own] = both.source_x[both.reference == "simulated_motorway"]
    assert re.search(r"ratio_of_sums; .*instrumental \(classes\)", own)


def test_a_figure_stands_alone(findings):
    with warehouse.connect(findings) as connection:
        site = next(site for site in all_sites(connection) if site.key["site"] == "plain")
        fit, _ = regression.fit(site, "pm10")
        drawn = " ".join(re.findall(r">([^<]+)</tspan>", file_of(connection, fit, "svg").decode()))
    for words in ("/ plain: PM10", "Estimator: ratio of sums (fleet)", "Heavy share", "289 have PM10", STEP):
        assert words in drawn


def test_the_figures_of_a_site_are_written_with_their_data_and_captions(planted_build, tmp_path, monkeypatch):
    monkeypatch.setattr(
        "apps.report.contents.all_sites", lambda c: [s for s in all_sites(c) if s.key["site"] == "short"]
    )
    files = write_figures(tmp_path / "out", planted_build.warehouse, picture="SVG")
    assert sorted(files) == sorted((tmp_path / "out").iterdir())
    stems = {kind: {file.stem for file in files if file.suffix == kind} for kind in (".svg", ".tex", ".csv")}
    assert stems[".svg"] and stems[".tex"] and stems[".svg"] | stems[".tex"] == stems[".csv"]
    assert [file for file in files if b"simulated" not in file.read_bytes().lower()] == []
    assert "Methods of" in files[-1].read_text(encoding="utf-8")
    with pytest.raises(warehouse.InputError, match="pdf"):
        write_figures(tmp_path / "out", planted_build.warehouse, picture="gif")


def test_no_two_sources_or_factors_share_a_colour_and_a_source_keeps_its_own():
    kinds = ["exhaust", "other", "brake_wear", "brake_wear", *["other"] * 16]
    scale = source_colours("name", range(20), kinds).to_dict()["scale"]
    assert len(set(scale["range"])) == 20
    assert scale["range"][2] == source_colours("name", ["a"], ["brake_wear"]).to_dict()["scale"]["range"][0]


def test_the_intervals_behind_a_factor_are_as_many_as_it_counts(marts):
    rows = marts(
        """
        select n_intervals, count(*) as n from marts.fitted_increments
        join marts.emission_factors using (study, site, quantity)
        where is_default and vehicle_class = 'fleet' group by site, quantity, n_intervals
        """
    )
    assert len(rows) > 20
    assert list(rows.n) == list(rows.n_intervals)


def test_every_kind_of_figure_is_valid_and_its_pictures_say_simulated(demo):
    with warehouse.connect(demo[1]) as connection:
        avenue, _, motorway = all_sites(connection)
        shown = [chapter for chapter in chapters(motorway) if chapter.is_open]
        shown += [chapter for chapter in chapters(avenue) if chapter.heading == "Sources"]
        figures = [block for chapter in shown for block in chapter.blocks if isinstance(block, Figure)]
    assert len(figures) > 20
    for figure in figures:
        spec = with_rows(figure) | {"datasets": {"rows": []}}
        kinds = {"layer": alt.LayerChart, "facet": alt.FacetChart, "vconcat": alt.VConcatChart}
        next((kinds[key] for key in kinds if key in spec), alt.Chart).validate(spec)
    assert b"SIMULATED" in picture(figures[0], "svg") and b"SIMULATED" in picture(figures[1], "svg")
    assert picture(figures[1], "png").startswith(b"\x89PNG")
    assert picture(figures[1], "pdf").startswith(b"%PDF")


@pytest.mark.parametrize(
    ("function", "given", "written"),
    [
        (labels.quantity_name, "pm2_5", "PM2.5"),
        (labels.quantity_name, "pv_23p5_300", "Particle volume, 23.5–300 nm"),
        (labels.quantity_name, "pm10_brake_wear", "PM10, brake wear"),
        (labels.quantity_name, "pm2_5_10", "PM2.5–10"),
        (labels.unit_name, "um3/cm3", "µm³/cm³"),
        (labels.unit_name, "1e-6 m2/km", "10⁻⁶ m²/km"),
        (labels.number, 9.996e13, "1.00 × 10¹⁴"),
        (labels.number, -0.02604, "-0.0260"),
    ],
)
def test_names_and_numbers_read_as_in_a_paper(function, given, written):
    assert function(given) == written
