from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

PAGE_SIZE = 25


class _CappedPaginator(Paginator):
    """Counts no further than `cap`: counting a million rows takes longer than showing 25."""

    cap = at_least = 0

    @cached_property
    def count(self) -> int:
        if self.at_least >= self.cap:
            return self.cap
        rows: Any = self.object_list
        return rows.order_by().values("pk")[: self.cap].count()

    @property
    def is_capped(self) -> bool:
        return self.count == self.cap


def page_of(
    request: HttpRequest, items: Any, size: int = PAGE_SIZE, count_up_to: int = 0, at_least: int = 0
) -> Page:
    """The page that `?page=` asks for, or the nearest that exists. See web/pager.html.

    With `count_up_to`, only so many items are counted from that page on; none, if that many are
    `at_least` known to exist.
    """
    asked = request.GET.get("page", "")
    paginator = Paginator(items, size)
    if count_up_to:
        paginator = _CappedPaginator(items, size)
        number = int(asked) if asked.isdecimal() and len(asked) < 10 else 1
        paginator.cap = count_up_to + size * max(number - 1, 0)
        paginator.at_least = at_least
    return paginator.get_page(asked)
