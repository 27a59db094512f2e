"""Creating and editing authorities, and keeping what follows from their content in step."""

import uuid
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils import timezone

from linking.authorities.engine.combining import LIST_FIELDS
from linking.authorities.jobs import start_linking_to
from linking.authorities.keys import bare_number, index_authorities
from linking.authorities.links import choose_authority
from linking.authorities.models import AuthorityEdit, Relation
from linking.authorities.references import resolve_for_authorities
from linking.authorities.relations import read_stated_relations, resolve_relations
from union_catalog.accounts.models import User
from union_catalog.catalog.hooks import Stored
from union_catalog.catalog.imports.staging import source_named
from union_catalog.catalog.models import Authority, Contribution
from union_catalog.catalog.storing import Incoming, store_authorities
from union_catalog.formats.description import AuthorityDescription
from union_catalog.formats.marc.authorities import describe_authority, life_years
from union_catalog.formats.marc.building import build_record
from union_catalog.formats.marc.editing import edit_authority
from union_catalog.formats.marc.person_relations import (
    StatedRelation,
    read_relations,
    remove_relation,
)
from union_catalog.formats.marc.record import MARC21, UNIMARC
from union_catalog.text.messages import Message, Refusal
from union_catalog.text.transliteration import has_cyrillic

LOCAL_SOURCE = "Local authorities"
EDITABLE = ("family", "given", "dates", "addition", *LIST_FIELDS, "ids")
RELATIONS = "relations"  # among an edit's changes: those removed from the record
_Changes = Mapping[str, Sequence[Any]]


def drafted_from(name: Contribution) -> AuthorityDescription:
    """What a record says of a name, as the beginning of its authority."""
    person, record = name.person, name.record.described
    return AuthorityDescription(
        family=person.family or person.printed,
        given=person.given,
        dates=person.dates,
        addition=person.addition,
        variants=list(person.other_forms),
        affiliations=list(person.affiliations),
        works=[", ".join(filter(None, (record.full_title, str(record.year or ""))))],
        ids={scheme: value for scheme, value in person.ids.items() if scheme != "scientist"},
    )


@transaction.atomic
def create_authority(
    draft: AuthorityDescription, user: User | None = None, *, for_name: int | None = None
) -> Authority:
    """Add a person to the catalogue's own file, and link the name that it was made for."""
    if not draft.family.strip():
        raise Refusal(Message("An authority needs a surname."))
    draft = _completed(replace(draft, id=f"uc{uuid.uuid4().hex[:10]}"), AuthorityDescription())
    marc = build_record(draft, UNIMARC if has_cyrillic(draft.family) else MARC21)
    entry = Incoming.of(source_named(LOCAL_SOURCE).pk, draft, marc=marc)
    [pk] = store_authorities([entry], {})
    authority = Authority.objects.get(pk=pk)
    AuthorityEdit.objects.create(authority=authority, changes={}, user=user)
    if for_name is not None:
        choose_authority(for_name, pk, user)
    start_linking_to(authority, user)
    return authority


@transaction.atomic
def change_authority(
    authority_id: int,
    values: Mapping[str, Any],
    user: User | None = None,
    *,
    seen: AuthorityDescription | None = None,
) -> Authority:
    """Set fields of `EDITABLE`. Only what differs from `seen` changes, so no edit is lost."""
    authority = Authority.objects.select_for_update().get(pk=authority_id)
    if authority.kind != "person":
        raise Refusal(Message("Only a person's authority can be edited."))
    before = seen or authority.described
    changes = {
        name: [getattr(before, name), values[name]]
        for name in EDITABLE
        if name in values and values[name] != getattr(before, name)
    }
    if changes:
        AuthorityEdit.objects.create(authority=authority, changes=changes, user=user)
        _keep_in_step({authority.pk: _rewrite(authority, [changes])})
        start_linking_to(authority, user)
    return Authority.objects.get(pk=authority_id)


@transaction.atomic
def delete_relation(relation: Relation, user: User | None = None) -> None:
    """One that the authority's record states is removed by an edit, which outlasts new versions."""
    authority = Authority.objects.select_for_update().get(pk=relation.authority_id)
    stated, marc = relation.stated, authority.marc
    relation.delete()
    if marc and stated.fact in (one.fact for one in read_relations(marc)):
        changes = {RELATIONS: [[list(stated)], []]}
        AuthorityEdit.objects.create(authority=authority, changes=changes, user=user)
        _keep_in_step({authority.pk: _rewrite(authority, [changes])})


def take_in(stored: Sequence[Stored[AuthorityDescription]]) -> None:
    """Authorities that were just stored: curators' edits go back onto a source's new version."""
    descriptions = {each.id: each.description for each in stored}
    changed = [each.id for each in stored if not each.is_new and each.description.kind == "person"]
    for authority in Authority.objects.filter(pk__in=changed).exclude(edits=None):
        edits = authority.edits.order_by("pk").values_list("changes", flat=True)
        descriptions[authority.pk] = _rewrite(authority, list(edits))
    _keep_in_step(descriptions)


def _keep_in_step(descriptions: Mapping[int, AuthorityDescription]) -> None:
    index_authorities(descriptions)
    resolve_for_authorities(descriptions.values())
    read_stated_relations(descriptions)
    resolve_relations(
        {bare_number(n) for each in descriptions.values() for n in (each.id, *each.ids.values())}
    )


def _rewrite(authority: Authority, edits: Sequence[_Changes]) -> AuthorityDescription:
    edited = authority.described
    for changes in edits:
        pairs = {name: pair for name, pair in changes.items() if name != RELATIONS}
        now = {name: _changed(getattr(edited, name), *pair) for name, pair in pairs.items()}
        edited = _completed(replace(edited, **now), edited)
    marc = authority.marc
    if marc:
        marc = edit_authority(marc, edited)
        for changes in edits:
            for removed in changes[RELATIONS][0] if RELATIONS in changes else ():
                remove_relation(marc, StatedRelation(*removed))
        edited = describe_authority(marc)
    entry = Incoming.of(authority.source_id, edited, marc=marc)
    # The checksum stays the source's, so that importing the same record again changes nothing.
    Authority.objects.filter(pk=authority.pk).update(
        description=entry.description,
        original=entry.original,
        heading=edited.heading,
        updated_at=timezone.now(),
    )
    return edited


def _changed(present: Any, before: Any, after: Any) -> Any:
    """In a list or a mapping, only the entries that the edit touched."""
    if isinstance(present, list):
        kept = [value for value in present if value in after or value not in before]
        return kept + [value for value in after if value not in before and value not in kept]
    if isinstance(present, dict):
        others = {key: value for key, value in present.items() if key in after or key not in before}
        return others | {key: value for key, value in after.items() if before.get(key) != value}
    return after


def _completed(edited: AuthorityDescription, before: AuthorityDescription) -> AuthorityDescription:
    edited.heading = ", ".join(filter(None, (edited.family, edited.given)))
    if edited.dates != before.dates:
        edited.birth, edited.death = life_years(edited.dates)
    return edited
