"""The API's reference page, from its OpenAPI schema. Swagger's fails WCAG and needs scripts."""

from collections.abc import Iterator
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase

_Schema = dict[str, Any]


class PlainDocs(DocsBase):
    def render_page(self, request: HttpRequest, api: NinjaAPI, **kwargs: Any) -> HttpResponse:
        schema = api.get_openapi_schema()
        shapes = schema["components"]["schemas"]
        operations = [
            {
                "method": method.upper(),
                "path": path,
                "description": operation.get("description", ""),
                "parameters": operation.get("parameters", []),
                "body": _outline(operation.get("requestBody"), shapes),
                "answer": _outline(next(iter(operation["responses"].values())), shapes),
            }
            for path, methods in schema["paths"].items()
            for method, operation in methods.items()
        ]
        return render(request, "api_docs.html", {"operations": operations})


def _outline(message: _Schema | None, shapes: dict[str, _Schema]) -> str:
    content = (message or {}).get("content", {}).get("application/json")
    return "".join(_shape(content["schema"], shapes)) if content else ""


def _shape(schema: _Schema, shapes: dict[str, _Schema]) -> Iterator[str]:
    """The names in a JSON value, nested as they are: `{items: [{slug, title}]}`."""
    if "$ref" in schema:
        schema = shapes[schema["$ref"].rpartition("/")[2]]
    if "items" in schema:
        yield from ("[", *_shape(schema["items"], shapes), "]")
    elif "properties" in schema:
        inner = {name: "".join(_shape(each, shapes)) for name, each in schema["properties"].items()}
        yield "{" + ", ".join(f"{k}: {v}" if v else k for k, v in inner.items()) + "}"
