"""Imported by the process from which tests/loaded_dbt.py forks: it loads dbt, and parses the project once."""

import gc
import os
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

gc.disable()

from dbt_common.clients.jinja import template_cache  # noqa: E402

import python_udfs.bindings.plugin  # noqa: E402, F401
from warehouse.building import dbt_process  # noqa: E402

os.environ["KERBLINE_WAREHOUSE"] = "kerbline.duckdb"
with TemporaryDirectory() as folder, chdir(folder):
    # The static parser starts threads, for which a fork would wait for ever.
    PARSED = dbt_process._parse([*dbt_process._common_options(Path(folder)), "--no-static-parser"])
for macro in PARSED.result.macros.values() if PARSED.success else ():
    template_cache.get_node_template(macro)
gc.collect()
gc.freeze()
