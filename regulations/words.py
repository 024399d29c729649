"""How text becomes the words that are matched, and how a match is shown."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

_WORD = re.compile(r"°[CFR]?(?!\w)|\d+(?:\.\d+)+|[^\W_]+")
_BRITISH = {"meter": "metre", "liter": "litre", "caliber": "calibre", "feet": "foot"}
_SPELLING = re.compile("|".join(_BRITISH))
_CONTEXT = 90


@lru_cache(maxsize=8192)
def _fold(word: str) -> str:
    # NFKD makes m³ into m3 and the two µ into one, and parts accents from their letters.
    letters = unicodedata.normalize("NFKD", word)
    word = "".join(c for c in letters if not unicodedata.combining(c)).casefold()
    word = _SPELLING.sub(lambda found: _BRITISH[found[0]], word)
    return word.removesuffix("s") if len(word) > 4 else word


def words(text: str) -> list[str]:
    return [_fold(word) for word in _WORD.findall(text.replace("^", ""))]


def spaced_words(*texts: str) -> str:
    """The words of these texts in the form that has_words() looks through."""
    return "".join(f" {word}" for text in texts for word in words(text))


def has_words(spaced: str, typed: str) -> bool:
    """Whether each word typed starts a word there, so that a list narrows with every key."""
    wanted = _beginnings(typed)
    return bool(wanted) and wanted[0] in spaced and all(word in spaced for word in wanted)


@lru_cache(maxsize=64)
def _beginnings(typed: str) -> tuple[str, ...]:
    return tuple(f" {word}" for word in words(typed))


def completes(typed: str, word: str) -> bool:
    """One or two letters are a symbol; more may be the start of a word."""
    return word.startswith(typed) if len(typed) > 2 else word == typed


def marked(text: str, wanted: Collection[str], *, excerpt: bool = False) -> SafeString:
    """The text as HTML with its matches marked; `excerpt` keeps just what surrounds the first."""
    spans = [
        found.span()
        for found in _WORD.finditer(text)
        if any(completes(typed, _fold(found[0])) for typed in wanted)
    ]
    start, end = 0, len(text)
    if excerpt:
        first = spans[0][0] if spans else 0
        start = text.rfind(" ", 0, max(first - _CONTEXT, 0)) + 1
        end = text.find(" ", start + 2 * _CONTEXT + 40) % (len(text) + 1)
    pieces, at = ["… " if start else ""], start
    for left, right in spans:
        if right <= end:
            pieces += [escape(text[at:left]), f"<mark>{escape(text[left:right])}</mark>"]
            at = right
    pieces += [escape(text[at:end]), " …" if end < len(text) else ""]
    return mark_safe("".join(pieces))
