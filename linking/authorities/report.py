"""Tables of what linking and the audit found."""

from collections.abc import Iterator
from typing import Any

from django.db.models import QuerySet
from django.db.models.functions import Coalesce
from django.utils.translation import gettext

from linking.authorities.audit import dangling_links, suspicious_links
from union_catalog.catalog.models import Contribution, SetBy
from union_catalog.matching.reasons import Reason

LINK_COLUMNS = (
    *("id", "position", "candidate", "probability", "state"),
    *("source", "name", "candidate_source", "set_by"),
)
AUDIT_COLUMNS = (
    *("problem", "source", "id", "position", "name"),
    *("authority", "probability", "suggestion", "reasons"),
)


def link_rows(names: QuerySet[Contribution]) -> Iterator[tuple[Any, ...]]:
    """Every contributor, with its link or else its best candidate."""
    guess = "authority_guess__authority"
    targets = ("authority__root", "authority", f"{guess}__root", guess)
    rows = (
        names.filter(position__gt=0)
        .order_by("record", "position")
        .values_list(
            "record__external_id",
            "position",
            Coalesce(*(f"{target}__external_id" for target in targets)),
            "record__source__name",
            "family",
            "given",
            Coalesce(*(f"{target}__source__name" for target in targets)),
            "authority_set_by",
            "authority",
            "authority_probability",
            "authority_guess__probability",
            "authority_guess__queued",
        )
    )
    for record, position, candidate, source, family, given, file, *link in rows.iterator(5000):
        set_by, linked, probability, guessed, queued = link
        if linked:
            state, probability = "linked", probability if set_by == SetBy.MODEL else 1
        elif set_by == SetBy.PERSON:
            state, probability = "none", 0
        else:
            state, probability = "review" if queued else "none", guessed or 0
        name = ", ".join(filter(None, (family, given)))
        yield (
            record,
            position,
            candidate or "",
            probability,
            state,
            source,
            name,
            file or "",
            set_by,
        )


def audit_rows() -> Iterator[tuple[Any, ...]]:
    findings = suspicious_links().select_related(
        "contribution__record__source", "authority", "better"
    )
    for finding in findings.iterator(500):
        yield (
            "suspicious",
            *_where(finding.contribution),
            finding.authority.external_id,
            round(finding.probability, 4),
            finding.better.external_id if finding.better else "",
            "; ".join(Reason.from_json(reason).render(gettext) for reason in finding.reasons),
        )
    for name in dangling_links().select_related("record__source", "authority").iterator(500):
        suggestion = name.authority.external_id if name.authority else ""
        yield "dangling", *_where(name), name.authority_ref, "", suggestion, ""


def _where(name: Contribution) -> tuple[str, str, int, str]:
    return name.record.source.name, name.record.external_id, name.position, str(name)
