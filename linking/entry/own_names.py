"""Whether a printed name could be a given scientist's."""

from linking.authors.engine.names import lookup_keys
from linking.authors.models import NameKey
from union_catalog.catalog.contributions import name_key
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.models import Scientist
from union_catalog.text.name_keys import GivenAgreement, compare_given


class OwnNames:
    def __init__(self, scientist: Scientist) -> None:
        known = NameKey.objects.filter(scientist__in=member_ids(Scientist, scientist.group_id))
        self._forms = [
            (set(lookup_keys(family, given)), given)
            for family, given in set(known.values_list("family", "given"))
        ]

    def fit(self, family: str, given: str) -> bool:
        key = name_key(family, given)
        return any(
            key in keys and compare_given(given, own) != GivenAgreement.CONFLICT
            for keys, own in self._forms
        )
