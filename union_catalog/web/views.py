from django.http import HttpResponse
from django.shortcuts import render

from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.web.registry import home_panels, work_cards


@role_required(*EVERYONE)
def home(request: UserRequest) -> HttpResponse:
    cards = [card for cards_of in work_cards for card in cards_of(request.user) if card.count]
    panels = [panel(request.user) for panel in home_panels]
    return render(request, "web/home.html", {"cards": cards, "panels": panels})
