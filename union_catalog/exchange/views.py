"""The public endpoints, and the curator's page of harvests."""

from collections.abc import Callable

from django.contrib import messages
from django.db import OperationalError
from django.http import HttpRequest, HttpResponse, HttpResponseNotFound, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_http_methods, require_POST

from union_catalog.accounts.access import UserRequest, public, role_required
from union_catalog.accounts.models import Role
from union_catalog.exchange.harvesting.starting import harvested_remotes, start_harvest
from union_catalog.exchange.models import Publishing
from union_catalog.exchange.oai import provider
from union_catalog.exchange.sru import server
from union_catalog.jobs.status import status_of


@public
@csrf_exempt
@gzip_page
@require_http_methods(["GET", "HEAD", "POST"])
def oai_pmh(request: HttpRequest) -> HttpResponse:
    return _serve(request, "oai_pmh", provider.respond)


@public
@csrf_exempt
@gzip_page
@require_http_methods(["GET", "HEAD", "POST"])
def sru(request: HttpRequest) -> HttpResponse:
    return _serve(
        request, "sru", lambda given, url, publishing: server.respond(given.dict(), url, publishing)
    )


def _serve(request: HttpRequest, switch: str, respond: Callable[..., bytes]) -> HttpResponse:
    publishing = Publishing.current()
    if not getattr(publishing, switch):
        text = _("This service is switched off. An admin can switch it on under Publishing.")
        return HttpResponseNotFound(text, content_type="text/plain; charset=utf-8")
    given: QueryDict = request.POST if request.method == "POST" else request.GET
    try:
        body = respond(given, request.build_absolute_uri(request.path), publishing)
    except OperationalError as error:
        if "database is locked" not in str(error):
            raise
        return HttpResponse(status=503, headers={"Retry-After": "60"})
    return HttpResponse(body, content_type="text/xml; charset=utf-8")


@role_required(Role.CURATOR)
def harvests(request: UserRequest) -> HttpResponse:
    rows = [(remote, remote.job and status_of(remote.job)) for remote in harvested_remotes()]
    live = any(remote.job and remote.job.is_active for remote, _status in rows)
    return render(request, "exchange/harvests.html", {"rows": rows, "live": live})


@role_required(Role.CURATOR)
@require_POST
def harvest_now(request: UserRequest, pk: int) -> HttpResponse:
    remote = get_object_or_404(harvested_remotes(), pk=pk)
    start_harvest(remote.pk, request.user, full="full" in request.POST)
    messages.success(request, _("The harvest of %(source)s has started.") % {"source": remote})
    return redirect("exchange:harvests")
