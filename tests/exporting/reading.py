"""Opens our files with readers that had no part in writing them, where there is one."""

import csv
import html
import io
import re
import unicodedata
from itertools import takewhile

import docx
import openpyxl
import pypdf
from django.utils.html import strip_tags


def csv_rows(response):
    assert response.status_code == 200
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"), newline="")))


def sheet(response):
    assert response.status_code == 200
    return openpyxl.load_workbook(io.BytesIO(response.content)).active


def records(response):
    """The data rows of a CSV or XLSX, each by heading."""
    if response["Content-Type"].startswith("text/csv"):
        rows = csv_rows(response)
    else:
        cells = sheet(response).iter_rows(min_row=4, values_only=True)
        rows = [[cell or "" for cell in row] for row in cells]
    header, *data = takewhile(any, rows)
    return [dict(zip(header, row, strict=True)) for row in data]


def pdf(response):
    assert response.status_code == 200
    return pypdf.PdfReader(io.BytesIO(response.content))


def word(response):
    assert response.status_code == 200
    return docx.Document(io.BytesIO(response.content))


def flowing(text):
    """Without line breaks, and with every kind of space as a plain one."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def pages(response):
    return [flowing(page.extract_text()) for page in pdf(response).pages]


def words(response):
    """All that a reader sees, whatever the format."""
    assert response.status_code == 200
    kind = response["Content-Type"]
    if "pdf" in kind:
        pieces = pages(response)
    elif "csv" in kind:
        pieces = [cell for row in csv_rows(response) for cell in row]
    elif "spreadsheet" in kind:
        pieces = [cell for row in sheet(response).values for cell in row if cell]
    elif "wordprocessing" in kind:
        pieces = [paragraph.text for paragraph in word(response).element.xpath("//w:p")]
    else:
        article = re.search("<article.*</article>", response.text, re.DOTALL)[0]
        pieces = [html.unescape(strip_tags(re.sub("</(p|d[dt])>", " ", article)))]
    return flowing(" ".join(pieces))
