"""A covered part's own numbering, and the items in it that are not stated."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.widgets import FilteredSelectMultiple
from django.http import HttpRequest
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from regulations.admin.choices import item_choices
from regulations.admin.scoped import RecordForm, ScopedAdmin, editor
from regulations.models import Coverage
from regulations.parts import split_key


class _NumberingField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, dict):
            return "\n".join(f"{ref} = {number}" for ref, number in value.items())
        return value

    def clean(self, value: Any) -> Any:
        numbering = {}
        for line in filter(str.strip, super().clean(value).splitlines()):
            ref, _equals, number = (piece.strip() for piece in line.partition("="))
            if not ref or not number:
                raise forms.ValidationError(_("“%s” needs the form 4.16 = 4.17.") % line)
            numbering[ref] = number
        return numbering


class CoverageForm(RecordForm[Coverage]):
    not_stated = forms.MultipleChoiceField(
        label=_("Items not stated"),
        required=False,
        widget=FilteredSelectMultiple(_("items"), is_stacked=False),
    )
    numbering = _NumberingField(
        label=_("Own item numbers"),
        required=False,
        widget=forms.Textarea,
        help_text=_("One to a line: ICAO’s reference, then =, then the instrument’s. 4.16 = 4.17"),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        ((_part, items),) = item_choices(parts=[self.instance.part])
        self._refs = {split_key(key)[1]: name for key, name in items}
        self.fields["not_stated"].choices = self._refs.items()  # type: ignore[attr-defined]

    def clean_numbering(self) -> dict[str, str]:
        numbering: dict[str, str] = self.cleaned_data["numbering"]
        for ref in numbering:
            if ref not in self._refs and not ref.startswith("x-"):
                raise forms.ValidationError(_("This part has no item “%s”.") % ref)
        return numbering


@admin.register(Coverage)
class CoverageAdmin(ScopedAdmin[Coverage]):
    state_lookup = "instrument__state"
    form = CoverageForm
    fields = ("instrument", "part", "own_number", "not_stated", "numbering")
    readonly_fields = ("instrument", "part")
    list_display = ("instrument", "part")

    def has_module_permission(self, request: HttpRequest) -> bool:
        return False  # Reached from its instrument.

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Coverage | None = None) -> bool:
        return obj is not None and editor(request).may_amend(obj.instrument)

    has_delete_permission = has_change_permission

    def response_post_save_change(self, request: HttpRequest, obj: Coverage) -> Any:
        return redirect("admin:regulations_instrument_change", obj.instrument_id)
