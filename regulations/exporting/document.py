"""The plain value that every export and paper is built as."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from itertools import compress, groupby
from typing import ClassVar


@dataclass(frozen=True, slots=True)
class Passage:
    """One paragraph in a printed cell."""

    text: str
    label: str = ""  # what it is: "Summary", "Note"
    mark: str = ""  # points to a note under the table
    aside: bool = False

    @property
    def right_to_left(self) -> bool:
        directions = map(unicodedata.bidirectional, self.text)
        return next((each for each in directions if each in ("L", "R", "AL")), "L") != "L"


@dataclass(frozen=True, slots=True)
class Cell:
    """A value that paper sets differently from a spreadsheet. Any other is a plain string."""

    text: str
    passages: Sequence[Passage]

    def __str__(self) -> str:
        return self.text


class OnPaper(Enum):
    """A page has room for fewer columns than a spreadsheet."""

    COLUMN = auto()
    FOLDED = auto()  # under the column before it, labelled with its heading
    ABSENT = auto()
    ONLY = auto()  # stands in for absent columns, so a spreadsheet goes without it


@dataclass(frozen=True)
class Column:
    heading: str
    width: int  # in characters; paper keeps the proportions
    on_paper: OnPaper = OnPaper.COLUMN
    numeric: bool = False
    names_row: bool = False

    @property
    def is_printed(self) -> bool:
        return self.on_paper in (OnPaper.COLUMN, OnPaper.ONLY)

    @property
    def printed_heading(self) -> str:
        return self.heading.replace("'", "’")


@dataclass(frozen=True)
class Line:
    cells: Sequence[str | Cell]
    group: str = ""  # on paper, heads a run of lines


PrintedLine = list[tuple[Column, list[Passage]]]


@dataclass(frozen=True)
class Grid:
    kind: ClassVar[str] = "grid"

    title: str
    columns: Sequence[Column]
    lines: Sequence[Line]
    footnotes: Sequence[str] = ()  # the instrument's own, each as `a) text`
    notes: Sequence[str] = ()  # ours

    @cached_property
    def sheet_columns(self) -> list[Column]:
        return [column for column in self.columns if column.on_paper is not OnPaper.ONLY]

    def sheet_rows(self) -> Iterator[list[str]]:
        kept = [column.on_paper is not OnPaper.ONLY for column in self.columns]
        return ([str(cell) for cell in compress(line.cells, kept)] for line in self.lines)

    @cached_property
    def printed_columns(self) -> list[Column]:
        return [column for column in self.columns if column.is_printed]

    @cached_property
    def printed_groups(self) -> list[tuple[str, list[PrintedLine]]]:
        runs = groupby(self.lines, key=lambda line: line.group)
        return [(group, [self._printed(line) for line in lines]) for group, lines in runs]

    def _printed(self, line: Line) -> PrintedLine:
        printed: PrintedLine = []
        for column, cell in zip(self.columns, line.cells, strict=True):
            if column.is_printed:
                printed.append((column, _passages(column, cell)))
            elif column.on_paper is OnPaper.FOLDED:
                printed[-1][1].extend(_passages(column, cell))
        return printed


def _passages(column: Column, cell: str | Cell) -> list[Passage]:
    if isinstance(cell, Cell):
        return [passage for passage in cell.passages if passage.text or passage.mark]
    if column.on_paper is OnPaper.FOLDED:
        return [Passage(cell, column.printed_heading, aside=True)] if cell else []
    return [Passage(cell)] if cell else []


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"

    text: str
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"

    text: str
    aside: bool = False


@dataclass(frozen=True)
class Notice:
    """What the reader must know before relying on the rest."""

    kind: ClassVar[str] = "notice"

    title: str
    sentences: Sequence[str]


@dataclass(frozen=True)
class Facts:
    """Labelled values. An empty one is a line to fill in by hand."""

    kind: ClassVar[str] = "facts"

    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Contents:
    """Lists the document's headings."""

    kind: ClassVar[str] = "contents"

    title: str


Block = Grid | Heading | Paragraph | Notice | Facts | Contents


@dataclass(frozen=True)
class Document:
    name: str  # of its file, without the extension
    title: str
    subtitle: str
    source: str
    blocks: Sequence[Block]
    landscape: bool = False

    @property
    def headings(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading)]
