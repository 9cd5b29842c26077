"""The record of what each build did, in raw.builds."""

from importlib.metadata import version

from warehouse.building.fingerprint import code_sha256
from warehouse.database import Connection

_LIBRARIES = ("duckdb", "dbt-core", "dbt-duckdb", "numpy", "pandas", "scipy", "statsmodels")


def log_build(
    connection: Connection, action: str, study: str | None = None, files: dict[str, str | None] | None = None
) -> None:
    """Note an action, with the study's stored settings. `files` has those that changed or left."""
    connection.execute(
        """
        insert into raw.builds by name
        select
            current_timestamp::timestamp as built_at, $action as action, $study as study,
            $version as kerbline_version, $code as code_sha256, $libraries as libraries,
            (select study_text from raw.studies where study = $study) as study_text,
            (select inputs_sha256 from raw.studies where study = $study) as inputs_sha256,
            $names::varchar[] as changed_files, $checksums::varchar[] as changed_sha256
        """,
        {
            "action": action,
            "study": study,
            "version": version("kerbline"),
            "code": code_sha256(),
            "libraries": ", ".join(f"{name} {version(name)}" for name in _LIBRARIES),
            "names": list(files or ()),
            "checksums": list((files or {}).values()),
        },
    )
