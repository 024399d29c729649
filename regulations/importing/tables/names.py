"""Matches the rows of Table 3-4 by their names first, since their numbers are so easily spoilt."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache

from django.utils.translation import gettext as _
from rapidfuzz import fuzz, process

from regulations.importing.cells import name_key, one_line
from regulations.importing.report import Report, excerpt
from regulations.importing.tables.entries import Entry
from regulations.importing.tables.evidence import fits, has_own_numbering, telling_words
from regulations.importing.tables.footnotes import take_mark
from regulations.importing.tables.matching import Matching
from regulations.importing.tables.numbers import number_in, originals
from regulations.resolving import Row, Table

_INSTRUCTION = re.compile(r" \([^()]{40,}\)")  # as in 1.11 and 1.18
_MISSPELT = 90
_QUALIFIER = re.compile(r"[(\[,:–—]| - ")
_LONGEST_QUALIFIER = 2  # words, where no punctuation sets it off


class Names:
    def __init__(self, baseline: Mapping[str, Row]) -> None:
        self._rows: defaultdict[str, list[Row]] = defaultdict(list)
        for row in baseline.values():
            for key in {name_key(row.label), name_key(_INSTRUCTION.sub("", row.label))}:
                self._rows[key].append(row)
        self._with_lines = [row for row in baseline.values() if row.values["lines"]]

    def rows(self, name: str) -> list[Row]:
        return self._rows.get(name_key(name), [])

    def near(self, name: str) -> set[str]:
        """The refs of the quantities of which this could be a misspelling."""
        keys = list(self._rows)
        hits = process.extract(name_key(name), keys, scorer=fuzz.ratio, score_cutoff=_MISSPELT)
        return {row.ref for key, _score, _at in hits for row in self._rows[key]}

    def set_off(self, name: str) -> list[Row]:
        """The quantities before a qualifier in brackets or after a comma, colon or dash."""
        heads = [name[: found.start()] for found in _QUALIFIER.finditer(name[:200])]
        return next(filter(None, map(self.rows, reversed(heads))), [])

    def within(self, name: str) -> list[Row]:
        """The quantities that the name starts or ends with, as in "surface wind speed"."""
        parts = name.split()
        for extra in range(1, _LONGEST_QUALIFIER + 1):
            ends = (parts[extra:], parts[:-extra])
            if rows := [row for end in ends for row in self.rows(" ".join(end))]:
                return rows
        return []

    def starts(self, name: str, beyond: str) -> bool:
        """Whether a wrapped name is on its way to a known one."""
        key = name_key(name)
        return key != name_key(beyond) and any(known.startswith(key) for known in self._rows)

    def take_apart(self, cell: str) -> tuple[str, str, str]:
        """A cell's quantity, its sub-lines and its footnote mark."""
        text, mark = take_mark(cell, name=True)
        name = one_line(text)
        if self.rows(name):
            return name, "", mark
        if not mark and any(row.values["mark"] == name[-1:] != "" for row in self.rows(name[:-1])):
            return name[:-1].rstrip(), "", name[-1]  # A raised letter that came down.
        for row in self._with_lines:
            if name.casefold().startswith(row.label) and (lines := _sub_lines(row, text)):
                return row.label, lines, mark
        return name, "", mark


def _sub_lines(row: Row, text: str) -> str:
    rest = text[len(row.label) :]
    pieces = [piece.strip(" :-–—•") for piece in re.split("[\n;,]", rest)]
    lines = "\n".join(filter(None, pieces))
    if name_key(lines) == name_key(row.values["lines"]):
        return row.values["lines"]
    return lines if "\n" in rest or lines in row.lines("lines") else ""


def match_quantities(
    entries: Sequence[Entry], names: Names, current: Table, report: Report, *, ours: bool
) -> None:
    """`ours` says that the file is our own export, whose references are always ICAO's."""
    baseline = current.baseline
    matching = Matching(entries, current, report)

    @cache
    def numbered(entry: Entry) -> set[str]:
        return {ref for ref in originals(entry.given_ref) if ref in baseline}

    def named(entry: Entry) -> set[str]:
        return {row.ref for row in names.rows(entry.label)}

    def agreeing(entry: Entry) -> set[str]:
        own = (row for ref in numbered(entry) if (row := current.by_ref.get(ref)))
        as_stored = {row.ref for row in own if name_key(row.label) == entry.key}
        return as_stored or named(entry) & numbered(entry)

    @cache
    def near(entry: Entry) -> set[str]:
        return names.near(entry.label)

    matching.match(agreeing, again=True)
    moved = [entry for entry in matching.match(named) if number_in(entry.given_ref)]
    matching.match(lambda entry: near(entry) & numbered(entry))
    added = {name_key(row.label) for row in current.rows if row.is_added}

    def is_new(entry: Entry) -> bool:
        return not ours and not named(entry) and entry.key not in added

    def in_common(entry: Entry, ref: str) -> set[str]:
        return telling_words(entry.label) & telling_words(baseline[ref].label)

    @cache
    def contained(entry: Entry) -> set[str]:
        """The quantities that the name holds, with a qualifier."""
        if not is_new(entry):
            return set()
        fitting = (row for row in names.within(entry.label) if fits(entry, row))
        return {row.ref for row in names.set_off(entry.label) or fitting}

    @cache
    def qualified(entry: Entry) -> set[str]:
        """Those that it surely means. "Tyre pressure" may be an item of its own."""
        return {
            ref
            for ref in contained(entry)
            if fits(entry, baseline[ref])
            and (names.set_off(entry.label) or " " in baseline[ref].label)
            # "3.3 pressure, atmospheric" is the row of its number, not 3.9 pressure.
            and all(in_common(entry, own) <= in_common(entry, ref) for own in numbered(entry))
        }

    by_name = matching.match(lambda entry: contained(entry) & numbered(entry))
    rivals = Counter(ref for entry in entries if not entry.ref for ref in qualified(entry))
    elsewhere = matching.match(lambda entry: {r for r in qualified(entry) if rivals[r] == 1})
    for entry in by_name + elsewhere:
        _say(entry, _("“%(name)s” was matched by its name to %(item)s."), baseline, report)
    renumbered = {number_in(entry.given_ref).partition(".")[0] for entry in moved + elsewhere}
    own_numbering = has_own_numbering(entries, lambda e: [baseline[ref] for ref in numbered(e)])

    def is_trusted(entry: Entry, ref: str) -> bool:
        if ours:
            return True
        if own_numbering or ref.partition(".")[0] in renumbered or qualified(entry):
            return False
        if in_common(entry, ref):
            return True
        return fits(entry, baseline[ref]) and not matching.free(contained(entry))

    def renamed(entry: Entry) -> set[str]:
        if matching.free(named(entry)):
            return set()
        return {ref for ref in numbered(entry) if is_trusted(entry, ref)}

    def possible(entry: Entry) -> set[str]:
        if entry.key in added:  # The question was answered when the item was stored.
            return named(entry)
        return named(entry) or numbered(entry) | near(entry) | contained(entry)

    for entry in matching.match(renamed):
        _say(entry, _("“%(name)s” was matched by its number to %(item)s."), baseline, report)
    for entry in matching.match(lambda entry: set() if named(entry) else near(entry)):
        _say(entry, _("“%(name)s” was taken as a spelling of %(item)s."), baseline, report)
    matching.ask(possible)
    matching.match(lambda entry: named(entry) if len(named(entry)) == 1 else (), again=True)
    matching.add_the_rest(lambda values: values["quantity"])
    _number(entries, baseline, report)
    for entry in entries:
        row = baseline.get(entry.ref)
        if row and entry.key in ("", name_key(row.label)):
            entry.values["quantity"] = row.label
        elif not entry.label:
            report.fault(entry.line, _("The quantity has no name. Give it one."))


def _number(entries: Sequence[Entry], baseline: Mapping[str, Row], report: Report) -> None:
    """Tell a State's own numbers from ICAO's numbers that a spreadsheet has spoilt."""
    above = ""
    for entry in entries:
        given, number = entry.given_ref, number_in(entry.given_ref)
        if above.endswith("9") and number == _following(above).removesuffix("0") and "." in number:
            number += "0"
        above = number
        if not given or entry.own_number is not None:
            continue
        entry.own_number = "" if entry.ref in originals(given) else number
        if entry.ref not in baseline or given == entry.ref:
            continue
        if entry.own_number:
            message = _("“%(name)s” was matched to %(item)s, and keeps its own number, %(given)s.")
        else:
            message = _("The reference reads “%(given)s”; the row was matched by name to %(item)s.")
        _say(entry, message, baseline, report)


def _following(number: str) -> str:
    group, _point, row = number.rpartition(".")
    return f"{group}.{int(row) + 1}" if row.isdecimal() else ""


def _say(entry: Entry, message: str, baseline: Mapping[str, Row], report: Report) -> None:
    item = f"{entry.ref} {excerpt(baseline[entry.ref].label)}"
    words = {"name": excerpt(entry.label), "item": item, "given": excerpt(entry.given_ref)}
    report.remark(entry.line, message % words)
