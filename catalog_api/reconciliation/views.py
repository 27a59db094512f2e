"""The Reconciliation Service API 0.2: public, and off until the admin switches it on."""

from typing import Any

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from rest_framework.exceptions import NotFound, ParseError
from rest_framework.parsers import FormParser, MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from catalog_api.base.parsing import TooLarge, read_json
from catalog_api.base.throttling import ReconciliationThrottle
from catalog_api.reconciliation import answers
from catalog_api.reconciliation.entities import Entity, EntityType, Query
from catalog_api.reconciliation.queries import (
    CompletionSerializer,
    ExtensionSerializer,
    QuerySerializer,
    checked,
)
from catalog_api.reconciliation.vocabulary import PROPERTIES, TYPES
from union_catalog.exchange.models import Publishing

BATCH_SIZE = 25
_CORS = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Methods": "GET, POST, OPTIONS",
    "Access-Control-Allow-Headers": "*",
    "Access-Control-Max-Age": "86400",
}


class _Published(APIView):
    allowed_roles = None
    authentication_classes = ()
    throttle_classes = (ReconciliationThrottle,)
    parser_classes = (FormParser, MultiPartParser)
    schema = None

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.publishing = Publishing.current()
        if not self.publishing.reconciliation:
            raise NotFound(_("The administrator has not switched the reconciliation service on."))

    def options(self, request: Any, *args: Any, **kwargs: Any) -> Response:
        return Response(status=204)

    @property
    def default_response_headers(self) -> dict[str, str]:
        return super().default_response_headers | _CORS


class Endpoint(_Published):
    def get(self, request: Request) -> Response:
        return self._reply(request, request.query_params)

    def post(self, request: Request) -> Response:
        return self._reply(request, request.data or request.query_params)

    def _reply(self, request: Request, form: Any) -> Response:
        if "queries" in form:
            return Response(_results(read_json(str(form["queries"]))))
        if "extend" in form:
            asked = checked(ExtensionSerializer, read_json(str(form["extend"])), "extend")
            names = [each["id"] for each in asked["properties"]]
            return Response(answers.extension(asked["ids"], names))
        return Response(self._manifest(request))

    def _manifest(self, request: Request) -> dict[str, Any]:
        base = request.build_absolute_uri(reverse("reconciliation:endpoint"))
        return {
            "versions": ["0.2"],
            "name": self.publishing.name,
            "identifierSpace": f"{base}/entities/",
            "schemaSpace": "https://schema.org/Thing",
            "defaultTypes": [kind.to_json() for kind in TYPES.values()],
            "batchSize": BATCH_SIZE,
            "view": {"url": base + "/entities/{{id}}"},
            "preview": {"url": base + "/preview/{{id}}", "width": 420, "height": 180},
            "suggest": {
                name: {"service_url": base, "service_path": f"/suggest/{name}"}
                for name in ("entity", "type", "property")
            },
            "extend": {"propose_properties": {"service_url": base, "service_path": "/properties"}},
        }


def _results(batch: Any) -> dict[str, Any]:
    if not isinstance(batch, dict):
        raise ParseError(_("A batch of queries is a JSON object."))
    if len(batch) > BATCH_SIZE:
        raise TooLarge(_("A batch may hold at most %(most)s queries.") % {"most": BATCH_SIZE})
    results = {}
    for key, asked in [(key, checked(QuerySerializer, batch[key], key)) for key in batch]:
        query = Query(asked.get("query", ""), asked["properties"])
        kinds = answers.types_named(asked.get("type"))
        results[key] = {"result": answers.candidates(query, kinds, asked["limit"])}
    return results


class Suggest(_Published):
    def get(self, request: Request, what: str) -> Response:
        asked = checked(CompletionSerializer, request.query_params.dict())
        prefix, skip, kinds = asked["prefix"], asked["cursor"], answers.types_named([asked["type"]])
        if what == "entity":
            return Response({"result": answers.suggested_entities(prefix, kinds, skip)})
        terms = [kind.to_json() for kind in TYPES.values()]
        if what == "property":
            terms = answers.properties_of(kinds, "evidence", "facts")
        return Response({"result": answers.suggested_terms(prefix, terms, skip)})


class ProposedProperties(_Published):
    def get(self, request: Request) -> Response:
        asked = checked(CompletionSerializer, request.query_params.dict())
        found = answers.properties_of(answers.types_named([asked["type"]]), "facts")
        echoed = {name: asked[name] for name in ("type", "limit") if name in asked}
        return Response({**echoed, "properties": found[: asked.get("limit")]})


class Preview(_Published):
    def get(self, request: Request, entity_id: str) -> HttpResponse:
        kind, entity = _found(entity_id)
        filled = {name: "; ".join(filter(None, values)) for name, values in entity.facts.items()}
        facts = [(PROPERTIES[name], text) for name, text in filled.items() if text]
        context = {"kind": kind, "entity": entity, "facts": facts}
        response: Any = render(request._request, "catalog_api/preview.html", context)
        # Any site may frame it: it has no script and nothing to press.
        response["Content-Security-Policy"] = "default-src 'none'; style-src 'unsafe-inline'"
        response.xframe_options_exempt = True
        return response


class EntityPage(_Published):
    def get(self, request: Request, entity_id: str) -> HttpResponseBase:
        kind, entity = _found(entity_id)
        return redirect(kind.model(pk=entity.pk))


def _found(entity_id: str) -> tuple[EntityType, Entity]:
    if not (found := answers.entities_of([entity_id])):
        raise Http404
    return found[entity_id]
