"""Tags and filters of the shared layout: `{% load ui %}`."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext

from union_catalog.text.messages import Message
from union_catalog.web.registry import Section, navigation

register = template.Library()


@register.filter
def said(message: Message | Mapping[str, Any] | None) -> str:
    """A Message, or its stored JSON, in the reader's language."""
    if not message:
        return ""
    return (message if isinstance(message, Message) else Message.from_json(message)).render(gettext)


@register.filter
def percent(share: float | None) -> str:
    """0.873 as "87%". Only certainty is shown as 100%."""
    if share is None:
        return ""
    return f"{min(round(share * 100), 99) if share < 1 else 100}%"


@register.inclusion_tag("web/navigation.html")
def main_navigation(request: HttpRequest) -> dict[str, Any]:
    user: Any = request.user
    items = [
        (item, reverse(item.route))
        for item in navigation
        if user.has_role(*item.roles) and (item.visible is None or item.visible(user))
    ]
    # The longest address that the page lies under; "/" stands for the home page alone.
    above = [url for _, url in items if request.path.startswith(url) and url != "/"]
    current = max(above, key=len, default=request.path)
    sections = [
        (section.label, links)
        for section in Section
        if (links := [(item.label, url) for item, url in items if item.section == section])
    ]
    return {"sections": sections, "current": current}
