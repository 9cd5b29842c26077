"""What a user should be told about a built study, beyond its numbers: marts.findings, as text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields

import duckdb

from ingest.errors import InputError
from warehouse.database import Connection

EXPERIMENT_CHECK = "experiment_note"
_SIZE_CHECKS = (
    *("range_not_measured", "no_size_ranges", "empty_bins", "inseparable_modes", "correction_not_applied"),
)
_SOURCE_CHECKS = (
    *("pmf_failed", "pmf_poor_fit", "pmf_two_labels", "pmf_unstable", "pmf_unused_label"),
    *("pmf_unattributed", "pmf_rotation", "missing_tracer", "partial_tracer", "tracers_disagree"),
)


@dataclass(frozen=True)
class Finding:
    """A row of marts.findings. `other_method` is its dilution method, unless that is the site's default."""

    study: str
    site: str | None
    quantity: str | None
    check_name: str
    effect: float | None
    is_serious: bool
    message: str
    dilution_method: str | None
    other_method: str | None
    accepted_reason: str | None
    study_lines: str | None
    derived_quantities: list[str] = field(compare=False)

    def concerns(self, quantity: str | None) -> bool:
        """Whether it is about this quantity or what that is made from. None stands for any."""
        return quantity is None or self.quantity in (None, quantity) or quantity in self.derived_quantities

    @property
    def is_open(self) -> bool:
        """Whether it is serious, and the study has not accepted it."""
        return self.is_serious and self.accepted_reason is None

    @property
    def goes_with_value(self) -> bool:
        """Whether its factor must not be shown without it."""
        return self.is_serious or self.accepted_reason is not None

    def _label(self, quantity: str | None) -> str:
        standing = "Serious" if self.is_open else "Accepted" if self.goes_with_value else "Minor"
        names = (self.check_name, quantity, self.other_method and f"under {self.other_method}")
        return f"{standing} finding ({', '.join(filter(None, names))})"

    @property
    def label(self) -> str:
        """Its standing and its name, as in "Serious finding (step, pm10)"."""
        return self._label(self.quantity)

    @property
    def text(self) -> str:
        """Its message, with its label and the study's reason if it goes with the value."""
        if not self.goes_with_value:
            return self.message
        reason = f" The study's reason: {sentence(self.accepted_reason)}" if self.accepted_reason else ""
        label = self._label(None) if self.message.startswith(f"{self.quantity}: ") else self.label
        return f"{label}: {self.message}{reason}"

    @property
    def lines_to_paste(self) -> str:
        """The lines for the study file. There are none once the study has accepted it."""
        return (self.study_lines or "").rstrip() if self.accepted_reason is None else ""

    @property
    def place(self) -> str:
        """What leads its text among those of several studies. An experiment's begins with its name."""
        if self.check_name == EXPERIMENT_CHECK:
            return f"{self.study} / "
        return f"{self.study}: " if self.site is None else f"{self.study} / {self.site}: "

    @property
    def warning(self) -> str:
        """Its text, and below it the lines to paste."""
        return "\n".join(filter(None, (self.text, self.lines_to_paste)))


def sentence(text: str) -> str:
    """A user's text with a full stop, so that more can follow it."""
    return text if text.endswith((".", "!", "?")) else f"{text}."


def read_findings(connection: Connection, studies: Sequence[str] | None = None) -> list[Finding]:
    """The findings of these studies, or of all, in the mart's order."""
    if studies is not None and not studies:
        return []
    sql = f"""
        select {", ".join(one.name for one in fields(Finding))}
        from (
            select f.*, case when not m.is_default then dilution_method end as other_method
            from marts.findings f left join marts.dilution_methods m using (study, site, dilution_method)
        )
        order by study, site, is_serious desc, abs(effect) desc nulls last,
            greatest(abs(ldv_effect), abs(hdv_effect)) desc nulls last, check_name, quantity, message
    """
    try:
        found = [Finding(*row) for row in connection.execute(sql).fetchall()]
    except duckdb.CatalogException:
        raise InputError("the warehouse lacks marts.findings. Run kerbline rebuild.") from None
    return [finding for finding in found if studies is None or finding.study in studies]


def site_findings(connection: Connection, site: Sequence[str]) -> list[Finding]:
    """The findings of one site, given as its study and its name."""
    return [finding for finding in read_findings(connection, site[:1]) if finding.site == site[1]]


def as_warnings(findings: Sequence[Finding]) -> list[str]:
    """Each led by its study and site, and the serious ones of all sites first."""
    return [one.place + one.warning for one in sorted(findings, key=lambda one: not one.is_open)]


def site_warnings(connection: Connection, site: list[str]) -> list[str]:
    """Every warning about one site, given as its study and its name."""
    return [finding.warning for finding in site_findings(connection, site)]


def warnings_for(connection: Connection, studies: Sequence[str]) -> list[str]:
    """The warnings about these studies, other than those about their experiments."""
    found = read_findings(connection, studies)
    return as_warnings([finding for finding in found if finding.check_name != EXPERIMENT_CHECK])


def fit_warnings(connection: Connection, site: list[str]) -> Iterator[str]:
    """Faults that the fit of a site's factors shows, and errors that last."""
    return (one.warning for one in site_findings(connection, site) if one.dilution_method)


def size_warnings(connection: Connection, site: list[str]) -> Iterator[str]:
    """Sizes that have no factor, and corrections that could not be made."""
    return (one.warning for one in site_findings(connection, site) if one.check_name in _SIZE_CHECKS)


def source_warnings(connection: Connection, site: list[str]) -> Iterator[str]:
    """A PMF that failed or is unstable, and tracers that are missing or disagree."""
    return (one.warning for one in site_findings(connection, site) if one.check_name in _SOURCE_CHECKS)
