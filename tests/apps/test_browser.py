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
        yield opened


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
    page = browser.new_page(viewport={"width": 1400, "height": 2000})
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


def test_only_this_machine_can_connect(address):
    port = int(address.rstrip("/").rpartition(":")[2])
    with pytest.raises(OSError):  # Another loopback address would reach a server that listens everywhere.
        socket.create_connection(("127.0.0.2", port), timeout=2)
    refused = run("kerbline", "app", "--port", port)
    assert (refused.returncode, "in use" in refused.stderr) == (1, True)


def test_an_open_page_shows_a_new_build_by_itself(tab, address, stored, demo):
    tab.goto(f"{address}study")
    expect(tab.get_by_text("Recommended factors")).to_be_visible()
    before = shutil.copy(stored, stored.with_name("before"))
    Path(shutil.copy(demo[1], stored.with_name("new"))).replace(stored)  # As a build publishes.
    try:
        expect(tab.get_by_text("A simulated street with element")).to_be_visible()
    finally:
        Path(before).replace(stored)
