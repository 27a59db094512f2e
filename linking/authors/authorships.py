"""A person's word on who a name is. Each is a decision: final for models, and reversible."""

from typing import Any

from django.db import transaction

from linking.authors.links import BORROWED, LINK_FIELDS, TASK, Link, write_links
from linking.authors.models import Guess
from linking.authors.stored_bylines import stored_names, twin_names
from union_catalog.accounts.models import User
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Contribution, Scientist, SetBy
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.decisions import decide, standing
from union_catalog.training.models import Answer, Decision
from union_catalog.training.questions import open_questions, settle


def set_authorship(
    contribution: Contribution,
    scientist: Scientist | None,
    user: User | None,
    *,
    replace: bool = False,
) -> Decision:
    """Say who a name is, or with None that it is nobody registered.

    Another standing answer raises `AlreadyDecided`, unless `replace`. Repeating one is harmless.
    """
    if scientist is None:
        return _decide(contribution, None, Answer.NOBODY, user, replace)
    return _decide(contribution, scientist.group_id, Answer.SAME, user, replace)


def reject_authorship(
    contribution: Contribution, scientist: Scientist, user: User | None, *, replace: bool = False
) -> Decision:
    """Unlink this scientist ("not mine"), who is never again suggested for this name."""
    linked = contribution.scientist
    # An earlier answer names the profile as it was then, which may since have been merged.
    target = linked if linked and linked.group_id == scientist.group_id else scientist.group
    return _decide(contribution, target.pk, Answer.DIFFERENT, user, replace)


@transaction.atomic
def _decide(
    name: Contribution, scientist: int | None, answer: str, user: User | None, replace: bool
) -> Decision:
    lock_groups()
    repeated = standing(TASK).filter(left_id=name.pk, right_id=scientist, answer=answer).first()
    return repeated or decide(TASK, name.pk, scientist, answer, user=user, replace=replace)


def apply_decision(decision: Decision) -> dict[str, Any]:
    """Change the name's link, and that of the same name on the publication's other records."""
    lock_groups()
    paper = Contribution.objects.values_list("record__publication").get(pk=decision.left_id)[0]
    names = stored_names(record__publication=paper)
    twins = next(each for each in twin_names(names) if decision.left_id in {n.id for n in each})
    twins = [n for n in twins if n.id == decision.left_id or n.set_by != SetBy.PERSON]
    chosen = decision.right_id and group_ids(Scientist, [decision.right_id])[decision.right_id]
    if decision.answer == Answer.DIFFERENT:
        links = {name.id: Link() for name in twins if name.scientist == chosen}
    else:
        link = Link(decision.right_id, SetBy.PERSON, "", decision.probability, decision.user_id)
        links = {decision.left_id: link}
        for name in twins:
            if not chosen or name.confirmed != chosen:
                follows = Link(chosen, SetBy.MODEL, BORROWED, 1.0) if chosen else Link()
                links.setdefault(name.id, follows)
        settle(decision, open_questions(TASK).filter(left_id__in=list(links)))
        records = {name.record for name in twins}
        for name in names:
            if chosen and name.scientist == chosen and name.record in records and name not in twins:
                if name.confirmed:
                    raise Refusal(
                        Message(
                            "This scientist is already author %(position)s of this publication.",
                            {"position": name.position},
                        )
                    )
                links[name.id] = Link()
    before = _links(list(links))
    write_links(links)
    Guess.objects.filter(contribution__in=[name.id for name in twins]).delete()
    return {"links": [[pk, before[pk], link] for pk, link in links.items()]}


def undo_decision(decision: Decision) -> None:
    """Put back the links that nothing has changed since."""
    lock_groups()
    changes = decision.effect.get("links", ())
    now = _links([pk for pk, _, _ in changes])
    write_links(
        {
            pk: Link(*before)
            for pk, before, after in changes
            if pk in now and (now[pk] == Link(*after) or now[pk].set_by == SetBy.MODEL)
        }
    )


def _links(ids: list[int]) -> dict[int, Link]:
    rows = Contribution.objects.filter(pk__in=ids).values_list("pk", *LINK_FIELDS)
    return {pk: Link(*values) for pk, *values in rows}
