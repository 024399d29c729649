"""Chooses findings, and the instruments to list or compare."""

from collections.abc import Iterable

from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from regulations.comparison import Comparison, Finding, Kind
from regulations.filters.base import Choices, ValueFilterSet
from regulations.parts import PARTS, Status
from regulations.resolving import ResolvedInstrument
from regulations.words import has_words, spaced_words


class FindingFilter(ValueFilterSet[Finding]):
    def __init__(self, data: QueryDict, comparison: Comparison) -> None:
        super().__init__(data, comparison.findings)
        self.add_choice("kind", _("Kind"), Kind.choices, lambda finding: finding.kind)
        self.add_choice("part", _("Part"), _part_names(), lambda finding: finding.part.slug)
        statuses = [*Status.choices, ("note", _("Note"))]
        self.add_choice("status", _("Status"), statuses, _status_of)
        self.add_flag("notifiable", _("May need notifying"), lambda finding: finding.notifiable)


def _status_of(finding: Finding) -> str:
    return "note" if finding.in_note else finding.status


def _part_names() -> Choices:
    return [(slug, part.name) for slug, part in PARTS.items()]


class InstrumentFilter(ValueFilterSet[ResolvedInstrument]):
    def __init__(self, data: QueryDict, instruments: Iterable[ResolvedInstrument]) -> None:
        super().__init__(data, instruments)
        self.add_text(_instrument_has)
        self.filters["q"].label = _("State or instrument")


class MatrixFilter(InstrumentFilter):
    """Chooses the matrix's columns by text; its other filters choose the findings."""

    def __init__(self, data: QueryDict, instruments: Iterable[ResolvedInstrument]) -> None:
        super().__init__(data, instruments)
        self.add_choice("part", _("Part"), _part_names(), None)
        self.add_choice("kind", _("Kind"), Kind.choices, None, _("All but notation"))

    def admits(self, finding: Finding) -> bool:
        part, kind = (self.form.cleaned_data.get(name) for name in ("part", "kind"))
        of_kind = finding.kind == kind if kind else finding.kind != Kind.NOTATION
        return of_kind and (not part or finding.part.slug == part)


def _instrument_has(resolved: ResolvedInstrument, typed: str) -> bool:
    """Several may be asked for at once, with commas between."""
    instrument = resolved.instrument
    text = spaced_words(instrument.short_title, instrument.slug, instrument.source)
    return any(has_words(text, wanted) for wanted in typed.split(",") if wanted.strip())
