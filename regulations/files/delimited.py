"""Splits text into cells, at whichever separator it uses."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from django.utils.translation import gettext as _

from conversions.csvfile import unguard
from regulations.files.limits import FileRefused
from regulations.files.lines import Line

_SEPARATORS = "\t|;,"
_DECLARED = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)
_AS_TEXT = re.compile(r'="([^"]*)"')  # how people make Excel leave 1.10 alone


def delimited_lines(text: str) -> Iterator[Line]:
    declared = _DECLARED.match(text)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda s: _fit(text, s))
    number = 0
    try:
        for number, cells in enumerate(_rows(text, separator), 1):
            yield Line(number, tuple(map(_plain, cells)))
    except (csv.Error, ValueError) as error:
        message = _("Row %s has a quotation mark that is never closed. Close it or remove it.")
        raise FileRefused(message % (number + 1)) from error


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _fit(text: str, separator: str) -> int:
    """How many cells fall in rows of one width."""
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        widths.update(map(len, islice(_rows(text, separator), 5000)))
    return max((rows * (width - 1) for width, rows in widths.items()), default=0)


def _plain(cell: str) -> str:
    formula = _AS_TEXT.fullmatch(cell)
    return formula[1] if formula else unguard(cell)
