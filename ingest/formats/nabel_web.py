"""The CSV of NABEL's web query: a preamble, then columns with their unit in brackets."""

import re

from ingest.files.content import Content
from ingest.formats.parts.nabel_names import nabel_variable
from ingest.formats.parts.station_offers import bracketed_unit, offer, without_rivals
from ingest.formats.parts.station_tables import has_names, head_text, numeric_columns, require_names
from ingest.series.recording import Format, Offer, Recording
from ingest.spec import TimeSpec

_STAMPS = ("Date/time", "Datum/Zeit", "Date/heure", "Data/ora")
_PERIODS = {
    r"hourly|stunden|(moyennes|medie) (horaires|orarie)": {"marks": "end", "duration": "1h"},
    r"daily|tages|(moyennes|medie) (journali|giornalier)": {"marks": "start", "duration": "1d"},
}


def _stamp_column(content: Content) -> str | None:
    return next((name for name in _STAMPS if has_names(content, name)), None)


def recognises(content: Content) -> bool:
    """Whether the preamble gives NABEL as the source. Without that, the table could be anybody's."""
    is_named = re.search(r"(source|quelle|fonte)\W+nabel\b", head_text(content))
    return bool(is_named and _stamp_column(content))


def _offer(name: str, preamble: list[str]) -> Offer:
    label = name.partition("[")[0].strip()
    unit = re.sub(r"(?i) *(eq\.?|as|als) *NO2$", "", bracketed_unit(name) or "") if "[" in name else None
    # Beside daily means, ozone is the day's highest hour.
    is_maximum = any(
        re.search(rf"\b{re.escape(label.lower())} ?:[^,]*(ma[xs]|h.chst|highest)", t) for t in preamble
    )
    return offer(name, unit, None if is_maximum else nabel_variable(label))


def read(content: Content) -> list[Recording]:
    """The series, on Central European Time without summer time."""
    stamp = _stamp_column(content) or _STAMPS[0]
    require_names(content, "a NABEL web query", stamp)
    top = head_text(content)
    preamble = [line.strip(' \t"') for line in top[: top.find(stamp.lower())].splitlines()]
    sheet = content.table(stamp)
    period = next((own for words, own in _PERIODS.items() if any(re.match(words, t) for t in preamble)), {})
    time = TimeSpec.model_validate({"columns": [stamp], "zone": "+01:00", **period})
    numeric = numeric_columns(sheet, [stamp])
    offers = [_offer(name, preamble) for name in sheet.header if name in numeric or name.endswith("]")]
    return [Recording(sheet, time, without_rivals(offers))]


FORMAT = Format("nabel_web", "NABEL web query", recognises, read)
