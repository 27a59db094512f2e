"""Evidence and answers on a page: `{% load review %}`."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import template
from django.utils.formats import number_format
from django.utils.translation import gettext

from union_catalog.matching.reasons import Reason
from union_catalog.training.models import Answer, Decision
from union_catalog.training.registry import get_task
from union_catalog.training.waterfall import waterfall

register = template.Library()
_Reasons = Iterable[Reason | Mapping[str, Any]]


@register.inclusion_tag("training/evidence.html")
def evidence(probability: float, reasons: _Reasons) -> dict[str, Any]:
    """A waterfall of reasons, which may be their stored JSON."""
    return {"probability": probability, "chart": waterfall(probability, _parsed(reasons))}


@register.filter
def weightiest(reasons: _Reasons) -> list[Reason]:
    """The strongest reason for and the strongest against."""
    ordered = sorted(_parsed(reasons), key=lambda reason: -reason.weight)
    return [r for r in ordered[:1] if r.weight > 0] + [r for r in ordered[-1:] if r.weight < 0]


@register.filter
def worded(reason: Reason) -> str:
    return reason.render(gettext)


@register.filter
def signed(weight: float) -> str:
    return ("+" if weight > 0 else "−") + number_format(round(abs(weight), 1), 1)


@register.filter
def translated(label: str) -> str:
    """A label that was marked with `gettext_noop`."""
    return gettext(label)


@register.filter
def verdict(decision: Decision) -> str:
    task = get_task(decision.task)
    if decision.answer == Answer.NOBODY:
        return gettext("None of these")
    return gettext(task.same_label if decision.is_same else task.different_label)


def _parsed(reasons: _Reasons) -> list[Reason]:
    return [one if isinstance(one, Reason) else Reason.from_json(one) for one in reasons]
