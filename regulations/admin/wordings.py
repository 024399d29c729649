from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from regulations.admin.choices import item_choices
from regulations.admin.scoped import RecordForm, ScopedAdmin, editor
from regulations.models import Instrument, User, Wording
from regulations.parts import item_key, split_key
from regulations.resolving import current_library


def _may_word(user: User, instrument: Instrument) -> bool:
    """ICAO's rows stay as they are; a superuser may still set its wording beside them."""
    return user.is_superuser or user.may_amend(instrument)


class NewWordingForm(RecordForm[Wording]):
    item = forms.ChoiceField(label=_("Item"))
    user: User

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        own = self.user.own_instruments().values_list("pk", flat=True)
        adding = [each for pk, each in current_library().by_id.items() if pk in own]
        self.fields["item"].choices = [("", "---------"), *item_choices(adding)]  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any] | None:
        cleaned = super().clean()
        instrument, key = self.cleaned_data.get("instrument"), self.cleaned_data.get("item")
        if not instrument or not key:
            return cleaned
        part, ref = self.instance.part, self.instance.ref = split_key(key)
        if not _may_word(self.user, instrument):
            self.add_error("instrument", _("Only a Reviewer changes a published instrument."))
        elif current_library().by_id[instrument.pk].row(key) is None:
            self.add_error("item", _("The instrument does not have this item."))
        elif instrument.wordings.filter(part=part, ref=ref).exists():
            self.add_error("item", _("This item has its wording already. Change it from the list."))
        return cleaned


@admin.register(Wording)
class WordingAdmin(ScopedAdmin[Wording]):
    state_lookup = "instrument__state"
    form = RecordForm[Wording]
    list_display = ("heading", "instrument")
    list_filter = (("instrument", admin.RelatedOnlyFieldListFilter), "part")
    search_fields = ("ref", "text")

    def sections(self, request: HttpRequest, obj: Wording | None) -> Any:
        return [(None, {"fields": ("instrument", "heading" if obj else "item", "text")})]

    def get_readonly_fields(self, request: HttpRequest, obj: Wording | None = None) -> list[str]:
        return ["instrument", "heading"] if obj else []

    def get_form(
        self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any
    ) -> Any:
        if obj is None:
            kwargs["form"] = type("Form", (NewWordingForm,), {"user": editor(request)})
        return super().get_form(request, obj, change, **kwargs)

    def has_change_permission(self, request: HttpRequest, obj: Wording | None = None) -> bool:
        allowed = obj is None or _may_word(editor(request), obj.instrument)
        return allowed and super().has_change_permission(request)

    has_delete_permission = has_change_permission

    @admin.display(description=_("Item"), ordering="ref")
    def heading(self, wording: Wording) -> str:
        return current_library().heading(item_key(wording.part, wording.ref))
