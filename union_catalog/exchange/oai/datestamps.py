"""Moving datestamps for what changes a published record but not its publication: $0 links."""

from collections.abc import Iterable, Sequence

from django.db import transaction
from django.utils import timezone

from union_catalog.bulk import batched
from union_catalog.catalog.models import Authority, Contribution, Publication
from union_catalog.exchange.models import Publishing


def note_relinked(name_ids: Iterable[int]) -> None:
    """Call it in the transaction that has changed these contributions' authorities."""
    _touch("pk__in", name_ids)


def note_regrouped(model: type, ids: Sequence[int]) -> None:
    if model is Authority:
        _touch("authority__in", ids)


@transaction.atomic
def _touch(lookup: str, ids: Iterable[int]) -> None:
    # A first linking run would otherwise rewrite every publication, with nobody to tell.
    if not Publishing.current().oai_pmh:
        return
    for batch in batched(ids):
        names = Contribution.objects.filter(**{lookup: batch})
        changed = Publication.objects.filter(pk__in=names.values("record__publication"))
        # Whoever holds a row is stamping it; waiting for it could deadlock parallel chunks.
        free = changed.select_for_update(skip_locked=True, no_key=True).values_list("pk", flat=True)
        for some in batched(list(free)):
            Publication.objects.filter(pk__in=some).update(updated_at=timezone.now())
