"""The register of differences."""

from collections.abc import Iterable
from datetime import date

from django.utils.translation import gettext as _

from regulations.exporting.document import Column, Document, Grid, Line, OnPaper, Paragraph
from regulations.exporting.provenance import selection
from regulations.exporting.references import annex_reference
from regulations.filters import DifferenceFilter
from regulations.models import Difference
from regulations.resolving import Library


def register_document(library: Library, filters: DifferenceFilter) -> Document:
    title, day = _("Register of differences"), filters.day.isoformat()
    state = filters.form.cleaned_data["state"]
    columns = [Column(_("State"), 16, OnPaper.ABSENT), reference_column(), *entry_columns()]
    lines = [
        Line(
            [
                entry.state.name,
                annex_reference(library, entry.state_id, entry.items),
                *entry_cells(entry),
            ],
            entry.state.name,
        )
        for entry in filters.values
    ]
    notes = [] if lines else [_("No information: no approved entry is to be shown for this date.")]
    return Document(
        name="-".join(filter(None, ["register", state and state.slug, day])),
        title=title,
        subtitle=_("ICAO Annex 5"),
        source=_("the register kept here, which is not ICAO’s own record"),
        blocks=[
            Paragraph(_("Approved entries that apply on %(day)s.") % {"day": day}),
            *selection(filters.description),
            Grid(title, columns, lines, notes=notes),
        ],
        landscape=True,
    )


def reference_column() -> Column:
    return Column(_("Annex reference"), 28, names_row=True)


def entry_columns() -> list[Column]:
    """The importer knows these headings, in a register and in a checklist."""
    return [
        Column(_("State's reference"), 18),
        Column(_("Level of implementation"), 22),
        Column(_("Text of the difference"), 44),
        Column(_("Comments"), 44, OnPaper.FOLDED),
        Column(_("Significant"), 15),
        Column(_("Applicable from"), 22),
        Column(_("Planned compliance"), 12, OnPaper.FOLDED),
        Column(_("Notified"), 12, OnPaper.FOLDED),
        Column(_("Notification's reference"), 18, OnPaper.FOLDED),
        Column(_("Withdrawn"), 12, OnPaper.FOLDED),
        Column(_("ICAO amendment"), 12, OnPaper.FOLDED),
    ]


def entry_cells(entry: Difference | None) -> list[str]:
    if entry is None:
        return ["", _("No information"), *[""] * (len(entry_columns()) - 2)]
    return [
        entry.national_reference,
        entry.get_level_display(),
        entry.text,
        entry.comments,
        _("yes") if entry.significant else _("no"),
        iso(entry.applicable_from),
        iso(entry.planned_compliance),
        iso(entry.notified_on),
        entry.notification_reference,
        iso(entry.withdrawn_on),
        str(entry.amendment or ""),
    ]


def iso(day: date | None) -> str:
    return day.isoformat() if day else ""


def in_annex_order(library: Library, entries: Iterable[Difference]) -> list[Difference]:
    return sorted(entries, key=lambda entry: min(map(library.place, entry.items)))
