"""The register of formats: each module here sets FORMAT, and has its name."""

import pkgutil
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ingest.files.content import Content
    from ingest.series.recording import Format


def format_names() -> list[str]:
    """The names alone, without the third of a second that the readers take to load."""
    return sorted(module.name for module in pkgutil.iter_modules(__path__) if not module.ispkg)


@cache
def formats() -> dict[str, "Format"]:
    """Every format by name, in the order in which they are tried."""
    found: list[Format] = [import_module(f"{__name__}.{name}").FORMAT for name in format_names()]
    return {one.name: one for one in sorted(found, key=lambda one: (one.name == "table", one.is_fallback))}


def format_of(content: "Content") -> "Format":
    """The format that the source states, or else the first that recognises the content."""
    if content.spec.format:
        return formats()[content.spec.format]
    return next(one for one in formats().values() if one.recognises(content))
