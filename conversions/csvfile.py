"""CSV that a spreadsheet opens as it was written."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

# Text that already looks guarded is guarded again, which is what makes unguard() exact.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?(E[+-][0-9]+)?")


def csv_bytes(rows: Iterable[Sequence[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_guard(cell) for cell in row] for row in rows)
    # Excel assumes the local code page unless the file starts with a byte order mark.
    return text.getvalue().encode("utf-8-sig", errors="replace")


def unguard(cell: str) -> str:
    """The text that csv_bytes() was given for this cell."""
    return cell[1:] if cell.startswith("'") and _needs_guard(cell[1:]) else cell


def _guard(cell: str) -> str:
    return f"'{cell}" if _needs_guard(cell) else cell


def _needs_guard(cell: str) -> bool:
    return bool(_FORMULA.match(cell)) and not _NEGATIVE_NUMBER.fullmatch(cell)
