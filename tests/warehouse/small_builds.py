"""Small studies, and questions to ask of their warehouse."""

from contextlib import nullcontext
from types import SimpleNamespace

import warehouse
from tests.planted import plain_site, truth, write_study
from warehouse.building import pipeline
from warehouse.sharing.description import result_marts, rows_of_study, study_column

SHARED = "theirs <b>'s</b> {{ 1/0 }} $name"


def leave_out_dbt(patch, run_models=lambda *_, **__: None):
    """For tests of what happens around dbt, which takes most of a build's time. `patch` is like setattr."""
    patch(pipeline, "head_start", nullcontext)
    patch(pipeline, "started_dbt", lambda *_: nullcontext(SimpleNamespace(models=[])))
    patch(pipeline, "run_models", run_models)
    patch(pipeline, "begin_from_blank", lambda _: False)
    patch(pipeline, "keep_blank", lambda *_: None)


def small_study(folder, name, road=None, **settings):
    site = plain_site(folder, name, truth(days=2) if road is None else road, **settings)
    return write_study(folder / f"{name}.yml", name, {"street": site})


def van_study(folder, name, readings="Ring,70\nRing,60\n"):
    """An experiment, which has no site and few models to run."""
    (folder / "run.csv").write_text(f"section,NOx (ug/m3)\n{readings}")
    experiments = "experiments: {mobile: {city: {files: run.csv}}}"
    (study := folder / f"{name}.yml").write_text(f"study: {name}\n{experiments}")
    return study


def rows(path, sql):
    with warehouse.connect(path) as connection:
        return connection.sql(sql).fetchall()


def light_pm10(path):
    sql = """
        select study, value from marts.emission_factors
        where quantity = 'pm10' and vehicle_class = 'ldv' and is_default
    """
    return dict(rows(path, sql))


def has_both_indexes(path):
    return rows(path, "select index_name from duckdb_indexes() order by 1") == [("of a mart",), ("of_raw",)]


def litter(path):
    return [file.name for file in path.parent.glob(".*") if file.suffix != ".lock"]


def results(path, study):
    """A study's rows in each mart that a bundle carries."""
    with warehouse.connect(path) as connection:
        return {
            mart: connection.execute(
                f"select * exclude ({study_column(f'marts.{mart}')}) {rows_of_study(mart)} order by all",
                {"study": study},
            ).fetchall()
            for mart in result_marts()
        }


def every_model(path):
    """All the rows of each table that dbt makes, in no order, with numbers to ten digits."""

    def rounded(value):
        return (
            f"{value:.9e}"
            if isinstance(value, float) and abs(value) > 1e-6
            else "0"
            if isinstance(value, float)
            else repr(value)
        )

    tables = rows(
        path,
        "select table_schema || '.' || table_name from information_schema.tables where table_schema != 'raw'",
    )
    with warehouse.connect(path) as connection:
        return {
            name: sorted(
                [rounded(value) for value in row] for row in connection.sql(f"from {name}").fetchall()
            )
            for (name,) in tables
            if name.startswith(("marts.", "staging."))
        }
