from collections import defaultdict
from collections.abc import Collection
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from catalog_api.reconciliation.entities import Entity, EntityType, Query, Scores
from catalog_api.reconciliation.people import WORK_EVIDENCE, among_namesakes, byline_of
from linking.authors.person_ids import normal_id
from linking.authors.profiles import cards_of, matching_scientists, members_of
from linking.authors.suggesting import suggest
from union_catalog.catalog.models import Scientist, group_of
from union_catalog.catalog.models.scientists import IdScheme, ScientistId
from union_catalog.formats.description import Description, Person
from union_catalog.text.name_keys import GivenAgreement, compare_given

_MOST_WEIGHED = 25


class Scientists(EntityType):
    id = "scientist"
    name = _("Scientist")
    model = Scientist
    evidence = (*WORK_EVIDENCE, *IdScheme.values)
    facts = ("affiliation", *IdScheme.values)

    def score(self, query: Query) -> Scores:
        printed = [(scheme, text) for scheme in IdScheme.values for text in query.every(scheme)]
        for scheme, text in (*printed, (IdScheme.ORCID, query.text)):
            held = ScientistId.objects.filter(scheme=scheme, value=normal_id(scheme, text))
            if holders := set(held.values_list(group_of("scientist"), flat=True)):
                return Scores.by_identifier(holders)
        byline = byline_of(query)
        if not byline.contributors[0].family:
            return Scores({})
        return among_namesakes(byline, _weigh, _fitting)

    def beginning_with(self, prefix: str) -> QuerySet[Any]:
        return matching_scientists(prefix)

    def describe(self, roots: Collection[int]) -> dict[int, Entity]:
        members = members_of(roots)
        ids: dict[int, dict[str, list[str]]] = defaultdict(dict)
        for held in ScientistId.objects.filter(scientist__in=list(members)).order_by("pk"):
            ids[members[held.scientist_id]].setdefault(held.scheme, []).append(held.value)
        return {
            pk: Entity(
                pk, card.name, card.department, {"affiliation": [card.department], **ids[pk]}
            )
            for pk, card in cards_of(roots).items()
        }


def _weigh(byline: Description) -> Scores:
    name = suggest(byline, limit=_MOST_WEIGHED)[0]
    match = name.best.scientist.id if name.best and name.is_sure else None
    return Scores({option.scientist.id: option.probability for option in name.options}, match)


def _fitting(person: Person) -> set[int]:
    found = matching_scientists(person.heading).values_list("pk", "given")
    return {
        pk for pk, given in found if compare_given(person.given, given) != GivenAgreement.CONFLICT
    }
