"""Kerbline's Python interface: `build` a warehouse, `add_literature`, `connect` to it and `export`."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ingest.errors import InputError

if TYPE_CHECKING:
    from warehouse.building.catalogue import list_studies, remove
    from warehouse.building.pipeline import BuildResult, build, rebuild
    from warehouse.database import connect
    from warehouse.exports import ExportResult, export
    from warehouse.literature.store import LiteratureResult, add_literature

__all__ = [
    "BuildResult",
    "ExportResult",
    "InputError",
    "LiteratureResult",
    "add_literature",
    "build",
    "connect",
    "export",
    "list_studies",
    "rebuild",
    "remove",
]

_MODULES = {
    "building.catalogue": ("list_studies", "remove"),
    "database": ("connect",),
    "exports": ("ExportResult", "export"),
    "literature.store": ("LiteratureResult", "add_literature"),
    "building.pipeline": ("BuildResult", "build", "rebuild"),
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that the command line starts quickly.
    if name == "literature":
        return import_module("warehouse.literature")
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"warehouse.{module}"), name)
    raise AttributeError(f"module 'warehouse' has no attribute '{name}'")
