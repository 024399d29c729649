"""The two papers that state differences: the notice to ICAO, and AIP GEN 1.7."""

from collections.abc import Iterator, Sequence
from copy import copy
from datetime import date

from django.utils.translation import gettext as _

from regulations.exporting.document import (
    Block,
    Cell,
    Column,
    Document,
    Facts,
    Grid,
    Heading,
    Line,
    OnPaper,
    Paragraph,
    Passage,
)
from regulations.exporting.papers.position import Position
from regulations.exporting.register import in_annex_order, iso, reference_column
from regulations.models import Difference


def notification(position: Position) -> Document:
    state = position.state
    sender = ", ".join(filter(None, [state.authority, state.name]))
    return Document(
        name=f"{state.slug}-notification",
        title=_("Notification of differences"),
        subtitle=position.edition,
        source=position.register_source,
        blocks=[
            *position.warnings(),
            Facts([(_("From"), sender), (_("To"), ""), (_("Reference"), "")]),
            *_notified(position),
            Facts([(_("Name"), ""), (_("Position"), ""), (_("Date"), ""), (_("Signature"), "")]),
        ],
    )


def _notified(position: Position) -> Iterator[Block]:
    approved = position.state.differences.ever_approved()
    entries = in_annex_order(position.library, approved)
    # A difference is notified ahead of its date, so those still to apply belong here too.
    unended = set(approved.not_ended_by(position.day).values_list("pk", flat=True))
    standing = [entry for entry in entries if entry.pk in unended and entry.is_difference]
    replaced, withdrawn = _given_up(entries, unended, position.day)
    names = {"state": position.state}
    if standing:
        opening = _(
            "Under Article 38 of the Convention on International Civil Aviation, %(state)s gives "
            "notice of these differences between its regulations and practices and Annex 5."
        )
        yield Paragraph(opening % names)
    elif ground := position.ground_for_nil:
        yield Paragraph(_("%(state)s has no difference from Annex 5 to notify.") % names)
        yield Paragraph(ground, aside=True)
    else:
        yield _no_information(_("No approved difference stands in the register."))
    sections = {
        _("Differences now notified"): [entry for entry in standing if not entry.notified_on],
        _("Differences notified earlier"): [entry for entry in standing if entry.notified_on],
        _("Differences notified earlier and since replaced"): replaced,
        _("Differences notified earlier and since withdrawn"): withdrawn,
    }
    for title, listed in sections.items():
        if listed:
            yield Heading(title)
            yield _notified_grid(position, title, listed)


def _given_up(
    entries: Sequence[Difference], unended: set[int], day: date
) -> tuple[list[Difference], list[Difference]]:
    """What ICAO still holds of ended entries: those a revision replaces, and those withdrawn."""
    revisions = {entry.replaces_id: entry for entry in entries}
    replaced, withdrawn = [], []
    for held in entries:
        if not (held.notified_on and held.is_difference) or held.pk in unended:
            continue
        latest = held
        while latest.replaced_on and latest.replaced_on <= day:
            latest = revisions[latest.pk]
            if latest.notified_on:
                break  # ICAO holds that one now.
        else:
            if latest.pk in unended and latest.is_difference:
                replaced.append(held)
            else:
                ended = copy(held)
                ended.withdrawn_on = (
                    latest.withdrawn_on if latest.is_difference else latest.applicable_from
                )
                withdrawn.append(ended)
    return replaced, withdrawn


def _notified_grid(position: Position, title: str, entries: Sequence[Difference]) -> Grid:
    columns = [
        reference_column(),
        Column(_("State's reference"), 18, OnPaper.FOLDED),
        Column(_("Level of implementation"), 20),
        Column(_("Text of the difference"), 44),
        Column(_("Comments"), 44, OnPaper.FOLDED),
        Column(_("Applicable from"), 19),
        Column(_("Planned compliance"), 12, OnPaper.FOLDED),
        Column(_("Notified"), 12, OnPaper.FOLDED),
        Column(_("Replaced"), 12, OnPaper.FOLDED),
        Column(_("Withdrawn"), 12, OnPaper.FOLDED),
    ]
    lines = [
        Line(
            [
                position.reference(entry.items),
                entry.national_reference,
                entry.get_level_display(),
                entry.text,
                entry.comments,
                iso(entry.applicable_from),
                iso(entry.planned_compliance),
                f"{iso(entry.notified_on)} {entry.notification_reference}".strip(),
                iso(entry.replaced_on),
                iso(entry.withdrawn_on),
            ]
        )
        for entry in entries
    ]
    return Grid(title, columns, lines)


def gen_1_7(position: Position) -> Document:
    return Document(
        name=f"{position.state.slug}-gen-1-7",
        title=_("GEN 1.7 Differences from ICAO Standards, Recommended Practices and Procedures"),
        subtitle=_("AIP %(state)s") % {"state": position.state},
        source=position.register_source,
        blocks=[*position.warnings(), Heading(position.edition), *_significant(position)],
    )


def _significant(position: Position) -> Iterator[Block]:
    if entries := [each for each in position.entries if each.is_difference and each.significant]:
        columns = [
            reference_column(),
            Column(_("Text of the difference"), 64),
            Column(_("State's reference"), 18),
        ]
        lines = [
            Line(
                [position.reference(entry.items), _text(position, entry), entry.national_reference]
            )
            for entry in entries
        ]
        yield Grid(_("Significant differences"), columns, lines)
    elif ground := position.ground_for_nil:
        yield Paragraph(_("NIL"))
        yield Paragraph(ground, aside=True)
    else:
        yield _no_information(_("No approved entry records a significant difference."))


def _text(position: Position, entry: Difference) -> Cell:
    passages = [Passage(entry.text), Passage(entry.get_level_display(), aside=True)]
    if entry.amendment and entry.amendment != position.annex.instrument.amendment:
        judged = _("Judged on Amendment %(number)s") % {"number": entry.amendment}
        passages.append(Passage(judged, aside=True))
    return Cell(entry.text, passages)


def _no_information(fact: str) -> Paragraph:
    sentence = _(
        "No information. %(fact)s That does not mean there is none: the compliance checklist is "
        "not complete, and no declaration that there are no differences holds for this date "
        "and amendment."
    )
    return Paragraph(sentence % {"fact": fact})
