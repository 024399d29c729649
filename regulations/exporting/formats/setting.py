"""What a format needs besides the document, and why it may give up."""

from dataclasses import dataclass
from typing import NamedTuple


class PaperSize(NamedTuple):
    """In millimetres, upright."""

    width: float
    height: float


PAPER_SIZES = {"a4": PaperSize(210, 297), "letter": PaperSize(215.9, 279.4)}


@dataclass(frozen=True)
class Setting:
    source: str  # the document's source, as a sentence
    imprint: str  # when it was produced, and by what
    folio: str  # "page {n} of {m}"
    language: str
    paper: PaperSize
    template: str  # the path of the typst template


class Unprintable(Exception):
    """The document cannot be had in this format."""


class TooLong(Unprintable):
    pass


class NoGlyph(Unprintable):
    """Its message is the characters that no font draws."""
