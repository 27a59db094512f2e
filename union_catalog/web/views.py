import errno
import sys

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string

from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.web.registry import home_panels, work_cards


@role_required(*EVERYONE)
def home(request: UserRequest) -> HttpResponse:
    cards = [card for cards_of in work_cards for card in cards_of(request.user) if card.count]
    panels = [panel(request.user) for panel in home_panels]
    return render(request, "web/home.html", {"cards": cards, "panels": panels})


def server_error(request: HttpRequest) -> HttpResponse:
    """Rendered without the request, whose user may be what could not be loaded."""
    is_full = _is_full_disk(sys.exception())
    page = render_to_string("500.html", {"is_disk_full": is_full})
    return HttpResponse(page, status=507 if is_full else 500)


def _is_full_disk(error: BaseException | None) -> bool:
    return error is not None and (
        getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        or getattr(error, "sqlite_errorname", "") == "SQLITE_FULL"
        or getattr(error, "sqlstate", "") == "53100"  # PostgreSQL's disk_full
        or _is_full_disk(error.__cause__ or error.__context__)
    )
