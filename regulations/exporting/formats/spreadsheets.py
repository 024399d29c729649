"""What CSV and XLSX have in common."""

from collections.abc import Iterator

from regulations.exporting.document import Document, Grid, Notice, Paragraph
from regulations.exporting.formats.setting import Setting


def only_grid(document: Document) -> Grid:
    (grid,) = (block for block in document.blocks if isinstance(block, Grid))
    return grid


def remarks(document: Document, setting: Setting) -> Iterator[str]:
    """All that the printed form says around its table."""
    grid = only_grid(document)
    yield from grid.footnotes
    yield setting.source
    for block in document.blocks:
        if isinstance(block, Notice):
            yield " ".join([f"{block.title}.", *block.sentences])
        elif isinstance(block, Paragraph):
            yield block.text
    yield from grid.notes
    yield setting.imprint
