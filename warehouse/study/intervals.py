"""The keys of study.yml that say which times count. docs/intervals.md describes them."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, PlainSerializer, PlainValidator, model_validator

from ingest.spec import Seconds, Strict
from ingest.time.durations import DAY_S, parse_duration
from warehouse.study.values import Name, Period
from warehouse.study.variables import variable_name

WHOLE_SPECTRUM = "spectrum"  # In place of a quantity.

Variable = Annotated[str, AfterValidator(variable_name)]


class Samples(Strict):
    """Each of the kerbside's samples of a quantity is an interval."""

    samples_of: Variable


def _interval(value: Any) -> int | Samples:
    if isinstance(value, dict | Samples):
        return Samples.model_validate(value)
    following = "For intervals that follow the samples, write {samples_of: pm10}."
    try:
        seconds = parse_duration(str(value))
    except ValueError as error:
        raise ValueError(f"{error} {following}") from None
    if seconds < 600 or DAY_S % seconds:
        raise ValueError(
            f"the interval must be from 10min to 1d and divide a day evenly, as 30min or 3h do. {following}"
        )
    return seconds


Interval = Annotated[
    int | Samples,
    PlainValidator(_interval),
    PlainSerializer(lambda value: value.model_dump() if isinstance(value, Samples) else value),
]


class ExcludedPeriod(Period):
    """With neither a quantity nor a station, it takes whole intervals. `every` is in elapsed time."""

    quantity: Variable | None = None
    station: Name | None = None
    every: Seconds | None = None

    @property
    def is_plain(self) -> bool:
        """Whether it holds once, and for the whole site."""
        return not (self.quantity or self.station or self.every)

    @model_validator(mode="after")
    def _leaves_time_between_repeats(self) -> Self:
        if self.every and self.every <= (self.end - self.start).total_seconds():
            raise ValueError(
                "the period lasts as long as every, or longer, so nothing would be left. "
                "Give from and to of the first repeat only, with their times of day."
            )
        return self
