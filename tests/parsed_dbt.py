"""Imported by the process from which tests/loaded_dbt.py forks: it loads dbt, and parses the project once."""

import gc
import os
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from dbt_common.clients.jinja import template_cache
from filelock import FileLock

import python_udfs.bindings.plugin  # noqa: F401
from warehouse.building import dbt_process
from warehouse.building.cache import cache_folder
from warehouse.building.dbt_runner import model_names
from warehouse.building.fingerprint import models_sha256

gc.disable()

# Another process parses first. That starts threads, for which a fork of this one would wait for ever.
cache_folder().mkdir(parents=True, exist_ok=True)
with FileLock(cache_folder() / "parsing.lock"):
    if not any(cache_folder().glob(f"parsed-*-{models_sha256()[:16]}.msgpack")):
        model_names()
os.environ["KERBLINE_WAREHOUSE"] = "kerbline.duckdb"
with TemporaryDirectory() as folder, chdir(folder):
    PARSED = dbt_process._parse(dbt_process._common_options(Path(folder)))
for macro in PARSED.result.macros.values() if PARSED.success else ():
    template_cache.get_node_template(macro)
gc.collect()
gc.freeze()
