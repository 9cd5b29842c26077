"""How long each page of the app takes on the demo, in headless Chromium.

The time runs from a click on the page's link until its script has ended and all its charts are drawn. Opening
the app, for which the browser loads Streamlit and Vega, is timed once. The baseline is a Streamlit app of
empty pages, in the same browser.

    python -m benchmarks.app_pages [WAREHOUSE]
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page

import warehouse
from tests.apps.browsing import chromium, served
from warehouse.demo.folder import write_demo

PAGES = ["Study", "Data", "Sizes", "Dependence", "SQL", "Compare"]
ROUNDS = 5
OPENING = "Opening"
_WITHOUT_CHARTS = ("SQL", "A", "B")
# A chart is not in the page until Vega has loaded, so to find none undrawn is not enough.
_DRAWN = """([title, hasCharts]) => {
    const charts = [...document.querySelectorAll('.stVegaLiteChart')];
    return document.querySelector('h2')?.innerText === title
        && document.querySelector('[data-test-script-state=notRunning]')
        && !document.querySelector('[data-testid=stSkeleton]')
        && charts.length > 0 === hasCharts && charts.every(chart => chart.querySelector('.marks'))
}"""
_EMPTY_APP = """
import streamlit as st
st.navigation([st.Page(lambda t=t: st.header(t), title=t, url_path=t) for t in "AB"], position="top").run()
"""


def _seconds_until_drawn(tab: Page, title: str, start: float) -> float:
    tab.wait_for_function(_DRAWN, arg=[title, title not in _WITHOUT_CHARTS])
    return time.perf_counter() - start


def _times(tab: Page, address: str, first: str, titles: list[str]) -> dict[str, list[float]]:
    """Open the page `first` at an address, and click through the pages `titles`."""
    start = time.perf_counter()
    tab.goto(address)
    times = {OPENING: [_seconds_until_drawn(tab, first, start)]}
    for title in titles * ROUNDS:
        link = tab.get_by_role("link", name=title, exact=True)
        link.wait_for()
        start = time.perf_counter()
        link.click()
        times.setdefault(title, []).append(_seconds_until_drawn(tab, title, start))
    return times


def _baseline(tab: Page, folder: Path) -> dict[str, list[float]]:
    (folder / "empty.py").write_text(_EMPTY_APP)
    flags = [
        "--server.address=127.0.0.1",
        "--server.port=8599",
        "--server.headless=true",
        "--browser.gatherUsageStats=false",
    ]
    command = [sys.executable, "-m", "streamlit", "run", str(folder / "empty.py"), *flags]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            time.sleep(5)
            return _times(tab, "http://127.0.0.1:8599/", "A", ["B", "A"])
        finally:
            process.kill()


def main() -> None:
    """Print each page's slowest and median time."""
    with tempfile.TemporaryDirectory() as name, chromium() as browser:
        folder = Path(name)
        path = (
            sys.argv[1]
            if sys.argv[1:]
            else warehouse.build(write_demo(folder), folder / "w.duckdb").warehouse
        )
        tab = browser.new_page(viewport={"width": 1440, "height": 1000})
        empty = _baseline(tab, folder)
        with served(path) as address:
            times = _times(tab, f"{address}data?study=simulated_motorway", "Data", PAGES)
            avenue = _times(tab, f"{address}data?study=simulated_avenue", "Data", ["Sources", "Data"])
    times["Sources"] = avenue["Sources"]
    print("page        slowest  median   empty  ratio")
    for title, seconds in times.items():
        median, baseline = statistics.median(seconds), statistics.median(empty.get(title, empty["A"]))
        print(f"{title:<10} {max(seconds):6.2f} s {median:5.2f} s {baseline:5.2f} s {median / baseline:6.1f}")


if __name__ == "__main__":
    main()
