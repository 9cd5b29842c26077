"""raw.models: the tables and views that the last build left.

It tells Kerbline's relations from an analyst's, and shows without dbt whether one is gone or was altered.
"""

from collections.abc import Callable, Iterable, Sequence

import duckdb

from ingest.errors import InputError
from warehouse.building.fingerprint import models_sha256
from warehouse.building.manifest import Model
from warehouse.database import FORMAT_VERSION, Connection

# DuckDB prints some lists of a view in another order after each checkpoint, so only its words count.
_RELATIONS = r"""
    select lower(schema_name || '.' || table_name) as relation, 'table' as kind, md5(sql) as definition_md5
    from duckdb_tables() where database_name = current_database()
    union all
    select
        lower(schema_name || '.' || view_name), 'view',
        md5(list_sort(regexp_extract_all(sql, '\w+'))::varchar)
    from duckdb_views() where database_name = current_database()
"""


def _kinds(connection: Connection) -> dict[str, str]:
    return dict(connection.sql(f"select relation, kind from ({_RELATIONS})").fetchall())


def is_of_this_project(connection: Connection) -> bool:
    """Whether the last build had today's format and models."""
    built_by = connection.sql("select format_version, models_sha256 from raw.warehouse_format").fetchall()
    return built_by == [(FORMAT_VERSION, models_sha256())]


def has_current_models(connection: Connection) -> bool:
    """Whether today's models are all there, with the columns that a build gave them."""
    if not is_of_this_project(connection) or "raw.models" not in _kinds(connection):
        return False
    sql = f"""
        select count(*) > 0 and count(*) = count(kind)
        from raw.models left join ({_RELATIONS}) using (relation, definition_md5)
    """
    return connection.sql(sql).fetchall() == [(True,)]


def drop(connection: Connection, relations: Iterable[str]) -> None:
    """Drop those of these tables and views that exist."""
    kinds = _kinds(connection)
    for relation in relations:
        if relation in kinds:
            name = ".".join('"' + part.replace('"', '""') + '"' for part in relation.split(".", 1))
            try:
                connection.execute(f"drop {kinds[relation]} {name}")
            except (duckdb.CatalogException, duckdb.DependencyException) as error:
                raise InputError(
                    f"{relation} cannot be made anew while something of yours depends on it, so the "
                    f"warehouse was left as it was. Drop that foreign key or object first. {error}"
                ) from None


def clear(connection: Connection, models: Sequence[Model], warn: Callable[[str], None]) -> None:
    """Drop all that the last build made, and rename what else has the name of a model."""
    drop(connection, [name for (name,) in connection.sql("select relation from raw.models").fetchall()])
    kinds = _kinds(connection)
    for relation in (model.relation for model in models if model.relation in kinds):
        aside = f"{relation}_yours"
        while aside in kinds:
            aside += "_"
        connection.execute(f"alter {kinds[relation]} {relation} rename to {aside.partition('.')[2]}")
        warn(f"Kerbline now makes {relation}, so the {kinds[relation]} of that name was renamed {aside}.")


def record(connection: Connection, models: Sequence[Model]) -> None:
    """Note the models as they stand after a build."""
    connection.execute("delete from raw.models")
    # Names of ours, as text: DuckDB would import pandas to bind a parameter.
    names = ", ".join(f"'{model.relation}'" for model in models)
    connection.execute(
        f"""
        insert into raw.models
        select relation, definition_md5 from ({_RELATIONS}) where relation in ({names});
        update raw.warehouse_format set models_sha256 = '{models_sha256()}'
        """
    )
