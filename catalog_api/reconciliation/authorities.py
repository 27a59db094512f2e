from collections.abc import Collection
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from catalog_api.reconciliation.entities import Entity, EntityType, Query, Scores
from catalog_api.reconciliation.people import WORK_EVIDENCE, among_namesakes, byline_of
from linking.authorities.groups import describe_groups, life_span, members_of
from linking.authorities.keys import (
    bare_number,
    filed_under,
    number_key,
    search_authorities,
    surname_keys,
)
from union_catalog.catalog.contributions import name_key
from union_catalog.catalog.models import Authority
from union_catalog.formats.description import Description, Person
from union_catalog.formats.marc.person_ids import outside_id
from union_catalog.text.folding import fold
from union_catalog.text.name_keys import GivenAgreement, compare_given

_SCHEMES = ("viaf", "isni", "orcid")
_MOST_HEADINGS = 200


class Authorities(EntityType):
    id = "authority"
    name = _("Authority")
    model = Authority
    evidence = ("dates", "occupation", *WORK_EVIDENCE, *_SCHEMES)
    facts = ("variants", "dates", "occupation", "affiliation", *_SCHEMES)

    def score(self, query: Query) -> Scores:
        numbers = [(scheme, number) for scheme in _SCHEMES for number in query.every(scheme)]
        if any(map(str.isdigit, query.text)):
            numbers.append((outside_id(query.text)[0], query.text))
        if holders := {pk for number in numbers for pk in _holders(*number)}:
            return Scores.by_identifier(holders)
        if not query.text:
            return Scores({})
        return _other_headings(query.text) or _persons(byline_of(query))

    def beginning_with(self, prefix: str) -> QuerySet[Any]:
        return search_authorities(prefix)

    def describe(self, roots: Collection[int]) -> dict[int, Entity]:
        entities = {}
        for pk, said in describe_groups(roots).items():
            facts = {
                "variants": said.variants,
                "dates": [life_span(said)],
                "occupation": said.occupations or [said.addition],
                "affiliation": said.affiliations,
                **{scheme: [said.ids.get(scheme, "")] for scheme in _SCHEMES},
            }
            about = ", ".join(filter(None, (*facts["dates"], *facts["occupation"][:3])))
            entities[pk] = Entity(pk, said.heading, about, facts)
        return entities


def _holders(scheme: str, number: str) -> set[int]:
    """Keys have no scheme, and one person's VIAF number may be another's local one."""
    filed = set().union(*filed_under([number_key(number)]).values())
    if not (scheme and filed):
        return filed
    return {
        member.group_id
        for member in members_of(filed).defer("original")
        if bare_number(member.described.ids.get(scheme, "")) == bare_number(number)
    }


def _other_headings(text: str) -> Scores | None:
    """No model weighs organisations, places or topics: a heading has to be spelled out."""
    found = search_authorities(text).exclude(kind="person").defer("original")[:_MOST_HEADINGS]
    exact = [a.pk for a in found if fold(text) in map(fold, (a.heading, *a.described.variants))]
    return Scores.by_identifier(exact) if exact else None


def _persons(byline: Description) -> Scores:
    from linking.authorities.batches import Name, load_batch
    from linking.authorities.engine.mentions import Mention
    from linking.authorities.engine.register import SIMILAR_SURNAME, Register
    from linking.authorities.engine.verdicts import LINKED, judge
    from linking.authorities.linker import current_linker

    asked = byline.contributors[0]
    bearers = describe_groups(set().union(*filed_under(surname_keys([asked.family])).values()))
    if not (candidates := Register(bearers).candidates(asked)):
        return Scores({})
    unsaved = Name(
        0, 0, 1, asked.family, asked.given, name_key(asked.family, asked.given), None, None
    )
    register = load_batch([unsaved], also=[one.profile.key for one in candidates]).register
    policy = current_linker().policy

    def weigh(record: Description) -> Scores:
        [verdict] = judge(register, [Mention(0, 0, record.contributors[0], record)], policy)
        match = verdict.options[0].authority if verdict.state == LINKED else None
        return Scores({one.authority: one.probability for one in verdict.options}, match)

    def fitting(person: Person) -> set[int]:
        return {
            one.profile.key
            for one in candidates
            if one.surname != SIMILAR_SURNAME
            and compare_given(person.given, max(one.givens, key=len)) != GivenAgreement.CONFLICT
        }

    return among_namesakes(byline, weigh, fitting)
