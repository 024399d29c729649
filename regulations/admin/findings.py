"""The findings that a link from the reconciliation page names."""

from django.http import HttpRequest

from regulations.admin.scoped import editor
from regulations.comparison import Finding, compare
from regulations.models import State
from regulations.resolving import current_library


def linked_findings(request: HttpRequest) -> tuple[State | None, list[Finding]]:
    own = {str(state.pk): state for state in editor(request).own_states()}
    state, library = own.get(request.GET.get("state", "")), current_library()
    national = library.current_for(state.pk) if state else None
    if national is None:
        return state, []
    named = set(request.GET.getlist("finding"))
    findings = compare(library.latest_annex, national).findings
    return state, [finding for finding in findings if f"{finding.key}/{finding.field}" in named]
