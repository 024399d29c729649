"""Reads the unit symbols in a cell of Table 3-4."""

import re
from collections.abc import Iterable

from regulations.comparison.units import measures_alike
from regulations.files import raised
from regulations.importing.cells import in_latin, is_blank, name_key, one_line
from regulations.resolving import Row

_LONGEST_SYMBOL = 40
_LISTED = re.compile(r"\n|[,;]| or ")
_PRODUCT = re.compile(r"(?<=\S) ?[·⋅•∙*×] ?|(?<=\S) ?\. ?(?=[^\W\d]|[(°])")
_DIVISION = re.compile(r" ?/ ?")
_POWER = re.compile(r"(?<=[^\W\d²³¹]) ?([-−–]?[1-4])(?![\w.])")


class Symbols:
    def __init__(self, rows: Iterable[Row]) -> None:
        cells = (row.lines(name) for row in rows for name in ("primary", "alternative"))
        self._known = {name_key(unit) for units in cells for unit in units}

    def in_cell(self, text: str) -> list[str]:
        """Each symbol as the file spells it, in the project's typography."""
        pieces = [text] if self._is_known(text) else _LISTED.split(text)
        tidied = (self._tidy(piece) for piece in pieces if not is_blank(piece))
        return [unit for piece in tidied for unit in self._apart(piece)]

    def are_units(self, text: str) -> bool:
        units = text.splitlines()
        return bool(units) and all(self._is_known(unit) or _alike(unit, unit) for unit in units)

    def _is_known(self, text: str) -> bool:
        return name_key(text) in self._known

    def _tidy(self, text: str) -> str:
        text = _DIVISION.sub("/", one_line(text).replace("ᵒ", "°"))
        if not text.endswith("."):  # Full stops that abbreviate, as in "n.m.", multiply nothing.
            text = _PRODUCT.sub("·", text)
        text = _POWER.sub(lambda found: raised(found[1]), text)
        return in_latin(text) if self._is_known(text) else text

    def _apart(self, text: str) -> list[str]:
        """`kg t` is two units of mass, while `kg m` and `k N·m` are one unit each."""
        units = [word for word in text.split() if word not in ("and", "&", "or")]
        if len(units) < 2 or self._is_known(text):
            return [text]
        return (
            units if all(_alike(unit, units[0]) or _is_period(unit) for unit in units) else [text]
        )


def _alike(unit: str, other: str) -> bool:
    return max(len(unit), len(other)) <= _LONGEST_SYMBOL and measures_alike(unit, [other])


def _is_period(unit: str) -> bool:
    """The Annex lists these as units of time, though they have no fixed length."""
    return unit.casefold() in ("week", "month", "year")
