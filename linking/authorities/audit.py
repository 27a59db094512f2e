"""Finding links that are probably wrong, and numbers that lead nowhere."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import F, QuerySet

from linking.authorities.batches import load_batch, read_names
from linking.authorities.models import Finding
from linking.authorities.task_names import LINKING_TASK
from union_catalog.bulk import insert_rows
from union_catalog.catalog.models import Contribution, SetBy
from union_catalog.matching.reasons import Reason
from union_catalog.text.messages import Message
from union_catalog.training.decisions import standing

_UNLIKE_NAME = Reason(Message("The authority has no such name"), -10)


def audited_links() -> QuerySet[Contribution]:
    """A curator's own links are final, and are not audited."""
    linked = Contribution.objects.filter(authority__isnull=False)
    return linked.exclude(authority_set_by=SetBy.PERSON)


def suspicious_links() -> QuerySet[Finding]:
    """The last audit's findings that nobody has dealt with, the least likely link first."""
    return (
        Finding.objects.filter(contribution__authority=F("authority"))
        .exclude(contribution__authority_set_by=SetBy.PERSON)
        .order_by("probability", "pk")
    )


def dangling_links() -> QuerySet[Contribution]:
    """Names whose $3 or $0 is the number of no authority that could be theirs."""
    return (
        Contribution.objects.filter(authority_set_by__in=("", SetBy.MODEL))
        .exclude(authority_ref="")
        .exclude(pk__in=standing(LINKING_TASK).values("left_id"))
        .order_by("name_key", "pk")
    )


def find_suspicious(name_keys: Sequence[str]) -> Iterator[tuple[Any, ...]]:
    """Rows for `record_findings`."""
    from linking.authorities.engine.suspicion import suspicions
    from linking.authorities.linker import current_linker

    names = {n.pk: n for n in read_names(audited_links().filter(name_key__in=name_keys))}
    register, mentions = load_batch(
        list(names.values()), also={name.group for name in names.values() if name.group}
    )
    linker = current_linker()
    for mention, linked, better in suspicions(register, mentions, linker.policy):
        reasons = linker.reasons([linked])[0] if linked else [_UNLIKE_NAME]
        yield (
            mention.key,
            names[mention.key].authority,
            linked.probability if linked else 0.0,
            [reason.to_json() for reason in reasons if reason.weight < 0],
            better.authority if better else None,
        )


def record_findings(name_keys: Sequence[str], rows: Sequence[tuple[Any, ...]]) -> None:
    Finding.objects.filter(contribution__name_key__in=name_keys).delete()
    insert_rows(Finding, ("contribution", "authority", "probability", "reasons", "better"), rows)
