"""Reads a level of implementation from its letter or its wording."""

import re

from regulations.models import Level

# As headings too: ICAO's checklist has a column to tick for each.
WORDINGS = {
    Level.NO_DIFFERENCE: r"no difference|^(?:nil|none|same|compliant|(?:fully )?implemented)$",
    Level.A: r"more exacting|exceed",
    Level.B: r"different in character|other mean|alternative mean",
    Level.C: r"less protective|(?:partly|partially|not) implemented",
    Level.NOT_APPLICABLE: r"not applicable|^n ?a$",
}
_LETTER = re.compile(r"(?:(?:difference )?(?:category|cat|level|type) )?([abc])(?: (.*))?")


def levels_in(text: str) -> list[Level]:
    """Every level that the text could mean: none, one, or rivals."""
    text = " ".join(re.findall(r"[^\W_]+", text.casefold()))
    levels = {level for level, wording in WORDINGS.items() if re.search(wording, text)}
    if lettered := _LETTER.fullmatch(text):
        others = re.findall(r"\b[abc]\b", lettered[2] or "")
        if levels or others or not lettered[2]:
            levels |= {Level(letter.upper()) for letter in (lettered[1], *others)}
    return [level for level in Level if level in levels]
