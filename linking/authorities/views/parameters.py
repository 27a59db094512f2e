"""Rows that a query string or a form names by id."""

import re
from typing import Any, TypeVar

from django.db.models import Model
from django.http import Http404
from django.shortcuts import get_object_or_404

_Row = TypeVar("_Row", bound=Model)


def row_named(model: type[_Row], text: str, **conditions: Any) -> _Row:
    if not re.fullmatch("[0-9]{1,18}", text):
        raise Http404
    return get_object_or_404(model, pk=int(text), **conditions)
