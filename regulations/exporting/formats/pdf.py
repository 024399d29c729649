"""A document as a tagged PDF, set by templates/exports/document.typ."""

import json
import re
import subprocess
import sys
import threading
from dataclasses import asdict
from typing import Any

from django.template import Engine
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from regulations.exporting.document import Block, Document, Grid, Passage, PrintedLine
from regulations.exporting.formats import typesetter
from regulations.exporting.formats.characters import printable
from regulations.exporting.formats.paper_sizes import PaperSize
from regulations.exporting.refusals import Refusal

_MOST_BYTES = 1_500_000  # of JSON; the typesetter's memory grows with it
_MOST_SECONDS = 60
_LINES_KEPT_TOGETHER = 22
_CHARACTERS_ACROSS = 90
_LONG_WORD = re.compile(r"\S{30,}")

# A worker has four threads, and one of them is always left for readers.
_admitted = threading.BoundedSemaphore(3)
_running = threading.BoundedSemaphore(2)


def as_pdf(document: Document, paper: PaperSize) -> bytes:
    data = json.dumps(_cleaned(_document(document, paper)), ensure_ascii=False).encode()
    if len(data) > _MOST_BYTES:
        raise _too_long()
    if not _admitted.acquire(blocking=False):
        busy = _("Other PDFs are being made. This page tries again in a moment.")
        raise Refusal(busy, status=503, retry_after=2)
    try:
        with _running:
            return _typeset(data)
    finally:
        _admitted.release()


def _typeset(data: bytes) -> bytes:
    template = Engine.get_default().get_template("exports/document.typ").origin.name
    command = [sys.executable, "-P", typesetter.__file__, template]
    try:
        done = subprocess.run(command, input=data, stdout=subprocess.PIPE, timeout=_MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise _too_long() from None
    if done.returncode == typesetter.NO_GLYPH:
        message = _(
            "No font on the server can draw these characters: %(characters)s. Print the page "
            "from your browser, or ask the administrator to install a font that has them."
        )
        raise Refusal(message % {"characters": done.stdout.decode()[:80]})
    done.check_returncode()
    return done.stdout


def _too_long() -> Refusal:
    return Refusal(_("That is too long for one PDF. Narrow it with a filter, or take the XLSX."))


def _document(document: Document, paper: PaperSize) -> dict[str, Any]:
    return {
        "title": document.title,
        "subtitle": document.subtitle,
        "source": document.source_line,
        "imprint": document.imprint,
        "folio": _("page %(number)s of %(total)s") % {"number": "{n}", "total": "{m}"},
        "language": get_language().partition("-")[0],
        "width": paper.width,
        "height": paper.height,
        "landscape": document.landscape,
        "blocks": [{"kind": block.kind, **_block(block)} for block in document.blocks],
    }


def _block(block: Block) -> dict[str, Any]:
    if not isinstance(block, Grid):
        return asdict(block)
    columns = block.printed_columns
    return {
        "columns": [(each.printed_heading, each.width, each.numeric) for each in columns],
        "groups": [
            (group, [(_is_tall(line), _line(line)) for line in lines])
            for group, lines in block.printed_groups
        ],
        "notes": [*block.footnotes, *block.notes],
    }


def _line(line: PrintedLine) -> list[list[object]]:
    return [[_passage(each) for each in cell] for _column, cell in line]


def _passage(passage: Passage) -> object:
    manner = (passage.label, passage.mark, passage.aside, passage.right_to_left)
    return (passage.text, *manner) if any(manner) else passage.text


def _is_tall(line: PrintedLine) -> bool:
    """A row that may outgrow a page has to split, or its end would fall off the sheet."""
    scale = _CHARACTERS_ACROSS / sum(column.width for column, _cell in line)
    heights = (
        sum(
            1 + len(piece) // (column.width * scale)
            for passage in cell
            for piece in printable(passage.text).split("\n")
        )
        for column, cell in line
    )
    return max(heights) > _LINES_KEPT_TOGETHER


def _cleaned(value: object) -> object:
    if isinstance(value, str):
        # A word wider than its column would otherwise print over the next.
        return _LONG_WORD.sub(lambda word: _breakable(word[0]), printable(value))
    if isinstance(value, dict):
        return {key: _cleaned(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_cleaned(each) for each in value]
    return value


def _breakable(word: str) -> str:
    return re.sub(r"([\w.,=*#]{8})(?=[\w=*#])", "\\1\N{ZERO WIDTH SPACE}", word)
