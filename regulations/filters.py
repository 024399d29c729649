"""The filters of every list. A page, its exports and its JSON all take the same ones."""

import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from decimal import Decimal
from math import pi
from typing import Any, Generic, Self, TypeVar

import django_filters
from django import forms
from django.db.models import QuerySet
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from regulations.comparison import Comparison, Finding, Kind, departures
from regulations.comparison.suspects import FACTOR
from regulations.models import Difference, Level, State
from regulations.parts import PARTS, Field, Nature, Status
from regulations.resolving import Library, ResolvedInstrument, Row, Table
from regulations.typography import bare
from regulations.words import has_words, spaced_words

_T = TypeVar("_T")
_Choices = Sequence[tuple[str, StrOrPromise]]
_YES_NO = [("yes", _("Yes")), ("no", _("No"))]
_SPELLED = {"true": "yes", "1": "yes", "on": "yes", "false": "no", "0": "no"}


class _Values(list[_T]):
    """As much of a queryset as a FilterSet asks for, over values that no table holds."""

    model = None

    def all(self) -> Self:
        return self


class _ValueFilterSet(django_filters.FilterSet, Generic[_T]):
    """Filters resolved or computed values. Each filter is a test of one value."""

    def __init__(self, data: QueryDict, values: Iterable[_T]) -> None:
        self._asked = {name: str(value) for name, value in data.items()}
        super().__init__(self._asked, _Values(values))  # type: ignore[arg-type]
        self._tests: dict[str, Callable[[_T, Any], bool]] = {}

    def _text(self, test: Callable[[_T, str], bool]) -> None:
        self.filters["q"] = django_filters.CharFilter(label=_("Text"), max_length=200)
        self._tests["q"] = test

    def _choice(
        self, name: str, label: StrOrPromise, choices: _Choices, of: Callable[[_T], object]
    ) -> None:
        self.filters[name] = django_filters.ChoiceFilter(
            label=label, choices=choices, empty_label=_("Any")
        )
        self._tests[name] = lambda value, chosen: of(value) == chosen

    def _flag(self, name: str, label: StrOrPromise, of: Callable[[_T], object]) -> None:
        if typed := self._asked.get(name):
            self._asked[name] = _SPELLED.get(typed.lower(), typed)
        self._choice(name, label, _YES_NO, lambda value: "yes" if of(value) else "no")

    def filter_queryset(self, queryset: Any) -> Any:
        for name, test in self._tests.items():
            if chosen := self.form.cleaned_data.get(name):
                queryset = [value for value in queryset if test(value, chosen)]
        return queryset

    @property
    def values(self) -> list[_T]:
        """What passes. An invalid filter is left out, and `errors` says so."""
        return list(self.qs)

    @property
    def description(self) -> str:
        """The filters in words, for a page or a printout; empty if there are none."""
        self.is_valid()
        return describe(self.form, self._tests)


def describe(form: forms.BaseForm, names: Iterable[str]) -> str:
    said = []
    for name in names:
        if value := form.cleaned_data.get(name):
            field = form.fields[name]
            is_choice = isinstance(value, str) and isinstance(field, forms.ChoiceField)
            labels = dict(field.choices) if is_choice else {}  # type: ignore[attr-defined]
            said.append(f"{field.label}: {labels.get(value, value)}")
    return "; ".join(said)


class RowFilter(_ValueFilterSet[Row]):
    def __init__(self, data: QueryDict, resolved: ResolvedInstrument, table: Table) -> None:
        super().__init__(data, table.rows)
        self.table = table
        part = table.part
        self._text(_row_has)
        groups = dict.fromkeys(row.group for row in table.baseline.values() if row.group)
        if part.slug == "table-c-1":
            kinds = [(kind, kind) for kind in sorted(groups)]
            self._choice("kind", _("Kind of quantity"), kinds, lambda row: row.group)
            self._flag("exact", _("Exact"), lambda row: row.values["exact"] == "yes")
        elif groups:
            choices = [(_group_key(group), group) for group in groups]
            self._choice("group", _("Group"), choices, lambda row: _group_key(row.group))
        if "alternative" in part.field:
            self._flag("alternative", _("Has an alternative"), lambda row: row.lines("alternative"))
        if not table.instrument.is_baseline:
            found = departures(resolved).by_item
            self._flag("departs", _("Departs from ICAO"), lambda row: row.key in found)
        names = ["ref", *(field.name for field in part.columns)]
        self.filters["sort"] = django_filters.ChoiceFilter(
            label=_("Sort by"),
            choices=[(sign + name, name) for name in names for sign in ("", "-")],
            widget=forms.HiddenInput(),
        )

    @property
    def sort(self) -> str:
        self.is_valid()
        return str(self.form.cleaned_data.get("sort") or "")

    def filter_queryset(self, queryset: Any) -> Any:
        rows = super().filter_queryset(queryset)
        descending = self.sort.startswith("-")
        if field := self.table.part.field.get(self.sort.lstrip("-")):
            return sorted(rows, key=lambda row: _order(field, row), reverse=descending)
        return rows[::-1] if descending else rows  # Printed order puts 1.9 before 1.10.


def _group_key(group: str) -> str:
    """`4. Mechanics` is `4`; `Attachment B. Guidance…` is `b`."""
    return group.partition(".")[0].rpartition(" ")[2].lower()


def _row_has(row: Row, typed: str) -> bool:
    return has_words(row.words, typed)


def _order(field: Field, row: Row) -> tuple[Any, ...]:
    value = row.values[field.name]
    if field.nature is Nature.FACTOR:
        number = value.replace("1/π", str(1 / pi))
        return (Decimal(number) if FACTOR.fullmatch(value) else Decimal(0),)
    if row.part.slug == "table-3-1" and (power := re.fullmatch(r"10(-?\d{1,3})", bare(value))):
        return (0, int(power[1]))
    return (1, not value, value.casefold())


class FindingFilter(_ValueFilterSet[Finding]):
    def __init__(self, data: QueryDict, comparison: Comparison) -> None:
        super().__init__(data, comparison.findings)
        self._choice("kind", _("Kind"), Kind.choices, lambda finding: finding.kind)
        self._choice("part", _("Part"), _part_names(), lambda finding: finding.part.slug)
        statuses = [*Status.choices, ("note", _("Note"))]
        self._choice("status", _("Status"), statuses, _status_of)
        self._flag("notifiable", _("May need notifying"), lambda finding: finding.notifiable)


def _status_of(finding: Finding) -> str:
    return "note" if finding.in_note else finding.status


def _part_names() -> _Choices:
    return [(slug, part.name) for slug, part in PARTS.items()]


class InstrumentFilter(_ValueFilterSet[ResolvedInstrument]):
    def __init__(self, data: QueryDict, instruments: Iterable[ResolvedInstrument]) -> None:
        super().__init__(data, instruments)
        self._text(_instrument_has)
        self.filters["q"].label = _("State or instrument")


class MatrixFilter(InstrumentFilter):
    """Chooses the matrix's columns by text; its other filters choose the findings."""

    def __init__(self, data: QueryDict, instruments: Iterable[ResolvedInstrument]) -> None:
        super().__init__(data, instruments)
        self._choice("part", _("Part"), _part_names(), str)
        self._choice("kind", _("Kind"), Kind.choices, str)
        self.filters["kind"].extra["empty_label"] = _("All but notation")
        self._tests |= dict.fromkeys(("part", "kind"), lambda _instrument, _chosen: True)

    def admits(self, finding: Finding) -> bool:
        part, kind = (self.form.cleaned_data.get(name) for name in ("part", "kind"))
        of_kind = finding.kind == kind if kind else finding.kind != Kind.NOTATION
        return of_kind and (not part or finding.part.slug == part)


def _instrument_has(resolved: ResolvedInstrument, typed: str) -> bool:
    """Several may be asked for at once, with commas between."""
    instrument = resolved.instrument
    text = spaced_words(instrument.short_title, instrument.slug, instrument.source)
    return any(has_words(text, wanted) for wanted in typed.split(",") if wanted.strip())


class DifferenceFilter(django_filters.FilterSet):
    """The public register: approved entries that apply on one day."""

    q = django_filters.CharFilter(label=_("Text"), max_length=200, method="_later")
    state = django_filters.ModelChoiceFilter(
        label=_("State"), queryset=State.objects.all(), to_field_name="slug", empty_label=_("Any")
    )
    level = django_filters.ChoiceFilter(
        label=_("Level"), choices=Level.choices, empty_label=_("Any")
    )
    significant = django_filters.ChoiceFilter(
        label=_("Significant"), choices=_YES_NO, method="_significant", empty_label=_("Any")
    )
    as_of = django_filters.DateFilter(
        label=_("As of"),
        method="_later",
        input_formats=["%Y-%m-%d"],
        error_messages={"invalid": _("Give a real date as year-month-day, such as 2010-11-18.")},
    )

    def __init__(self, data: QueryDict, library: Library) -> None:
        super().__init__(data, Difference.objects.select_related("state"))
        self.library = library

    def _later(self, entries: QuerySet[Difference], *_given: object) -> QuerySet[Difference]:
        return entries

    def _significant(
        self, entries: QuerySet[Difference], name: str, value: str
    ) -> QuerySet[Difference]:
        return entries.filter(significant=value == "yes")

    @property
    def day(self) -> date:
        self.is_valid()
        return self.form.cleaned_data.get("as_of") or timezone.localdate()

    @property
    def values(self) -> list[Difference]:
        entries = list(self.qs.applying_on(self.day))  # type: ignore[attr-defined]
        # Matched here, since the two databases fold case and accents differently.
        wanted = self.form.cleaned_data.get("q")
        return [entry for entry in entries if not wanted or self._has(entry, wanted)]

    def _has(self, entry: Difference, wanted: str) -> bool:
        headings = map(self.library.heading, entry.items)
        fields = (entry.state.name, entry.national_reference, entry.text, entry.comments)
        return has_words(spaced_words(*headings, *fields), wanted)

    @property
    def description(self) -> str:
        self.is_valid()
        return describe(self.form, self.filters)
