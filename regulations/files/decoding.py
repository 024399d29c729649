"""Bytes to text, by fixed rules: guessing by statistics reads cp1252's m² as m˛."""

import codecs
import re

from django.utils.translation import gettext as _

from regulations.files.limits import FileRefused

# UTF-32's little-endian mark starts with UTF-16's, so it goes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x1f\x7f]")
_LINE_ENDS = re.compile(r"\r+\n|\r")


def decode(data: bytes) -> str:
    """The text, with `\\n` for every line end and no control characters."""
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        # Old programs pad the end of a file, and PDF readers leave the odd control character.
        text, dropped = _CONTROLS.subn("", text.rstrip("\0\x1a"))
        if dropped * 20 <= len(text):
            return _LINE_ENDS.sub("\n", text).replace("\ufeff", "")
    raise FileRefused(
        _("The file is not text that can be read. Save it as UTF-8 text, .docx or .xlsx.")
    )


def _encodings(data: bytes) -> tuple[str, ...]:
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return (marked,)
    start = data[:4096].rstrip(b"\0")
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) * 4 > len(start):
        return ("utf-16-be" if even > odd else "utf-16-le",)
    return ("utf-8", "cp1252")
