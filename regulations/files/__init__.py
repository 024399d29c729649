"""The one reader of users' files: as running text, or as rows of cells."""

from regulations.files.limits import MAX_FILE_SIZE, MAX_ROWS, MAX_UNPACKED_SIZE, FileRefused
from regulations.files.lines import Line, raised
from regulations.files.reading import read_lines, read_text

__all__ = [
    "MAX_FILE_SIZE",
    "MAX_ROWS",
    "MAX_UNPACKED_SIZE",
    "FileRefused",
    "Line",
    "raised",
    "read_lines",
    "read_text",
]
