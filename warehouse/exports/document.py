"""A table with what a reader needs to know about it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pyarrow as pa

_LONGEST_CAPTION = 1000  # TeX first sets a caption in one line, which cannot be much longer.


@dataclass(frozen=True)
class Document:
    """What every format writes. `columns` has descriptions by name, and `references` citations.

    `row_notes` has each row's caveats in short, for a format that has no place for `notes`.
    """

    table: pa.Table
    title: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)
    references: Mapping[str, str] = field(default_factory=dict)
    notes: Sequence[str] = ()
    row_notes: pa.Array | None = None

    @property
    def caption(self) -> str:
        """The title and the notes, as running text."""
        return " ".join(filter(None, (self.title, *self.notes)))

    def caption_and_notes(self) -> tuple[str, Sequence[str]]:
        """A caption with as many notes as fit in one, and the others, to stand below the table."""
        caption, rest = self.title, list(self.notes)
        while rest and len(caption) + len(rest[0]) < _LONGEST_CAPTION:
            caption = f"{caption} {rest.pop(0)}".strip()
        return (f"{caption} See the notes below the table.".strip() if rest else caption), rest

    def reference_lines(self) -> list[str]:
        """Each reference with its citation, if that says more."""
        return [name if name == full else f"{name}: {full}" for name, full in self.references.items()]
