"""A variant's form: the item's own fields, filled with what the instrument says now."""

import re
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from regulations.admin.scoped import RecordForm
from regulations.models import Instrument, Provision, Variant
from regulations.parts import FACTOR, Field, Nature, Part, added_ref
from regulations.resolving import Row
from regulations.resolving.overlay import restated, varied_values

_SEVERAL_LINES = (Nature.UNITS, Nature.NOTES, Nature.PROSE, Nature.FOOTNOTE, Nature.EXAMPLE)


def input_name(field: Field) -> str:
    return f"value_{field.name}"


def variant_form(
    instrument: Instrument, part: Part, inherited: Row | None, *, may_amend: bool
) -> type["VariantForm"]:
    """`inherited` is None for an added item. Without `may_amend`, only a check can be recorded."""
    declared: dict[str, Any] = {input_name(f): _input(f, part, inherited) for f in part.fields}
    if inherited:
        declared["omitted"] = forms.BooleanField(
            label=_("The instrument leaves this item out"), required=False
        )
    for field in declared.values():
        field.disabled = not may_amend
    place = {"instrument": instrument, "part": part, "inherited": inherited}
    return type("VariantForm", (VariantForm,), declared | place)


def _input(field: Field, part: Part, inherited: Row | None) -> forms.Field:
    hint = _("One to a line.") if field.nature in (Nature.UNITS, Nature.NOTES) else ""
    if inherited:
        hint = format_html("{} ICAO: {}", hint, inherited.text(field.name) or "—")
    common: dict[str, Any] = {"label": field.label, "help_text": hint}
    if field.nature is Nature.FORCE:
        return forms.ChoiceField(choices=Provision.Force.choices, **common)
    if field.nature is Nature.FLAG:
        return forms.ChoiceField(choices=[("no", _("No")), ("yes", _("Yes"))], **common)
    attrs = {"class": "vLargeTextField"}
    tall = field.nature in _SEVERAL_LINES or field.name == "lines"
    widget = forms.Textarea(attrs | {"rows": "3"}) if tall else forms.TextInput(attrs)
    return forms.CharField(
        required=field is part.fields[0], max_length=4000, widget=widget, **common
    )


class VariantForm(RecordForm[Variant]):
    instrument: Instrument
    part: Part
    inherited: Row | None

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._base = self.inherited.values if self.inherited else dict.fromkeys(self.part.field, "")
        self._before = varied_values(self._base, self.instance.values)
        self.initial.update({input_name(f): self._before[f.name] for f in self.part.fields})
        self.initial["omitted"] = self.instance.change == Variant.Change.OMITTED

    def clean_value_factor(self) -> str:
        typed: str = self.cleaned_data["value_factor"]
        if self.part.field["factor"].nature is not Nature.FACTOR or typed == self._before["factor"]:
            return typed
        factor = re.sub(r"[\s*]", "", typed).replace("e", "E").replace("−", "-").replace("–", "-")
        if not FACTOR.fullmatch(factor):
            raise forms.ValidationError(_("Write it as the table does, such as 3.048 000 E-01."))
        return factor

    def clean(self) -> dict[str, Any] | None:
        cleaned = super().clean()
        if self.errors:
            return cleaned
        variant, was = self.instance, (self.instance.change, self.instance.values)
        if self.cleaned_data.get("omitted"):
            variant.change, variant.values = Variant.Change.OMITTED, {}
        else:
            variant.change = Variant.Change.CHANGED if self.inherited else Variant.Change.ADDED
            variant.values = self._departures()
        if variant.pk is None:
            self._place(variant)
        elif was != (variant.change, variant.values) and "checked_on" not in self.changed_data:
            # The earlier check was of other values.
            self.cleaned_data |= {"checked_on": None, "checked_reference": ""}
        return self.cleaned_data

    def _departures(self) -> dict[str, str]:
        typed = {
            field.name: _tidied(field, self.cleaned_data[input_name(field)])
            for field in self.part.fields
        }
        if self.inherited and "summary" in typed:
            # Left as it was, or as it would read anyway, the summary stays inherited.
            inherited = (restated(self._base, self._before), restated(self._base, typed))
            if typed["summary"] in inherited:
                del typed["summary"]
        return {name: value for name, value in typed.items() if value != self._base[name]}

    def _place(self, variant: Variant) -> None:
        label = self.cleaned_data[input_name(self.part.fields[0])]
        variant.instrument, variant.part = self.instrument, self.part.slug
        variant.ref = self.inherited.ref if self.inherited else added_ref(label)
        if self.instrument.variants.filter(part=variant.part, ref=variant.ref).exists():
            raise forms.ValidationError(
                _(
                    "This instrument has a variant for the item already; someone may have just "
                    "added it. Open it from the list in another tab, and copy your text across."
                )
            )


def _tidied(field: Field, text: str) -> str:
    if field.nature is Nature.UNITS:
        text = re.sub("[,;]", "\n", text)  # As the pages print them: kg, t
    return "\n".join(filter(None, map(str.strip, text.splitlines())))
