"""The findings that a study accepts."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from ingest.spec import Strict
from warehouse.study.values import Name

CheckName = Literal[
    "standing_offset",
    "step",
    "drift",
    "dead_analyser",
    "span_checks",
    "spikes",
    "dominant_day",
    "unit_change",
    "direction_outage",
    "lorry_drift",
    "lorries_without_nox",
    "reactive_tracer",
]


def _reason(text: str) -> str:
    if not text.strip():
        raise ValueError("say why the finding does not spoil the factor. It is printed with the result.")
    return " ".join(text.split())


class AcceptedFinding(Strict):
    """Without a quantity, it holds for all."""

    check: CheckName
    quantity: Name | None = None
    why: Annotated[str, Field(max_length=1000), AfterValidator(_reason)]
