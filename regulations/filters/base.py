"""A FilterSet over resolved or computed values, which no database table holds."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, Generic, Self, TypeVar

import django_filters
from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

_T = TypeVar("_T")
_Narrowing = Callable[[list[_T], str], list[_T]]
Choices = Sequence[tuple[str, StrOrPromise]]
YES_NO = [("yes", _("Yes")), ("no", _("No"))]
_ANY, _TEXT = _("Any"), _("Text")
_SPELLED = {"true": "yes", "1": "yes", "on": "yes", "false": "no", "0": "no"}


class _ChoiceFilter(django_filters.Filter):
    field_class = forms.ChoiceField

    def __init__(self, label: StrOrPromise, choices: Choices, **extra: Any) -> None:
        super().__init__(label=label, choices=[(key, str(name)) for key, name in choices], **extra)


class _Values(list[_T]):
    """As much of a queryset as a FilterSet asks for, over values that no table holds."""

    model = None

    def all(self) -> Self:
        return self


class _Form(forms.Form):
    def __init__(self, fields: dict[str, forms.Field], data: dict[str, str]) -> None:
        super().__init__(data)
        self.fields = fields  # Shared, not copied: nothing changes them.


class Criteria(Generic[_T]):
    """The filters that suit one list, each with how it narrows the values."""

    def __init__(self) -> None:
        self.filters: dict[str, django_filters.Filter] = {}
        self.narrowings: dict[str, _Narrowing[_T]] = {}
        self.flags: set[str] = set()

    def add_text(self, narrow: _Narrowing[_T], label: StrOrPromise = _TEXT) -> None:
        self.filters["q"] = django_filters.CharFilter(label=label, max_length=200)
        self.narrowings["q"] = narrow

    def add_choice(
        self,
        name: str,
        label: StrOrPromise,
        choices: Choices,
        of: Callable[[_T], object] | None,
        blank: StrOrPromise = _ANY,
    ) -> None:
        """`of` gives what a value must equal to pass. With none, the choice narrows nothing."""
        self.filters[name] = _ChoiceFilter(label, [("", blank), *choices])

        def narrow(values: list[_T], chosen: str) -> list[_T]:
            return [each for each in values if of(each) == chosen] if of else values

        self.narrowings[name] = narrow

    def add_flag(self, name: str, label: StrOrPromise, of: Callable[[_T], object]) -> None:
        self.flags.add(name)
        self.add_choice(name, label, YES_NO, lambda value: "yes" if of(value) else "no")

    def add_order(self, names: Iterable[str]) -> None:
        orders = [(sign + name, name) for name in names for sign in ("", "-")]
        self.filters["sort"] = _ChoiceFilter(_("Sort by"), orders, widget=forms.HiddenInput())


class ValueFilterSet(django_filters.FilterSet, Generic[_T]):
    def __init__(self, data: QueryDict, values: Iterable[_T], criteria: Criteria[_T]) -> None:
        self._asked = {name: str(data[name]) for name in criteria.filters if name in data}
        for name in criteria.flags & self._asked.keys():
            self._asked[name] = _SPELLED.get(self._asked[name].lower(), self._asked[name])
        super().__init__(self._asked, _Values(values))  # type: ignore[arg-type]
        self.filters.update(criteria.filters)
        self._narrowings = criteria.narrowings

    @cached_property
    def form(self) -> forms.Form:
        return _Form({name: each.field for name, each in self.filters.items()}, self._asked)

    def filter_queryset(self, queryset: Any) -> Any:
        for name, narrow in self._narrowings.items():
            if chosen := self.form.cleaned_data.get(name):
                queryset = narrow(queryset, chosen)
        return queryset

    @property
    def values(self) -> list[_T]:
        """What passes. An invalid filter is left out, and `errors` says so."""
        return list(self.qs)

    @property
    def description(self) -> str:
        """The filters in words, for a page or a printout; empty if there are none."""
        self.is_valid()
        return describe(self.form, self._narrowings)


def describe(form: forms.BaseForm, names: Iterable[str]) -> str:
    said = []
    for name in names:
        if value := form.cleaned_data.get(name):
            field = form.fields[name]
            is_choice = isinstance(value, str) and isinstance(field, forms.ChoiceField)
            labels = dict(field.choices) if is_choice else {}  # type: ignore[attr-defined]
            said.append(f"{field.label}: {labels.get(value, value)}")
    return "; ".join(said)
