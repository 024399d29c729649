"""The filter controls and download links of a list.

They are built here, and remembered, because as templates they cost more than filtering does.
"""

from functools import lru_cache
from html import escape

from django import forms, template
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

register = template.Library()


@register.filter
def control(bound: forms.BoundField) -> SafeString:
    field, value = bound.field, str(bound.value() or "")
    if bound.is_hidden:
        return SafeString(f'<input type="hidden" name="{bound.name}" value="{escape(value)}">')
    label = f'<label for="id_{bound.name}">{escape(str(bound.label))}</label>'
    invalid = ' aria-invalid="true"' if bound.name in bound.form.errors else ""
    common = f'id="id_{bound.name}" name="{bound.name}"{invalid}'
    if isinstance(field, forms.ChoiceField):
        options = _options(tuple(field.widget.choices), value[:100])
        return SafeString(f'<div class="field">{label}<select {common}>{options}</select></div>')
    common += f' value="{escape(value)}"'
    if isinstance(field, forms.DateField):
        widget = f'<input {common} size="12" placeholder="YYYY-MM-DD">'
        return SafeString(f'<div class="field">{label}{widget}</div>')
    return SafeString(f'<div class="field grow">{label}<input type="search" {common}></div>')


@lru_cache(maxsize=64)
def _options(choices: tuple[tuple[object, object], ...], chosen: str) -> str:
    return "".join(
        f'<option value="{escape(str(key))}"{" selected" if str(key) == chosen else ""}>'
        f"{escape(str(name))}</option>"
        for key, name in choices
    )


@register.simple_tag(takes_context=True)
def downloads(context: template.RequestContext, base: str, json: str = "") -> SafeString:
    """Links to the list, filtered as it is, in each format."""
    query = context.request.GET.urlencode()
    addresses = {name: f"{base}.{name.lower()}" for name in ("PDF", "XLSX", "CSV")} | {"JSON": json}
    links = " ".join(
        f'<a href="{escape(f"{address}?{query}".removesuffix("?"))}">{name}</a>'
        for name, address in addresses.items()
        if address
    )
    button = f'<button class="quiet" data-print hidden>{escape(_("Print"))}</button>'
    return SafeString(f'<p class="actions">{button} {links}</p>')
