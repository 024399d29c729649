"""The compliance checklist: every definition and provision, and what the State says of it."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from regulations.exporting.document import Cell, Column, Document, Grid, Line, Paragraph, Passage
from regulations.exporting.papers.position import Position
from regulations.exporting.register import entry_cells, entry_columns, reference_column
from regulations.parts import PARTS, split_key
from regulations.resolving import Row


def checklist(position: Position) -> Document:
    title, total = _("Compliance checklist"), len(position.requirements)
    columns = [reference_column(), Column(_("What the Annex says"), 56), *entry_columns()]
    progress = _("%(answered)s of the %(total)s definitions and provisions have an entry.")
    notes = [
        _("“No information” means that no approved entry applies. That is not agreement."),
        _("A row of a table is listed only when it has an entry."),
    ]
    return Document(
        name=f"{position.state.slug}-checklist",
        title=f"{title}: {position.state}",
        subtitle=position.edition,
        source=position.register_source,
        blocks=[
            *position.warnings(),
            Paragraph(progress % {"answered": total - position.unanswered, "total": total}),
            Grid(title, columns, list(_lines(position)), notes=notes),
        ],
        landscape=True,
    )


def _lines(position: Position) -> Iterator[Line]:
    keys = {**position.requirements, **position.entries_by_item}
    for key in sorted(keys, key=position.library.place):
        part = PARTS[split_key(key)[0]]
        row = position.annex.row(key) or position.library.baseline.row(key)
        item = (position.reference([key]), _annex_text(row))
        answers = [entry_cells(entry) for entry in position.entries_by_item.get(key, [])]
        for answer in answers or [entry_cells(None)]:
            yield Line([*item, *answer], f"{part.number}. {part.title}")


def _annex_text(row: Row | None) -> Cell:
    passages = list(_said(row)) if row else [Passage(_("The Annex has no such item."))]
    lines = (f"{each.label}: {each.text}" if each.label else each.text for each in passages)
    return Cell("\n".join(lines), passages)


def _said(row: Row) -> Iterator[Passage]:
    if row.wording:
        yield Passage(row.wording, _("Official wording"))
    summary = row.part.field.get("summary")
    for field in [summary] if summary else row.part.columns[1:]:
        if text := row.text(field.name):
            yield Passage(text, str(field.label))
    yield Passage(str(row.status.label), aside=True)
