"""What is always true of the checks on entries. `check_catalog` runs these."""

from django.db.models import Q

from union_catalog.catalog.invariants import ids
from union_catalog.catalog.models import Record

INVARIANTS = {
    "a verification says both who and when": lambda: ids(
        Record.objects.filter(Q(verified_by__isnull=True) ^ Q(verified_at__isnull=True))
    ),
    "no record is both verified and sent back": lambda: ids(
        Record.objects.filter(verified_at__isnull=False, remark__isnull=False)
    ),
}
