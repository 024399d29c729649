from difflib import SequenceMatcher
from typing import Literal, NamedTuple


class Run(NamedTuple):
    change: Literal["same", "deleted", "inserted"]
    text: str


def redline(before: str, after: str) -> list[Run]:
    """The words kept, struck out and put in on the way from one text to the other."""
    old, new = before.split(), after.split()
    runs = []
    for change, i, j, k, m in SequenceMatcher(None, old, new).get_opcodes():
        if change == "equal":
            runs.append(Run("same", " ".join(old[i:j])))
            continue
        if i < j:
            runs.append(Run("deleted", " ".join(old[i:j])))
        if k < m:
            runs.append(Run("inserted", " ".join(new[k:m])))
    return runs
