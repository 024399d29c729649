"""A document as the answer to a request."""

from collections.abc import Sequence

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _

from regulations.exporting.document import Document
from regulations.exporting.formats.paper_sizes import PAPER_SIZES, PaperSize
from regulations.exporting.formats.pdf import as_pdf
from regulations.exporting.formats.spreadsheets import as_csv, as_xlsx
from regulations.exporting.refusals import require_valid
from regulations.models import Instrument, State

_OFFICE = "application/vnd.openxmlformats-officedocument"
_MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    "docx": f"{_OFFICE}.wordprocessingml.document",
    "pdf": "application/pdf",
}


class _PaperForm(forms.Form):
    paper = forms.ChoiceField(
        label=_("Paper"),
        choices=[(name, name) for name in PAPER_SIZES],
        error_messages={"invalid_choice": _("Ask for a4 or letter.")},
    )


def as_file(request: HttpRequest, document: Document, extension: str) -> HttpResponse:
    form = _PaperForm({"paper": request.GET.get("paper", "").lower() or "a4"})
    require_valid(form)
    content = _content(document, extension, PAPER_SIZES[form.cleaned_data["paper"]])
    name = f"{slugify(document.name)}.{extension}"
    disposition = content_disposition_header(as_attachment=extension != "pdf", filename=name)
    return HttpResponse(
        content, _MEDIA_TYPES[extension], headers={"Content-Disposition": disposition}
    )


def _content(document: Document, extension: str, paper: PaperSize) -> bytes:
    match extension:
        case "csv":
            return as_csv(document)
        case "xlsx":
            return as_xlsx(document)
        case "docx":
            from regulations.exporting.formats.word import as_docx  # brings python-docx with it

            return as_docx(document, paper)
    return as_pdf(document, paper)


def as_page(
    request: HttpRequest, document: Document, owner: State | Instrument, extensions: Sequence[str]
) -> HttpResponse:
    """The print page, which links to the same document as each of these files."""
    context = {
        "document": document,
        "owner": owner,
        "base": request.path.removesuffix("/"),
        "extensions": extensions,
    }
    return render(request, "exports/document.html", context)
