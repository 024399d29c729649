"""A FilterSet over resolved or computed values, which no database table holds."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Generic, Self, TypeVar

import django_filters
from django import forms
from django.http import QueryDict
from django.utils.choices import BaseChoiceIterator
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

_T = TypeVar("_T")
Choices = Sequence[tuple[str, StrOrPromise]]
YES_NO = [("yes", _("Yes")), ("no", _("No"))]
_ANY = _("Any")
_SPELLED = {"true": "yes", "1": "yes", "on": "yes", "false": "no", "0": "no"}


class _Fixed(BaseChoiceIterator):
    """Choices that a form need not copy. Copying them was an eighth of a filtered page."""

    def __init__(self, choices: Choices) -> None:
        self._choices = [(key, str(label)) for key, label in choices]

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return iter(self._choices)

    def __deepcopy__(self, memo: object) -> Self:
        return self


class FixedChoiceFilter(django_filters.Filter):
    field_class = forms.ChoiceField

    def __init__(self, label: StrOrPromise, choices: Choices, **extra: Any) -> None:
        super().__init__(label=label, choices=_Fixed(choices), **extra)


class _Values(list[_T]):
    """As much of a queryset as a FilterSet asks for, over values that no table holds."""

    model = None

    def all(self) -> Self:
        return self


class ValueFilterSet(django_filters.FilterSet, Generic[_T]):
    """Filters resolved or computed values. Each filter is a test of one value."""

    def __init__(self, data: QueryDict, values: Iterable[_T]) -> None:
        self._asked = {name: str(value) for name, value in data.items()}
        super().__init__(self._asked, _Values(values))  # type: ignore[arg-type]
        self._tests: dict[str, Callable[[_T, Any], bool]] = {}

    def add_text(self, test: Callable[[_T, str], bool]) -> None:
        self.filters["q"] = django_filters.CharFilter(label=_("Text"), max_length=200)
        self._tests["q"] = test

    def add_choice(
        self,
        name: str,
        label: StrOrPromise,
        choices: Choices,
        of: Callable[[_T], object] | None,
        blank: StrOrPromise = _ANY,
    ) -> None:
        """`of` gives what a value must equal to pass. With none, the choice narrows nothing."""
        self.filters[name] = FixedChoiceFilter(label, [("", blank), *choices])
        self._tests[name] = lambda value, chosen: of is None or of(value) == chosen

    def add_flag(self, name: str, label: StrOrPromise, of: Callable[[_T], object]) -> None:
        if typed := self._asked.get(name):
            self._asked[name] = _SPELLED.get(typed.lower(), typed)
        self.add_choice(name, label, YES_NO, lambda value: "yes" if of(value) else "no")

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
