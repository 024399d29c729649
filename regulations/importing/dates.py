"""Dates as people and spreadsheets write them."""

import re
import unicodedata
from contextlib import suppress
from datetime import date, timedelta

SPREADSHEET_EPOCH = date(1899, 12, 30)
DAY_FIRST, MONTH_FIRST = "day-first", "month-first"

_MONTHS = (
    "january janvier enero",
    "february février febrero",
    "march mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juin junio",
    "july juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october octobre octubre",
    "november novembre noviembre",
    "december décembre diciembre",
)
_TIME = re.compile(r"[ t]\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|utc|[+-]\d\d:?\d\d)?$")
_FILLER = re.compile(r"(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:of|de|the|[a-z]+day)\b")
_PIECE = re.compile(r"[0-9]+|[^\W\d_]+")
_SERIALS = range(18_000, 74_000)  # 1949 to 2102


def month_number(word: str) -> int:
    """0 for what is not the name of one month, or the start of it."""
    word = word.casefold()
    months = [
        number
        for number, names in enumerate(_MONTHS, 1)
        if any(name.startswith(word) for name in names.split())
    ]
    return months[0] if len(word) > 2 and len(months) == 1 else 0


def date_readings(text: str) -> dict[str, date]:
    """The date under "" if its form tells the order, or else under each order that it fits."""
    text = _TIME.sub("", " ".join(unicodedata.normalize("NFKC", text[:80]).casefold().split()))
    if re.fullmatch(r"[0-9]{5}(?:\.0+)?", text) and int(text[:5]) in _SERIALS:
        return {"": SPREADSHEET_EPOCH + timedelta(int(text[:5]))}
    if re.fullmatch(r"[0-9]{8}", text):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    pieces = _PIECE.findall(_FILLER.sub("", text))
    if len(pieces) != 3:
        return {}
    a, b, c = pieces
    if len(a) == 4 and a.isdecimal():
        orders = {"": (a, b, c)}
    elif not a.isdecimal():
        orders = {"": (c, a, b)}
    elif not b.isdecimal() or "." in text or int(a) == int(b):
        orders = {"": (c, b, a)}
    else:
        orders = {DAY_FIRST: (c, b, a), MONTH_FIRST: (c, a, b)}
    return {order: day for order, parts in orders.items() if (day := _date(*parts))}


def _date(year: str, month: str, day: str) -> date | None:
    with suppress(ValueError, OverflowError):
        number = int(year)
        if len(year) == 2:
            number += 2000 if number < 69 else 1900  # as POSIX has it
        if number >= 1900:
            return date(number, int(month) if month.isdecimal() else month_number(month), int(day))
    return None
