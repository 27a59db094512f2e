from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

PAGE_SIZE = 25


def page_of(request: HttpRequest, items: Any, size: int = PAGE_SIZE) -> Page:
    """The page that `?page=` asks for, or the nearest that exists. See web/pager.html."""
    return Paginator(items, size).get_page(request.GET.get("page"))
