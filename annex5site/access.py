"""Who may read the site."""

from collections.abc import Callable
from ipaddress import ip_address

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from annex5site.refusals import json_refusal

_ALWAYS_OPEN = ("/accounts/login/", "/admin/login/", "/healthz")


class RequireLoginMiddleware:
    """With ANNEX5_REQUIRE_LOGIN, closes every address, so a 404 gives nothing away either."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        is_open = request.path in _ALWAYS_OPEN or request.path.startswith("/setup/")
        if not settings.REQUIRE_LOGIN or is_open or request.user.is_authenticated:
            return self._get_response(request)
        if request.path.startswith("/api/"):
            return json_refusal(401, "sign_in_required", _("Sign in at /accounts/login/."))
        return redirect_to_login(request.get_full_path())


def forwarded_address(request: HttpRequest) -> str | None:
    """The client as our proxy saw it: the last entry, since a client can forge the others."""
    forwarded: str = request.META.get("HTTP_X_FORWARDED_FOR", "").rpartition(",")[2].strip()
    try:
        return str(ip_address(forwarded))
    except ValueError:
        return request.META.get("REMOTE_ADDR")
