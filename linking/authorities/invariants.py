"""What is always true of authority control. `check_catalog` runs these."""

from django.db.models import Exists, OuterRef

from linking.authorities.models import Reference
from union_catalog.catalog.invariants import ids
from union_catalog.catalog.models import Authority, Contribution, SetBy

INVARIANTS = {
    "every authority with a heading is filed under keys": lambda: ids(
        Authority.objects.filter(keys=None, heading__regex=r"\w")
    ),
    "every authority number on a name can be found by its authority": lambda: ids(
        Contribution.objects.exclude(authority_ref="").filter(
            ~Exists(Reference.objects.filter(contribution=OuterRef("pk")))
        )
    ),
    "only a person leaves a name linked to no authority": lambda: ids(
        Contribution.objects.filter(
            authority=None, authority_set_by__in=(SetBy.SOURCE, SetBy.MODEL)
        )
    ),
}
