"""Which of a scientist's works at ORCID are still to be entered, and answering them."""

import hashlib
from dataclasses import replace

from django.db import transaction
from django.db.models import QuerySet

from linking.authors.links import names_of
from linking.authors.registry import scientist_of
from linking.entry.drafts import start_drafts
from linking.entry.models import Draft
from linking.entry.own_names import OwnNames
from linking.entry.reading import Item
from linking.orcid.models import Suggestion
from union_catalog.accounts.models import User
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.models import Record, Scientist
from union_catalog.catalog.models.scientists import IdScheme, ScientistId
from union_catalog.exchange import crossref, orcid
from union_catalog.formats.description import Description, Person
from union_catalog.text.folding import fold
from union_catalog.text.identifiers import normalise_doi
from union_catalog.text.messages import Message

_NO_AUTHORS = Message("ORCID does not list this work's authors. Add the co-authors, if any.")


def orcids_of(scientist: Scientist) -> list[str]:
    """Merged profiles may have one each."""
    held = ScientistId.objects.filter(scheme=IdScheme.ORCID, scientist__in=_members(scientist))
    return sorted(set(held.values_list("value", flat=True)))


def suggestions_of(scientist: Scientist) -> QuerySet[Suggestion]:
    return Suggestion.objects.filter(scientist__in=_members(scientist))


def _members(scientist: Scientist) -> list[int]:
    return member_ids(Scientist, scientist.group_id)


def key_of(work: Description) -> str:
    """Not ORCID's put-code, which changes when the owner prefers another version of the work."""
    return hashlib.sha256((normalise_doi(work.doi) or _title_and_year(work)).encode()).hexdigest()


def _title_and_year(work: Description) -> str:
    return f"{fold(work.full_title)} {work.year}"


class Listed:
    """The publications that are linked to a scientist now."""

    def __init__(self, scientist: Scientist) -> None:
        records = Record.objects.filter(
            publication__in=names_of(scientist).values("record__publication")
        )
        rows = [
            (pk, Description.from_json(d))
            for pk, d in records.values_list("publication", "description")
        ]
        self.ids = {pk for pk, _ in rows}
        self._dois = {normalise_doi(work.doi) for _, work in rows} - {""}
        self._titles = {_title_and_year(work) for _, work in rows}
        self._titles_without_doi = {_title_and_year(work) for _, work in rows if not work.doi}

    def has(self, work: Description) -> bool:
        if work.doi:  # two editorials of one year differ only by it
            return (
                normalise_doi(work.doi) in self._dois
                or _title_and_year(work) in self._titles_without_doi
            )
        return _title_and_year(work) in self._titles


def open_suggestions(scientist: Scientist) -> list[Suggestion]:
    """The latest first, leaving out what was dismissed, entered, or is the scientist's already."""
    rows = suggestions_of(scientist).filter(is_dismissed=False).select_related("match", "draft")
    if not rows:
        return []
    listed = Listed(scientist)
    waiting = [
        each
        for each in rows
        if not (each.match and each.match.publication_id in listed.ids)
        and not (each.draft and each.draft.record_id)
        and not listed.has(each.described)
    ]
    return sorted(waiting, key=lambda each: (-(each.described.year or 0), each.pk))


def set_dismissed(suggestion: Suggestion, is_dismissed: bool) -> None:
    """A dismissed work is not suggested again by later fetches."""
    Suggestion.objects.filter(pk=suggestion.pk).update(is_dismissed=is_dismissed)


@transaction.atomic
def accept(suggestion_id: int, user: User) -> Draft:
    """The user's draft of the work; the entry form then checks it for duplicates and authors."""
    suggestion = Suggestion.objects.select_for_update().get(pk=suggestion_id)
    draft = suggestion.draft
    if draft and draft.user_id == user.pk and (draft.record_id or not draft.done_at):
        return draft
    owner, work = suggestion.scientist.group, suggestion.described
    item = Item(_with_owner(work, owner), format=orcid.NAME)
    if not work.contributors:
        item.warnings.append(_NO_AUTHORS)
        item.is_bare_doi = bool(work.doi) and crossref.is_enabled()
    [suggestion.draft] = start_drafts(user, [item], for_others=scientist_of(user) != owner)
    suggestion.save(update_fields=["draft"])
    return suggestion.draft


def _with_owner(work: Description, owner: Scientist) -> Description:
    """The owner's iD goes on the one name that can be his or hers, which links it."""
    ids, people = orcids_of(owner), work.contributors or [Person(owner.family, owner.given)]
    names = OwnNames(owner)
    fitting = [p for p in people if "orcid" not in p.ids and names.fit(p.family, p.given)]
    if ids and len(fitting) == 1 and not any(person.ids.get("orcid") in ids for person in people):
        fitting[0].ids["orcid"] = ids[0]
    return replace(work, contributors=people)
