"""Keeps the pages that anonymous readers get, until the next edit or the next day."""

import gzip
import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable
from datetime import date

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils import timezone
from django.utils.cache import patch_cache_control, patch_vary_headers

from regulations.models import Revision

_BUDGET = 12 * 1024 * 1024  # bytes in each worker
_OVERHEAD = 2048  # of a page's key and headers
_TEXT = ("text/", "application/json")
_NEVER = ("/admin/", "/accounts/", "/setup/", "/healthz")

_Key = tuple[object, ...]
_Page = tuple[bytes, dict[str, str]]
_Edition = tuple[str, date]


class _Shelf:
    """The most recently used pages of one edition, within a budget of bytes."""

    def __init__(self, edition: _Edition) -> None:
        self.edition = edition
        self._pages: OrderedDict[_Key, _Page] = OrderedDict()
        self._size = 0
        self._lock = threading.Lock()

    def get(self, key: _Key) -> _Page | None:
        with self._lock:
            if page := self._pages.get(key):
                self._pages.move_to_end(key)
            return page

    def put(self, key: _Key, page: _Page) -> None:
        with self._lock:
            if key not in self._pages:
                self._pages[key] = page
                self._size += _weight(key, page)
            while self._size > _BUDGET:
                self._size -= _weight(*self._pages.popitem(last=False))


def _weight(key: _Key, page: _Page) -> int:
    return len(page[0]) + len(repr(key)) + _OVERHEAD


class PageCacheMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self._get_response = get_response
        self._shelf = _Shelf(("", date.min))

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if request.path.startswith(settings.STATIC_URL):
            return self._get_response(request)
        if not _is_public(request):
            response = self._get_response(request)
            patch_cache_control(response, private=True, no_store=True)
            return response
        # Read before rendering: a page is then never older than the edition it is filed under.
        edition = (Revision.current(), timezone.now().date())
        shelf = self._shelf
        if shelf.edition != edition:
            shelf = self._shelf = _Shelf(edition)
        key = _key(request)
        if page := shelf.get(key):
            return HttpResponse(page[0], headers=page[1])
        response = self._get_response(request)
        if _may_keep(response) and isinstance(response, HttpResponse):
            digest = hashlib.blake2b(response.content, digest_size=12).hexdigest()
            response["ETag"] = f'W/"{digest}"'
            response["Cache-Control"] = "no-cache"
            patch_vary_headers(response, ["Cookie", "Accept-Encoding"])
            _compress(request, response)
            shelf.put(key, (response.content, dict(response.headers)))
        return response


def _is_public(request: HttpRequest) -> bool:
    return (
        request.method == "GET"
        and not (settings.REQUIRE_LOGIN or settings.DEBUG)
        and settings.SESSION_COOKIE_NAME not in request.META.get("HTTP_COOKIE", "")
        and not request.path.startswith(_NEVER)
    )


def _key(request: HttpRequest) -> _Key:
    # Host and scheme are here because a hit skips the middleware that would check them.
    host, query = request.META.get("HTTP_HOST"), request.META.get("QUERY_STRING")
    return (request.scheme, host, request.path, query, _takes_gzip(request))


def _compress(request: HttpRequest, response: HttpResponse) -> None:
    if _takes_gzip(request) and response["Content-Type"].startswith(_TEXT):
        response.content = gzip.compress(response.content, compresslevel=4, mtime=0)
        response["Content-Encoding"] = "gzip"
        response["Content-Length"] = len(response.content)


def _takes_gzip(request: HttpRequest) -> bool:
    return "gzip" in request.META.get("HTTP_ACCEPT_ENCODING", "")


def _may_keep(response: HttpResponseBase) -> bool:
    return response.status_code == 200 and not response.cookies and "Cache-Control" not in response
