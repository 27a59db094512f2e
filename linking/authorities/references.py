"""Turning the numbers in $3 and $0 into links, whichever of record and authority comes first."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from django.db.models import Q, QuerySet

from linking.authorities.engine.given import initials_fit
from linking.authorities.engine.profiles import name_forms
from linking.authorities.keys import bare_number, number_key
from linking.authorities.links import LINK_FIELDS, UNLINKED, drop_guesses
from linking.authorities.models import AuthorityKey, Reference
from linking.authorities.numbers import code_of, stated_code
from linking.authorities.task_names import LINKING_TASK
from union_catalog.bulk import batched, insert_rows, update_rows
from union_catalog.catalog.hooks import Stored
from union_catalog.catalog.models import Authority, Contribution, SetBy
from union_catalog.exchange.oai.datestamps import note_relinked
from union_catalog.formats.description import AuthorityDescription, Description
from union_catalog.formats.marc.person_ids import SOURCE_SCHEME, outside_id
from union_catalog.text.name_keys import candidate_keys
from union_catalog.training.decisions import decided_pairs
from union_catalog.training.questions import replace_questions


def resolve_for_records(stored: Sequence[Stored[Description]]) -> None:
    changed = [each.id for each in stored if not each.is_new]
    Reference.objects.filter(contribution__record__in=changed).delete()
    citing = {
        each.id
        for each in stored
        for person in each.description.contributors + each.description.subject_persons
        if person.authority_id
    }
    names = Contribution.objects.filter(record__in=citing).exclude(authority_ref="")
    numbers = [(pk, bare_number(ref)) for pk, ref in names.values_list("pk", "authority_ref")]
    insert_rows(Reference, ("contribution", "number"), numbers)
    _resolve(pk for pk, _ in numbers)


def resolve_for_authorities(descriptions: Iterable[AuthorityDescription]) -> None:
    numbers = {bare_number(n) for each in descriptions for n in (each.id, *each.ids.values()) if n}
    for batch in batched(numbers):
        citing = Reference.objects.filter(number__in=batch)
        _resolve(list(citing.values_list("contribution", flat=True)))


def resolve_again(names: QuerySet[Contribution]) -> None:
    """For a record and its authority that two workers stored at once, unseen by each other."""
    _resolve(list(names.exclude(authority_ref="").values_list("pk", flat=True)))


def _resolve(contribution_ids: Iterable[int]) -> None:
    for ids in batched(contribution_ids):
        open_names = Contribution.objects.filter(Q(pk__in=ids), ~Q(authority_set_by=SetBy.PERSON))
        fields = ("pk", "authority_ref", "record__source", "family", "given", "authority")
        locked = open_names.select_for_update(of=["self"]).order_by("pk")
        names = list(locked.values_list(*fields, "authority_set_by"))
        bearers = _bearers({number_key(name[1]) for name in names})
        if not bearers:
            continue
        refused = decided_pairs(LINKING_TASK, ids)
        rows, moved = [], []
        for pk, ref, source, family, given, linked, set_by in names:
            meant = _meant(bearers.get(number_key(ref), []), ref, source, family, given)
            if meant is None or (pk, meant.pk) in refused or (pk, meant.group_id) in refused:
                continue
            if (linked, set_by) != (meant.pk, SetBy.SOURCE):
                rows.append((meant.pk, SetBy.SOURCE.value, *UNLINKED[2:], pk))
                if linked:
                    moved.append(pk)
        update_rows(Contribution, LINK_FIELDS, rows)
        drop_guesses([row[-1] for row in rows])
        replace_questions(LINKING_TASK, [], left=[row[-1] for row in rows])
        note_relinked(moved)


def _bearers(keys: set[str]) -> dict[str, list[Authority]]:
    found = defaultdict(list)
    rows = AuthorityKey.objects.filter(key__in=keys, authority__kind="person").order_by("pk")
    for row in rows.select_related("authority__source").defer("authority__original"):
        found[row.key].append(row.authority)
    return found


def _meant(
    bearers: list[Authority], reference: str, source_id: int, family: str, given: str
) -> Authority | None:
    """A number is its source's own. Another source's authority must have the name as well."""
    scheme, _ = outside_id(reference)
    number = bare_number(reference)
    numbered = [one for one in bearers if bare_number(one.external_id) == number]
    if scheme.startswith(SOURCE_SCHEME):
        own = [one for one in numbered if code_of(one) == scheme]
        # A number that an export marked as another source's is not this source's own.
        numbered = [one for one in numbered if not stated_code(one)]
    else:
        own = [one for one in numbered if one.source_id == source_id]
        # Several sources' files that were exported as one.
        if len(own) > 1 and len(set(map(code_of, own))) > 1:
            own, numbered = [], own
    for certain in (
        [one for one in bearers if bare_number(one.described.ids.get(scheme, "")) == number],
        own,
    ):
        if certain:
            return next((one for one in certain if _has_name(one, family, given)), certain[0])
    named = [one for one in numbered if _has_name(one, family, given)]
    return named[0] if len({one.group_id for one in named}) == 1 else None


def _has_name(authority: Authority, family: str, given: str) -> bool:
    keys = set(candidate_keys(family))
    return any(
        keys.intersection(candidate_keys(their_family)) and initials_fit(given, their_given)
        for their_family, their_given in name_forms(authority.described)
    )
