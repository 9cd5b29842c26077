"""What to export: a mart, a table macro or a statement, and its rows."""

import math
import re
from dataclasses import dataclass

import duckdb
import pyarrow as pa

from ingest.errors import InputError, did_you_mean, quoted
from warehouse.database import Connection
from warehouse.results.query import check_read_only

MACROS = {"harmonised": "harmonised_emission_factors", "pooled": "pooled_ranges"}
"""Each table macro, and the mart that has its columns."""

# Arrow would hold these as bytes, or lose a part of them.
_AS_TEXT = ("BIT", "BIGNUM", "UHUGEINT", "TIME WITH TIME ZONE", "VARIANT")


@dataclass(frozen=True)
class Selection:
    """A statement, and how to name its result."""

    sql: str
    title: str


def mart_comments(connection: Connection) -> dict[str, str]:
    """Each mart's description, by name."""
    sql = """
        select table_name, coalesce(table_comment, '') from information_schema.tables
        where table_schema = 'marts' order by 1
    """
    return {name: " ".join(comment.split()) for name, comment in connection.sql(sql).fetchall()}


def first_sentence(text: str) -> str:
    """A description up to its first full stop that ends a sentence."""
    return re.split(r"(?<=\.) (?=[A-Z]|marts\.)", text, maxsplit=1)[0]


def _macro_call(name: str, size: tuple[float, float] | None, heavy_share: float | None) -> Selection:
    arguments, sizes, share = [], "in their reported size windows", "at their reported heavy shares"
    if size is not None:
        lower, upper = map(float, size)
        if not 0 < lower < upper:
            raise InputError("--size takes the smaller and the larger diameter in nm, as in --size 18 300.")
        is_open = math.isinf(upper)
        arguments += [f"min_nm := {lower!r}", f"max_nm := {'null' if is_open else repr(upper)}"]
        sizes = f"for particles above {lower:g} nm" if is_open else f"for particles of {lower:g}–{upper:g} nm"
    if heavy_share is not None:
        if not 0 <= heavy_share <= 1:
            raise InputError("--heavy-share is a fraction from 0 to 1, such as 0.1 for 10 %.")
        arguments.append(f"heavy_share := {float(heavy_share)!r}")
        share = f"at {100 * heavy_share:g} % heavy vehicles"
    subject = "Emission factors" if name == "harmonised" else "Pooled ranges of published emission factors"
    return Selection(f"from marts.{name}({', '.join(arguments)})", f"{subject} {sizes}, with fleets {share}.")


def select(
    connection: Connection, what: str, size: tuple[float, float] | None, heavy_share: float | None
) -> Selection:
    """The statement for a mart's name, with or without its schema, or the statement as it is given."""
    name = what.strip().lower().removeprefix("marts.")
    if name in MACROS:
        return _macro_call(name, size, heavy_share)
    if size is not None or heavy_share is not None:
        raise InputError(f"--size and --heavy-share go with {' or '.join(MACROS)}. Export one of those.")
    if not re.fullmatch(r"[\w.-]*", name):
        return Selection(what, f"Result of: {' '.join(what.split())}")
    marts = mart_comments(connection)
    if name not in marts:
        raise InputError(
            f"there is no mart {quoted(what)}.{did_you_mean(name, [*marts, *MACROS])} "
            "kerbline export lists the marts; for any other table, give a SELECT."
        )
    return Selection(f'from marts."{name}"', f"marts.{name}. {first_sentence(marts[name])}".strip())


def fetch(connection: Connection, sql: str, most_rows: int | None = None) -> pa.Table:
    """The result of one statement that only reads, with no two columns of one name."""
    try:
        check_read_only(connection, sql)
        relation = connection.sql(sql) if most_rows is None else connection.sql(sql).limit(most_rows)
        casts = (
            f"#{number}" + ("::varchar" if str(kind) in _AS_TEXT else "")
            for number, kind in enumerate(relation.types, start=1)
        )
        is_lossy = any(str(kind) in _AS_TEXT for kind in relation.types)
        table = (relation.project(", ".join(casts)) if is_lossy else relation).to_arrow_table()
    except (duckdb.Error, OSError) as error:  # Arrow reports an error in a later row as the second.
        raise InputError(f"the query failed. {error}") from None
    names: list[str] = []
    for name in relation.columns:
        while name in names:
            name += "_1"
        names.append(name)
    return table.rename_columns(names)
