"""The app and the report in a real browser."""

import os
import shutil
import socket
from pathlib import Path

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.apps.browsing import CHROMIUM, chromium, served
from tests.commands import run
from tests.planted import STUDY
from warehouse import connect

MARKUP = '<img src=x onerror="alert(1)"> **b** [l](http://127.0.0.1:9) www.a.example a@b.example '
MARKUP += ':red[c] :smile: $x$ -> "q"'
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on the PATH")
    with chromium() as opened:
        yield opened.new_context(viewport={"width": 1400, "height": 2000})  # Its tabs share a cache.


@pytest.fixture(scope="module")
def stored(planted_build, tmp_path_factory):
    path = Path(shutil.copy(planted_build.warehouse, tmp_path_factory.mktemp("app")))
    with connect(path, read_only=False) as connection:
        connection.execute("update marts.sites set description = ?", [MARKUP])
    return path


@pytest.fixture(scope="module")
def address(browser, stored):
    with served(stored) as url:
        yield url


@pytest.fixture
def tab(browser, address):
    page = browser.new_page()
    page.set_default_timeout(60_000)
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    yield page
    page.close()
    assert [url for url in asked if not url.startswith((address, "data:", "blob:"))] == []


def download(tab, label, position):
    """The file of this format, from the figure or table at this position."""
    tab.get_by_test_id("stPopoverButton").nth(position).click()
    with tab.expect_download() as started:
        tab.get_by_role("button", name=label, exact=True).click()
    tab.keyboard.press("Escape")
    expect(tab.get_by_test_id("stPopoverBody")).to_have_count(0)
    return started.value.path()


def test_a_new_size_window_changes_the_table_the_download_and_the_url(tab, address):
    tab.goto(address)
    expect(tab.locator("tr", has_text="Klose").first).to_contain_text("253")
    tab.get_by_label("To (nm)").fill("100")
    tab.keyboard.press("Enter")
    expect(tab.locator("tr", has_text="Birrhard").first).to_contain_text("155")  # Imhof's N0.1.
    tab.wait_for_selector("[data-test-script-state=notRunning]")
    assert "max_nm=100" in tab.url
    table = pd.read_csv(download(tab, "CSV", 1)).set_index("site")
    assert (table.value["Birrhard"], table.size_max_nm["Birrhard"]) == (pytest.approx(1.55e14), 100)
    assert "Environ. Sci. Technol." in table.citation["Birrhard"]
    assert "| Imhof et al. 2005, Birrhard |" in download(tab, "Markdown", 1).read_text(encoding="utf-8")
    assert "18–100 nm" in download(tab, "SVG", 0).read_text(encoding="utf-8")


def test_a_name_with_markup_and_quotes_shows_as_text(tab, address):
    tab.goto(f"{address}?subject=pm10")
    expect(tab.locator("td", has_text=f"SIMULATED: {STUDY}, plain")).to_be_visible()
    expect(tab.locator("svg text", has_text=f"{STUDY}, plain")).to_be_visible()
    tab.get_by_role("link", name="Study", exact=True).click()
    description = tab.locator("p", has_text="intervals of").first
    expect(description).to_contain_text("onerror")
    assert description.inner_text().replace("\u2060", "").startswith(MARKUP)
    assert description.locator("*").count() == 0


def test_a_factor_leads_to_its_intervals_and_their_files(tab, address):
    tab.goto(f"{address}study?site=plain&quantity=pn")
    tab.get_by_text("See the intervals and source files").click()
    expect(tab.locator("tr", has_text="pn south").first).to_contain_text("plain.csv")


def settled(tab):
    tab.wait_for_timeout(300)  # For a run to begin.
    tab.wait_for_selector("[data-test-script-state=notRunning]")


def choose(tab, label, option):
    tab.get_by_role("combobox", name=label).click()
    tab.get_by_role("combobox", name=label).fill(option)
    tab.get_by_role("option", name=option, exact=True).click()
    tab.keyboard.press("Escape")


def test_back_undoes_a_filter_and_then_a_change_of_page(tab, address):
    tab.goto(f"{address}sql")
    tab.wait_for_url("**/sql?*mart=*")
    tab.get_by_role("link", name="Compare", exact=True).click()
    klose = tab.locator("td", has_text="Klose et al. 2009, Eisenbahnstrasse")
    expect(klose.first).to_be_visible()
    tab.wait_for_url("**/?*subject=*")
    choose(tab, "Setting", "motorway")
    tab.wait_for_url("**/?*setting=motorway*")
    expect(klose).to_have_count(0)
    tab.go_back()
    expect(klose.first).to_be_visible()
    settled(tab)
    assert "setting" not in tab.url
    tab.go_back()
    expect(tab.get_by_text("The marts")).to_be_visible()


def test_an_empty_upper_size_is_no_limit(tab, address):
    tab.goto(address)
    tab.get_by_label("To (nm)").fill("")
    tab.keyboard.press("Enter")
    expect(tab.get_by_role("heading", name="Particle number, >18 nm, fleet").first).to_be_visible()
    tab.wait_for_url("**/?*max_nm=none*")


def test_the_same_heavy_share_cites_the_fleets_own_source(tab, address):
    tab.goto(f"{address}?subject=pm10&same_share=on")
    expect(tab.locator("tr", has_text=f"{STUDY}, plain").first).to_contain_text("ratio of sums")


def test_a_picture_downloads_beside_a_second_tab_and_no_page_polls(tab, browser, address):
    other, frames = browser.new_page(), []
    other.on("websocket", lambda socket: socket.on("framesent", frames.append))
    other.goto(f"{address}sql")
    expect(other.get_by_text("The marts")).to_be_visible()
    settled(other)
    frames.clear()
    tab.goto(address)
    expect(tab.locator("tr", has_text="Klose").first).to_be_visible()
    settled(tab)
    assert download(tab, "PNG", 0).read_bytes().startswith(b"\x89PNG")
    assert frames == []
    other.close()


def test_a_refused_download_says_why_and_choosing_a_mart_keeps_the_statement(tab, address):
    tab.goto(f"{address}sql?sql=select repeat('x', 3000) as long")
    tab.get_by_test_id("stPopoverButton").first.click()
    expect(tab.get_by_text("No LaTeX: 'long' has a text of 3,000 characters")).to_be_visible()
    tab.keyboard.press("Escape")
    tab.get_by_label("Statement").fill("select half_typed")
    choose(tab, "Mart", "intervals")
    expect(tab.get_by_text("Columns of marts.intervals")).to_be_visible()
    settled(tab)
    expect(tab.get_by_label("Statement")).to_have_value("select half_typed")


def test_a_click_on_a_dot_or_a_row_traces_its_interval(tab, address):
    tab.goto(f"{address}data?site=filtered&view=trace&from=2024-10-26&days=1")
    dots = tab.locator(".stVegaLiteChart .mark-symbol.role-mark path")
    expect(dots).to_have_count(24)
    settled(tab)
    dots.nth(10).click()
    expect(tab.get_by_text("was left out for this reason")).to_contain_text("2024-10-26")
    settled(tab)
    table = tab.get_by_test_id("stDataFrame").last
    table.scroll_into_view_if_needed()
    table.click(position={"x": 16, "y": 88}, delay=100)
    expect(tab.get_by_text("UTC is used")).to_be_visible()


def test_a_group_names_its_estimator_its_tooltip_has_units_and_a_missing_one_its_reason(tab, address):
    tab.goto(f"{address}dependence?site=plain")
    expect(tab.get_by_text("Each is a ratio of sums").first).to_be_visible()
    settled(tab)
    tab.locator(".stVegaLiteChart .mark-symbol.role-mark path").first.hover()
    expect(tab.locator("#vg-tooltip-element")).to_contain_text("Factor (mg/km)")
    expect(tab.locator("#vg-tooltip-element")).to_contain_text("Heavy share, weighted")
    tab.goto(f"{address}dependence?site=wrong_sector&view=weather")
    expect(tab.get_by_text("no second dilution method")).to_contain_text("no interval is usable")


def test_no_legend_is_cut_in_a_narrow_window(browser, demo):
    tab = browser.new_page()
    tab.set_viewport_size({"width": 1280, "height": 4000})
    with served(demo[1]) as url:
        tab.goto(f"{url}sources?study=simulated_avenue")
        expect(tab.locator(".stVegaLiteChart:has(.role-axis)")).to_have_count(7)
        expect(tab.get_by_text("intervals that have every tracer").first).to_be_visible()
        cut = tab.evaluate(
            """[...document.querySelectorAll('.role-legend-label text')].filter(label =>
                label.getBoundingClientRect().right
                    > label.closest('.stVegaLiteChart').getBoundingClientRect().right
            ).map(label => label.textContent)"""
        )
        assert (cut, tab.locator(".role-legend-label").count() > 10) == ([], True)
    tab.close()


def test_only_this_machine_can_connect(address):
    port = int(address.rstrip("/").rpartition(":")[2])
    with pytest.raises(OSError):  # Another loopback address would reach a server that listens everywhere.
        socket.create_connection(("127.0.0.2", port), timeout=2)
    refused = run("kerbline", "app", "--port", port)
    assert (refused.returncode, "in use" in refused.stderr) == (1, True)


def test_an_open_page_shows_a_new_build_by_itself(tab, address, stored, demo):
    before = shutil.copy(stored, stored.with_name("before"))
    new = Path(shutil.copy(demo[1], stored.with_name("new")))
    tab.goto(f"{address}study")
    expect(tab.get_by_text("Recommended factors")).to_be_visible()
    new.replace(stored)  # As a build publishes.
    try:
        expect(tab.get_by_text("A simulated street with element")).to_be_visible()
    finally:
        Path(before).replace(stored)
