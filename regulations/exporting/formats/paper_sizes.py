"""The sheets that a PDF or a DOCX can be set for."""

from typing import NamedTuple


class PaperSize(NamedTuple):
    """In millimetres, upright."""

    width: float
    height: float


PAPER_SIZES = {"a4": PaperSize(210, 297), "letter": PaperSize(215.9, 279.4)}
