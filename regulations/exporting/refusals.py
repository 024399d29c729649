"""Why a file cannot be had, told as a page."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

_P = ParamSpec("_P")
_View = Callable[Concatenate[HttpRequest, _P], HttpResponse]


class Refusal(Exception):
    def __init__(self, message: str, status: int = 422, retry_after: int = 0) -> None:
        super().__init__(message)
        self.status, self.retry_after = status, retry_after


def require_valid(form: forms.BaseForm, status: int = 422) -> None:
    """A page can show an error beside an unfiltered table. A file would pass for filtered."""
    if not form.is_valid():
        faults = (f"{field.label}: {error}" for field in form for error in field.errors)
        raise Refusal(" ".join(faults), status)


def tells_refusals(view: _View[_P]) -> _View[_P]:
    @wraps(view)
    def guarded(request: HttpRequest, /, *args: _P.args, **kwargs: _P.kwargs) -> HttpResponse:
        try:
            return view(request, *args, **kwargs)
        except Refusal as refusal:
            context = {"heading": _("That cannot be produced"), "message": str(refusal)}
            response = render(request, "refusal.html", context, status=refusal.status)
            if refusal.retry_after:
                response["Retry-After"] = response["Refresh"] = refusal.retry_after
            return response

    return guarded
