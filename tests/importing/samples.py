"""Small files of our own making, and the commands run on them."""

import csv
import io

import docx
import openpyxl

HEADER = ["Ref. No.", "Quantity", "Primary unit (symbol)", "Non-SI alternative unit (symbol)"]
# Utopia's table: ICAO's rows but for feet at 1.12, a capital K at 2.13 and km/h at 4.16.
ROWS = [
    ["1.1", "altitude", "m", "ft"],
    ["1.2", "area", "m²", ""],
    ["1.10", "longitude", "° ' \"", ""],
    ["1.12", "runway length", "m", "ft"],
    ["2.8", "gross mass or payload", "kg, t", ""],
    ["2.13", "moment of inertia", "Kg·m²", ""],
    ["4.11", "power", "kW", ""],
    ["4.16", "wind speed", "km/h", "kt"],
    ["7.12", "power", "W", ""],
]
TABLE = [HEADER, *ROWS]
FINDINGS = [
    ("1.12", "alternative", "substantive", "ft"),
    ("2.13", "primary", "notation", "Kg·m²"),
    ("4.16", "primary", "substantive", "km/h"),
]
FACTORS = ["To convert from", "to", "Multiply by"]
CHECKLIST = ["Annex reference", "Level of implementation", "Text of the difference", "Date"]


def text(rows, separator=",", line_end="\n"):
    out = io.StringIO()
    csv.writer(out, delimiter=separator, lineterminator=line_end).writerows(rows)
    return out.getvalue()


def saved(document):
    out = io.BytesIO()
    document.save(out)
    return out.getvalue()


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    return book


def document(*blocks):
    """A block is a paragraph's text or a table's rows. Text between two ~ is superscript."""
    made = docx.Document()
    for block in blocks:
        if isinstance(block, str):
            _write(made.add_paragraph(), block)
            continue
        table = made.add_table(0, len(block[0]))
        for row in block:
            for cell, content in zip(table.add_row().cells, row, strict=False):
                _write(cell.paragraphs[0], content)
    return made


def _write(paragraph, content):
    for at, piece in enumerate(content.split("~")):
        paragraph.add_run(piece).font.superscript = bool(at % 2)


def findings(result):
    return [(each["ref"], each["field"], each["kind"], each["b"]) for each in result["findings"]]
