"""Keeps the import paths of earlier releases working. `table.py` says where each has gone."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

from old_paths.table import MOVED


def _old_name(module: str, name: str) -> Any:
    homes, renamed = MOVED[module]
    if name in renamed:
        return resolve_name(renamed[name])
    if name == "__all__":
        own = (found for home in (*homes, module) for found in vars(import_module(home)))
        return [found for found in dict.fromkeys((*own, *renamed)) if not found.startswith("_")]
    if f"{module}.{name}" in MOVED:
        return import_module(f"{module}.{name}")
    # `from package import module` asks for the attribute first, perhaps while a home is being imported.
    is_submodule = PathFinder.find_spec(name, vars(sys.modules[module]).get("__path__", [])) is not None
    for home in () if name.startswith("__") or is_submodule else homes:
        if name in vars(import_module(home)):
            return getattr(import_module(home), name)
    raise AttributeError(f"module '{module}' has no attribute '{name}'")


class _Loader(Loader):
    """Loads what still stands at an old path, if anything does, and has it look up the names that left."""

    def __init__(self, present: Loader | None) -> None:
        self._present = present

    def __getattr__(self, name: str) -> Any:
        return getattr(self._present, name)

    def exec_module(self, module: ModuleType) -> None:
        path = module.__name__
        homes, renamed = MOVED[path]
        if self._present:
            self._present.exec_module(module)
        elif len(homes) == 1 and not renamed and not hasattr(module, "__path__"):
            sys.modules[path] = import_module(
                homes[0]
            )  # The very module, so that a patch of it takes effect.
            return
        vars(module)["__getattr__"] = lambda name: _old_name(path, name)


class _Finder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if fullname not in MOVED:
            return None
        is_package = any(old.startswith(f"{fullname}.") for old in MOVED)
        spec = PathFinder.find_spec(fullname, path)
        if spec is None or spec.origin is None:  # An old checkout may leave a folder of compiled files.
            spec = ModuleSpec(fullname, None, is_package=is_package)
        spec.loader = _Loader(spec.loader)
        return spec


sys.meta_path.insert(0, _Finder())
