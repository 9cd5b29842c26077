"""The blank warehouse that a new one begins from, kept in the cache.

It has the seeds, the views and the packaged literature. Its other tables are empty, so it is a by-product of
any build from nothing, and holds nothing of that build's data.
"""

import gzip
import os
import shutil
import zlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import duckdb

from warehouse.building.cache import cache_folder
from warehouse.building.fingerprint import code_sha256
from warehouse.building.manifest import LITERATURE, Model
from warehouse.building.memory import attach_for_storing
from warehouse.database import quoted_path


def _kept() -> Path:
    return cache_folder() / f"blank-{code_sha256()[:16]}-{duckdb.__version__}.duckdb.gz"


def begin_from_blank(database: Path) -> bool:
    """Write the blank warehouse to `database`, if the cache has it whole: gzip holds it to a checksum."""
    try:
        content = gzip.decompress(_kept().read_bytes())
    except (OSError, EOFError, zlib.error):
        return False
    if content:
        database.write_bytes(content)
    return bool(content)


def keep_blank(database: Path, models: Sequence[Model]) -> None:
    """Take the blank warehouse from one just built from nothing, with no literature of the user's."""
    kept, blank = _kept(), database.with_name("blank.duckdb")
    filled = ["raw.warehouse_format", "raw.models"] + [
        model.relation
        for model in models
        if model.materialized == "seed" or (model.is_table and model.domain == LITERATURE)
    ]
    written = kept.with_suffix(f".{os.getpid()}-{database.parent.name}")
    with suppress(OSError, duckdb.IOException):  # The next new warehouse then takes longer.
        kept.parent.mkdir(parents=True, exist_ok=True)
        try:
            with gzip.open(written, "wb", compresslevel=1) as packed:
                with attach_for_storing(blank) as connection:
                    connection.execute(f"attach {quoted_path(database)} as built (read_only)")
                    connection.execute("copy from database built to kerbline (schema)")
                    for table in filled:
                        connection.execute(f"insert into kerbline.{table} from built.{table}")
                    connection.execute("checkpoint kerbline")
                with blank.open("rb") as file:
                    shutil.copyfileobj(file, packed)
            written.replace(kept)
        finally:
            written.unlink(missing_ok=True)
        for older in set(kept.parent.glob("blank-*.duckdb.gz")) - {kept}:
            older.unlink()
