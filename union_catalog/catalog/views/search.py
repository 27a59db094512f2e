from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import render

from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.catalog.forms import SearchForm
from union_catalog.catalog.search.query import find_publications, run_search
from union_catalog.web.downloads import download
from union_catalog.web.paging import page_of


@role_required(*EVERYONE)
def search(request: UserRequest) -> HttpResponse:
    from union_catalog.catalog.exporting import FORMATS

    form = SearchForm(request.GET)
    wanted = form.search()
    # Each match of a word is a row to fetch; other conditions are counted in an index.
    counted = 1000 if wanted.text or wanted.title or wanted.author else 10_000
    found = run_search(wanted)
    page = page_of(request, found.publications, count_up_to=counted, at_least=found.at_least)
    return render(request, "catalog/search.html", {"form": form, "page": page, "formats": FORMATS})


@role_required(*EVERYONE)
def export(request: UserRequest, format: str) -> HttpResponseBase:
    from union_catalog.catalog.exporting import FORMATS, export_publications

    if format not in FORMATS:
        raise Http404
    content = export_publications(find_publications(SearchForm(request.GET).search()), format)
    return download(content, f"catalogue.{FORMATS[format].extension}", FORMATS[format].media_type)
