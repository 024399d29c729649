"""The findings that a link from the reconciliation page names."""

from collections.abc import Collection

from django.contrib import messages
from django.http import HttpRequest
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from regulations.admin.scoped import editor
from regulations.comparison import Finding, compare
from regulations.models import State
from regulations.resolving import current_library


def linked_findings(request: HttpRequest) -> tuple[State | None, list[Finding]]:
    own = {str(state.pk): state for state in editor(request).own_states()}
    state, named = own.get(request.GET.get("state", "")), set(request.GET.getlist("finding"))
    findings = _findings(state.pk) if state else ()
    return state, [finding for finding in findings if f"{finding.key}/{finding.field}" in named]


def settled_by(state_id: int, items: Collection[str]) -> list[Finding]:
    """The findings that an entry on these items would take off the open list."""
    return [each for each in _findings(state_id) if each.key in items and each.needs_judging]


def _findings(state_id: int) -> tuple[Finding, ...]:
    library = current_library()
    national = library.current_for(state_id)
    return compare(library.latest_annex, national).findings if national else ()


def prefilled(request: HttpRequest) -> dict[str, object]:
    """A new entry's first values, from the findings that the link names."""
    state, findings = linked_findings(request)
    national = current_library().current_for(state.pk) if state else None
    if not (state and findings and national):
        if "finding" in request.GET and request.method == "GET":
            messages.warning(request, _("That finding is no longer there, so the form is blank."))
        states = editor(request).own_states()[:2]
        return {"state": state or (states[0] if len(states) == 1 else None)}
    keys = list(dict.fromkeys(finding.key for finding in findings))
    clauses = "; ".join(
        national.tables[row.part.slug].clause(row) for row in filter(None, map(national.row, keys))
    )
    reasons = dict.fromkeys(each.reason for each in (*findings, *settled_by(state.pk, keys)))
    return {
        "state": state,
        "items": keys,
        "level": findings[0].category,
        "text": "\n".join(reasons),
        "national_reference": Truncator(f"{national.instrument} {clauses}".strip()).chars(250),
    }
