"""Setting and taking back the link from a name to an authority."""

from collections.abc import Mapping, Sequence
from typing import Any

from linking.authorities.models import Guess
from linking.authorities.task_names import DUPLICATES_TASK, LINKING_TASK
from union_catalog.accounts.models import User
from union_catalog.bulk import batched
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import Authority, Contribution, Record, SetBy
from union_catalog.exchange.oai.datestamps import note_relinked
from union_catalog.text.messages import Message, Refusal
from union_catalog.training import decisions
from union_catalog.training.models import Answer, Decision
from union_catalog.training.questions import forget

LINK_FIELDS = (
    "authority",
    "authority_set_by",
    "authority_model",
    "authority_probability",
    "authority_user",
)
UNLINKED = (None, "", "", None, None)


def choose_authority(name_id: int, authority_id: int | None, user: User | None) -> Decision:
    """A person's word on a name, which replaces any earlier one. None means nobody in the file."""
    answer = Answer.NOBODY if authority_id is None else Answer.SAME
    return decisions.decide(LINKING_TASK, name_id, authority_id, answer, user=user, replace=True)


def apply_decision(decision: Decision) -> dict[str, Any]:
    """Returns the link as it was, if the decision changes it."""
    name = Contribution.objects.filter(pk=decision.left_id)
    before = name.select_for_update().values_list(*LINK_FIELDS).get()
    if decision.answer == Answer.DIFFERENT:
        if not _same_person(before[0], decision.right_id):
            return {}
        _set(decision.left_id, UNLINKED)
        return {"before": before}
    if decision.right_id and Authority.objects.get(pk=decision.right_id).kind != "person":
        raise Refusal(Message("A name can be linked only to a person's authority."))
    chosen = before[0] if _same_person(before[0], decision.right_id) else decision.right_id
    _set(decision.left_id, (chosen, SetBy.PERSON, "", decision.probability, decision.user_id))
    return {"before": before}


def undo_decision(decision: Decision) -> None:
    name = Contribution.objects.filter(pk=decision.left_id)
    before = decision.effect.get("before")
    if decision.answer == Answer.DIFFERENT and name.filter(authority_set_by=SetBy.PERSON).exists():
        return  # a later decision has settled the name
    if before:
        is_gone = before[0] and not Authority.objects.filter(pk=before[0]).exists()
        _set(decision.left_id, UNLINKED if is_gone else before)


def drop_guesses(name_ids: Sequence[int]) -> None:
    for ids in batched(name_ids):
        Guess.objects.filter(contribution__in=ids).delete()


def forget_deleted(model: type, ids: Sequence[int]) -> None:
    """Before records or authorities are deleted: their questions go, and their names are free."""
    if model is Record:
        names = Contribution.objects.filter(record__in=ids)
        forget(LINKING_TASK, left=names.values_list("pk", flat=True))
        return
    forget(LINKING_TASK, right=ids)
    forget(DUPLICATES_TASK, left=ids)
    for decision in decisions.standing(LINKING_TASK).filter(right_id__in=ids, answer=Answer.SAME):
        decisions.undo(decision)
    linked = Contribution.objects.filter(authority__in=ids)
    freed = list(linked.values_list("pk", flat=True))
    linked.update(**_columns(UNLINKED))
    note_relinked(freed)


def _same_person(left: int | None, right: int | None) -> bool:
    if left is None or right is None:
        return False
    roots = group_ids(Authority, [left, right])
    return roots.get(left) == roots.get(right)


def _set(name_id: int, link: Sequence[Any]) -> None:
    Contribution.objects.filter(pk=name_id).update(**_columns(link))
    note_relinked([name_id])


def _columns(link: Sequence[Any]) -> Mapping[str, Any]:
    return dict(zip(LINK_FIELDS, link, strict=True))
