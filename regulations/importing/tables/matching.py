"""Pairs a file's entries with the baseline's items, surest evidence first."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from django.utils.translation import gettext as _

from regulations.importing.cells import name_key
from regulations.importing.report import Report, excerpt
from regulations.importing.tables.entries import Entry
from regulations.parts import added_ref
from regulations.resolving import Row, Table

Candidates = Callable[[Entry], Collection[str]]

_ADDED = "added"


class Matching:
    def __init__(self, entries: Sequence[Entry], current: Table, report: Report) -> None:
        self._entries, self._current, self._report = entries, current, report
        self._position = {ref: at for at, ref in enumerate(current.baseline)}
        self._taken: set[str] = set()
        for entry in entries:
            if entry.given_ref.startswith("x-"):
                self._claim(entry, added_ref(entry.given_ref[2:]))

    def free(self, refs: Collection[str]) -> set[str]:
        return set(refs) - self._taken

    def match(self, candidates: Candidates, *, again: bool = False) -> list[Entry]:
        """Match each entry that has one free candidate, or one in the right place in the order.

        `again` admits items that are matched already, to find rows that stand twice.
        """
        matched = []
        for by_order in (False, True):
            for entry, low, high in self._unmatched():
                refs = set(candidates(entry)) if again else self.free(candidates(entry))
                if by_order:
                    refs = {ref for ref in refs if low < self._position[ref] < high}
                if len(refs) == 1:
                    self._claim(entry, refs.pop())
                    matched.append(entry)
        return matched

    def ask(self, candidates: Candidates) -> None:
        """Let the user match each entry that still has a free candidate."""
        taken = set(self._taken)  # so that no question depends on the answer to another
        for entry, _low, _high in self._unmatched():
            refs = sorted(set(candidates(entry)) - taken, key=self._position.__getitem__)
            if not refs:
                continue
            choices = {ref: _described(self._current.baseline[ref]) for ref in refs}
            choices[_ADDED] = _("an item that ICAO does not have")
            prompt = _("Which item is “%s”?") % excerpt(entry.label)
            answer = self._report.ask(entry.line, prompt, choices)
            if answer and answer != _ADDED:
                self._claim(entry, answer)

    def add_the_rest(self, identity: Callable[[Mapping[str, str]], str]) -> None:
        """An item that the instrument has added before keeps its ref."""
        rows = (row for row in self._current.rows if row.is_added)
        refs = {name_key(identity(row.values)): row.ref for row in rows}
        self._taken.update(refs.values())
        suffix = 1
        for entry, _low, _high in self._unmatched():
            key = name_key(identity(entry.values))
            if key not in refs:
                ref = stem = added_ref(entry.label)
                while ref in self._taken:
                    suffix += 1
                    ref = f"{stem[:90]}-{suffix}"
                refs[key] = ref
            self._claim(entry, refs[key])

    def _claim(self, entry: Entry, ref: str) -> None:
        entry.ref = ref
        self._taken.add(ref)

    def _unmatched(self) -> Iterator[tuple[Entry, int, int]]:
        """Each with the baseline positions of the nearest matched entries above and below."""
        highs, high = [], len(self._position)
        for entry in reversed(self._entries):
            highs.append(high := self._position.get(entry.ref, high))
        low = -1
        for entry, high in zip(self._entries, reversed(highs), strict=True):
            if not entry.ref:
                yield entry, low, high
            low = self._position.get(entry.ref, low)


def _described(row: Row) -> str:
    if row.part.numbered:
        return f"{row.ref} {excerpt(row.label)} ({row.text('primary')})"
    return f"{row.label} → {row.text('to')}, {row.text('factor')}"
