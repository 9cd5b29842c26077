"""The EEA's CSV downloads, whose stamps carry their offset from UTC."""

from ingest.files.content import Content
from ingest.formats.parts.eea_table import Layout, eea_recording
from ingest.formats.parts.station_tables import require_names
from ingest.series.recording import Format, Recording

_TIME_SERIES = Layout(
    point="SamplingPoint",
    pollutant="AirPollutant",
    value="Concentration",
    unit="UnitOfMeasurement",
    start="DatetimeBegin",
    end="DatetimeEnd",
    validity="Validity",
    period="AveragingTime",
    station="AirQualityStation",
)
_UP_TO_DATE = Layout(
    point="samplingpoint_localid",
    pollutant="pollutant",
    value="value_numeric",
    unit="value_unit",
    start="value_datetime_begin",
    end="value_datetime_end",
    validity="value_validity",
    period="AveragingTime",
    station="station_code",
)


def recognises(content: Content) -> bool:
    """Whether the header is that of the time series, or of the up-to-date files."""
    return any(content.has_header(*layout.required()) for layout in (_TIME_SERIES, _UP_TO_DATE))


def read(content: Content) -> list[Recording]:
    """A series for each pollutant."""
    layout = _UP_TO_DATE if content.has_header(*_UP_TO_DATE.required()) else _TIME_SERIES
    require_names(content, "an EEA CSV file", *layout.required())
    return [eea_recording(content.table(*layout.required()), layout, content.spec)]


FORMAT = Format("eea_csv", "EEA CSV file", recognises, read)
