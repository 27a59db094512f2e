"""The audit: each confirmed authorship, weighed again as if only the name were known."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.db.models import F, QuerySet
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from linking.authors.authorships import reject_authorship, set_authorship
from linking.authors.engine.bylines import NAMES_DIFFER, Suggestion
from linking.authors.links import IS_CONFIRMED, TASK
from linking.authors.matching import RECORDS_PER_CHUNK
from linking.authors.models import Doubt
from linking.authors.stored_bylines import StoredName, load_bylines
from linking.authors.suggesting import rank_stored
from union_catalog.accounts.models import User
from union_catalog.bulk import batched
from union_catalog.catalog.models import Contribution, group_of
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.work import Work
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.active import active_model

_UNLIKELY = 0.02
_CONVINCING = 0.9
_ALL_CANDIDATES = 25


def open_doubts() -> QuerySet[Doubt]:
    """Those whose link has not been changed or upheld since the audit, the gravest first."""
    standing = Doubt.objects.alias(
        linked=group_of("contribution__scientist"), doubted=group_of("scientist")
    ).filter(is_dismissed=False, linked=F("doubted"))
    other = standing.alias(instead=Coalesce(group_of("rival"), 0)).exclude(instead=F("doubted"))
    return other.order_by("-rival_probability", "probability", "pk")


@transaction.atomic
def resolve_doubt(pk: int, verdict: str, user: User) -> None:
    """`verdict` is "keep", "move" (to the likelier scientist) or "unlink"."""
    doubt = open_doubts().filter(pk=pk).first()
    if doubt is None:
        raise Refusal(Message("This doubt has already been settled."))
    if verdict == "keep":
        Doubt.objects.filter(pk=pk).update(is_dismissed=True)
    elif verdict == "move" and doubt.rival:
        set_authorship(doubt.contribution, doubt.rival, user, replace=True)
    elif verdict == "unlink":
        reject_authorship(doubt.contribution, doubt.scientist, user, replace=True)
    else:
        raise Refusal(Message("“%(answer)s” does not answer this question.", {"answer": verdict}))


def _plan(job: Job) -> Iterator[dict[str, Any]]:
    names = Contribution.objects.filter(IS_CONFIRMED)
    records = names.order_by("record_id").values_list("record", flat=True).distinct()
    return ({"records": batch} for batch in batched(records, RECORDS_PER_CHUNK))


def _audit_chunk(work: Work) -> None:
    loaded, bylines = load_bylines(work.params["records"], settled=False), []
    for stored in loaded:
        names = tuple(
            replace(asked, listed=frozenset(filter(None, [name.confirmed])))
            for name, asked in zip(stored.names, stored.byline.names, strict=True)
        )
        bylines.append(replace(stored.byline, names=names))
    ranking = rank_stored(bylines, active_model(TASK).model, _ALL_CANDIDATES)
    weighed = [
        (name, answer)
        for stored, answers in zip(loaded, ranking.suggestions, strict=True)
        for name, answer in zip(stored.names, answers, strict=True)
        if name.confirmed
    ]
    doubts = [doubt for pair in weighed if (doubt := _doubt(*pair))]
    with work.finishing():
        earlier = Doubt.objects.filter(contribution__record__in=work.params["records"])
        earlier.exclude(is_dismissed=True, scientist=F("contribution__scientist")).delete()
        present = Contribution.objects.filter(
            pk__in=[d.contribution_id for d in doubts], doubt=None
        )
        unanswered = dict(present.filter(IS_CONFIRMED).values_list("pk", group_of("scientist")))
        doubts = [d for d in doubts if unanswered.get(d.contribution_id) == d.scientist_id]
        linked = dict(present.values_list("pk", "scientist"))
        for doubt in doubts:
            doubt.scientist_id = linked[doubt.contribution_id]
        Doubt.objects.bulk_create(doubts)
        work.count(checked=len(weighed), doubted=len(doubts))


def _doubt(name: StoredName, answer: Suggestion) -> Doubt | None:
    """A first paper proves nothing, so a fitting name is doubted only for a convincing rival."""
    own = next((one for one in answer.candidates if one.scientist == name.confirmed), None)
    if own and own.probability > _UNLIKELY:
        return None
    doubt = Doubt(contribution_id=name.id, scientist_id=name.confirmed or 0)
    doubt.probability = own.probability if own else 0
    misfits = own is None or own.reason == NAMES_DIFFER
    if (rival := answer.believed) and (misfits or rival.probability >= _CONVINCING):
        doubt.rival_id, doubt.rival_probability = rival.scientist, rival.probability
        doubt.reason = rival.reason.to_json()
    elif misfits:
        doubt.rival_probability = answer.new_person
        doubt.reason = Message("The printed name does not fit this scientist").to_json()
    else:
        return None
    return doubt


AUDIT = JobKind(
    "audit_authorships",
    _("Auditing authorships"),
    [Stage(_("Weighing candidates"), _audit_chunk, _plan)],
    counters={"checked": _("Authorships checked"), "doubted": _("Authorships doubted")},
    result_url=lambda job: reverse("authors:audit"),
)
