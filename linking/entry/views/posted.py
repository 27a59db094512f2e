"""Reading the review page's form into its draft.

Only the names on show are form fields, so a byline of any length stays within Django's limit.
"""

import re
from collections.abc import Iterable, Iterator
from copy import deepcopy
from dataclasses import dataclass

from django.http import QueryDict

from linking.entry.bylines import Choice, follow_names, read_choice
from linking.entry.drafts import revise
from linking.entry.forms import DraftForm
from linking.entry.matches import VERSION_ANSWERS
from linking.entry.models import Draft
from union_catalog.formats.description import ROLES


@dataclass(frozen=True, slots=True)
class Posted:
    form: DraftForm
    accepted: dict[int, Choice]  # every name that was on show, as the user left it


def numbers_in(texts: Iterable[str]) -> list[int]:
    return [int(text) for text in texts if re.fullmatch("[0-9]{1,17}", text)]


def take_changes(draft: Draft, data: QueryDict) -> Posted:
    entry = deepcopy(draft.described)
    people, shown, made = entry.contributors, {}, {}
    for position, text in _numbered(data, "who"):
        # The page may be older than the byline: another tab, or the Back button.
        is_current = 0 < position <= len(people) and (
            data.get(f"name-{position}") == people[position - 1].heading
        )
        if not is_current or (choice := read_choice(text)) is None:
            continue
        if text != data.get(f"was-{position}"):
            made[position] = choice
        shown[position] = choice
        if (role := data.get(f"role-{position}")) in ROLES[:-1]:
            people[position - 1].role = role
    form = DraftForm(entry, data)
    changed = form.described()
    revise(
        draft,
        description=changed,
        choices=follow_names(made, people, changed.contributors),
        versions={pk: a for pk, a in _numbered(data, "version") if a in VERSION_ANSWERS},
        for_others="for_others" in data,
    )
    return Posted(form, follow_names(shown, people, changed.contributors))


def _numbered(data: QueryDict, prefix: str) -> Iterator[tuple[int, str]]:
    for name in data:
        if found := re.fullmatch(rf"{prefix}-([0-9]{{1,17}})", name):
            yield int(found[1]), data.get(name, "")
