from django.db import Error
from django.http import HttpRequest, JsonResponse

from regulations.models import Revision


def health(request: HttpRequest) -> JsonResponse:
    try:
        Revision.current()
    except Error:
        return JsonResponse({"status": "database unavailable"}, status=503)
    return JsonResponse({"status": "ok"})
