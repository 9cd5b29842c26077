"""Write the suites and their results as Great Expectations' Data Docs, from what a build stored.

Its own page loads scripts, fonts and a logo from the internet, so its sections stand in a page of ours.
"""

import html
import json
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from typing import Any

import jinja2
from great_expectations.core import (
    ExpectationSuiteValidationResult,
    ExpectationValidationResult,
)
from great_expectations.expectations.expectation_configuration import ExpectationConfiguration
from great_expectations.render.renderer.column_section_renderer import ValidationResultsColumnSectionRenderer
from great_expectations.render.view.view import DefaultJinjaSectionView

from ingest.errors import InputError
from warehouse.database import Connection, Record, records

_RESULTS = """
    select
        e.*, s.is_simulated, any_value(c.flag) as flag,
        sum(c.n_checked)::bigint as n_checked, sum(c.n_failed)::bigint as n_failed,
        first(c.source_file || ', line ' || c.first_line order by c.source_file)
            filter (where c.n_failed > 0) as place
    from marts.quality_expectations as e
    join marts.quality_checks as c using (study, site, source_number, source_column, check_name)
    join marts.studies as s using (study)
    group by all
    order by study, site, variable, source_number, source_column, is_from_study, check_name
"""
_OURS = re.compile(r"index\.html|\d+-\w+\.(html|suite\.json|result\.json)")


def _configuration(row: Record, column: str, description: str) -> ExpectationConfiguration:
    return ExpectationConfiguration(
        type=re.sub(r"(?<!^)(?=[A-Z])", "_", row["expectation"]).lower(),
        kwargs={"column": column, **json.loads(row["arguments"])},
        description=description,
        meta={key: row[key] for key in ("check_name", "source_number", "source_column", "flag")},
    )


def _result(row: Record, configuration: ExpectationConfiguration) -> ExpectationValidationResult:
    counts = {
        "element_count": row["n_checked"],
        "unexpected_count": row["n_failed"],
        "unexpected_percent": 100 * row["n_failed"] / row["n_checked"],
    }
    return ExpectationValidationResult(not row["n_failed"], configuration, counts)


def _as_text(text: str) -> str:
    """Great Expectations takes a description as markup, with $ for its parameters."""
    return html.escape(text).replace("$", "&#36;")


def _section(rows: Sequence[Record]) -> dict[str, str]:
    def told(row: Record) -> str:
        name = f"{row['check_name']}{' (from the study)' * row['is_from_study']}: {row['description']}"
        outcome = f"Flagged {row['flag']}" if row["flag"] else "Only reported"
        return _as_text(f"{name} {outcome}, first in {row['place']}." if row["n_failed"] else name)

    results = [_result(row, _configuration(row, "column", told(row))) for row in rows]
    renderer: Any = ValidationResultsColumnSectionRenderer()
    section = renderer.render(results)
    section.content_blocks = section.content_blocks[1:]  # Its heading is the column's name, as markup.
    view: Any = DefaultJinjaSectionView()
    return {
        "heading": f"{rows[0]['source_column']} (source {rows[0]['source_number']})",
        "html": view.render({"section": section.to_json_dict(), "section_loop": {"index": 1}}),
    }


def _files(stem: str, rows: Sequence[Record], title: str, page: jinja2.Template) -> Iterator[tuple[str, str]]:
    results = [_result(row, _configuration(row, row["checked"], row["description"])) for row in rows]
    n_passed = sum(not row["n_failed"] for row in rows)
    statistics = {
        "evaluated_expectations": len(rows),
        "successful_expectations": n_passed,
        "unsuccessful_expectations": len(rows) - n_passed,
        "success_percent": 100 * n_passed / len(rows),
    }
    result: Any = ExpectationSuiteValidationResult(
        n_passed == len(rows), results, title, statistics=statistics
    )
    as_json = result.to_json_dict()
    suite = {"name": title, "expectations": [one["expectation_config"] for one in as_json["results"]]}
    yield f"{stem}.suite.json", json.dumps(suite, indent=1)
    yield f"{stem}.result.json", json.dumps(as_json, indent=1)
    columns = groupby(rows, lambda row: (row["source_number"], row["source_column"]))
    yield (
        f"{stem}.html",
        page.render(title=title, stem=stem, sections=[_section(list(own)) for _, own in columns]),
    )


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"the pages cannot be written ({error.strerror}).", file=str(folder)) from None


def write_data_docs(connection: Connection, folder: Path) -> Path:
    """Write a page, a suite and a result for each site and variable. Returns the path of the index."""
    found = records(connection, _RESULTS, [])
    sql = "select distinct study from marts.quality_checks anti join marts.quality_expectations using (study)"
    if earlier := [name for (name,) in connection.sql(f"{sql} order by 1").fetchall()]:
        raise InputError(
            f"an earlier Kerbline read {', '.join(earlier)}, and kept no suites. Run kerbline build again."
        )
    if not found:
        raise InputError("the warehouse holds no study with a site. Add one with kerbline build.")
    with _writing(folder):
        present = (
            [file for file in folder.iterdir() if not file.name.startswith(".")] if folder.exists() else []
        )
    if present and not (all(_OURS.fullmatch(file.name) for file in present) and len(present) > 1):
        raise InputError("it holds other files. Name a new folder.", file=str(folder))
    template = Path(__file__).with_name("data_docs.html").read_text(encoding="utf-8")
    page = jinja2.Template(template, autoescape=True, trim_blocks=True)
    files: dict[str, str] = {}
    suites: list[dict[str, Any]] = []
    for (study, site, variable), group in groupby(
        found, lambda row: (row["study"], row["site"], row["variable"])
    ):
        rows, stem = list(group), f"{len(suites) + 1}-" + re.sub(r"\W", "_", variable, flags=re.ASCII)[:50]
        place = f"{study} / {site}{' (SIMULATED DATA)' * rows[0]['is_simulated']}"
        files.update(_files(stem, rows, f"{place}: {variable}", page))
        limits = next((row for row in rows if row["check_name"] == "range"), rows[0])
        failed = sorted({row["check_name"] for row in rows if row["n_failed"]})
        suites.append({"place": place, "variable": variable, "stem": stem, "first": limits, "failed": failed})
    files["index.html"] = page.render(title="Data Docs", suites=suites)
    with _writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        for file in present:
            file.unlink()
        for name, text in files.items():
            (folder / name).write_text(text, encoding="utf-8")
    return folder / "index.html"
