"""What must go with a study's numbers: its serious and accepted findings, and where a class split is from."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from warehouse.database import Connection, Record, records, table_names
from warehouse.exports.studies import among, may_read_studies, texts
from warehouse.quality.findings import Finding, read_findings, sentence
from warehouse.results.factors import TRACER_SPLIT

_PLACE = ("study", "site", "quantity", "dilution_method")
_CLASS_COLUMNS = ("ldv", "hdv", "hdv_to_ldv", "ldv_1e14", "hdv_1e14")
COLUMNS = (*_PLACE, *_CLASS_COLUMNS, "reference", "origin", "vehicle_class", "share_method", "value")
"""Those that tell what a row is about."""


@dataclass(frozen=True)
class Caveat:
    """A note in full, and in a few words. `finding` is None for the one on the split."""

    text: str
    brief: str
    finding: Finding | None = None

    @property
    def place(self) -> str:
        """What leads it among the notes of several sites."""
        return self.finding.place if self.finding else ""


@dataclass(frozen=True)
class Caveats:
    """Those of a whole table, and the brief ones of each row if there are any."""

    of_table: Sequence[Caveat] = ()
    of_rows: pa.Array | None = None


_SPLIT = Caveat(TRACER_SPLIT, "The class split largely repeats the tracer's assumed heavy-to-light ratio.")


def _of_finding(finding: Finding) -> Caveat:
    reason = f": {finding.accepted_reason}" if finding.accepted_reason else ""
    return Caveat(finding.text, sentence(finding.label + reason), finding)


def _has_class_factor(table: pa.Table, sql: str) -> pa.ChunkedArray:
    signs = [pc.is_valid(table[name]) for name in _CLASS_COLUMNS if name in table.column_names]
    if (classes := texts(table, "vehicle_class")) is None:
        signs.append(pa.repeat(bool(re.search("'[lh]dv'", sql)), table.num_rows))
    else:
        signs.append(among(classes, ["ldv", "hdv"]))
    if (methods := texts(table, "share_method")) is not None:
        signs.append(among(methods, ["classes"]))
    found = reduce(pc.or_, signs)
    return pc.and_(found, pc.is_valid(table["value"])) if "value" in table.column_names else found


def _subjects(table: pa.Table, sql: str) -> pa.Table:
    """What each row is about, as text. Null stands for any, so a row that says less gets more notes."""
    columns = {name: texts(table, name) for name in (*_PLACE, "origin")}
    if columns["study"] is None:
        columns["study"] = texts(table, "reference")
    columns["has_class_factor"] = _has_class_factor(table, sql).cast(pa.string())
    unknown = pa.nulls(table.num_rows, pa.string())
    return pa.table({name: unknown if column is None else column for name, column in columns.items()})


def _of_site(subject: Record, findings: Sequence[Finding], methods: Sequence[Record]) -> Iterator[Caveat]:
    for finding in findings:
        is_of_method = not finding.other_method or subject["dilution_method"] in (None, finding.other_method)
        if is_of_method and finding.concerns(subject["quantity"]):
            yield _of_finding(finding)
    named = [method for method in methods if method["dilution_method"] == subject["dilution_method"]]
    used = named or [method for method in methods if method["is_default"]]
    if subject["has_class_factor"] == "true" and any(method["tracer"] for method in used):
        yield _SPLIT


def caveats(connection: Connection, table: pa.Table, sql: str | None = None) -> Caveats:
    """The caveats of the studies, sites and quantities that these rows name. `sql` gave the rows."""
    names = set(table.column_names)
    if (
        not table.num_rows
        or "experiment" in names
        or {"check_name", "message", "is_serious"} <= names
        or "marts.findings" not in table_names(connection)
        or not ("study" in names or may_read_studies(connection, sql))
    ):
        return Caveats()
    findings = [finding for finding in read_findings(connection) if finding.goes_with_value]
    sites: dict[tuple[str, str | None], tuple[list[Finding], list[Record]]] = {}
    for method in records(connection, "from marts.dilution_methods", []):
        sites.setdefault((method["study"], method["site"]), ([], []))[1].append(method)
    for finding in findings:
        sites.setdefault((finding.study, finding.site), ([], []))[0].append(finding)

    def of_subject(subject: Record) -> Iterator[Caveat]:
        for (study, site), known in sites.items() if subject["origin"] != "literature" else ():
            if subject["study"] in (None, study) and subject["site"] in (None, site):
                yield from _of_site(subject, *known)

    subjects = _subjects(table, sql or "")
    keys = pc.binary_join_element_wise(*subjects.columns, "\0", null_handling="replace")
    distinct = pc.unique(keys)
    found = [list(of_subject(one)) for one in subjects.take(pc.index_in(distinct, keys)).to_pylist()]
    if not (present := {caveat for some in found for caveat in some}):
        return Caveats()
    briefs = pa.array([" ".join(dict.fromkeys(one.brief for one in some)) or None for some in found])
    of_rows = pa.DictionaryArray.from_arrays(pc.index_in(keys, distinct).combine_chunks(), briefs)
    in_order = dict.fromkeys((*map(_of_finding, findings), _SPLIT))
    return Caveats([caveat for caveat in in_order if caveat in present], of_rows)
