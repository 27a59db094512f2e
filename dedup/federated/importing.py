"""Importing one result of a search."""

from collections.abc import Sequence
from datetime import timedelta

from django.core import signing
from django.db import transaction

from union_catalog.accounts.models import User
from union_catalog.catalog import hooks
from union_catalog.catalog.imports.batches import from_plain, to_plain
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Import, Record, Source
from union_catalog.catalog.storing import Incoming, store_records
from union_catalog.formats.description import Description
from union_catalog.text.messages import Message, Refusal

_SALT = "federated-import"
_GOOD_FOR = timedelta(days=1)
_STALE = Message("These results are out of date. Search again.")


def seal(entries: Sequence[Incoming]) -> str:
    """The records as signed text for a form: what is imported is exactly what was shown."""
    return signing.dumps(list(map(to_plain, entries)), salt=_SALT, compress=True)


def unseal(sealed: str) -> list[Incoming]:
    try:
        return list(map(from_plain, signing.loads(sealed, salt=_SALT, max_age=_GOOD_FOR)))
    except signing.BadSignature:
        raise Refusal(_STALE) from None


@transaction.atomic
def import_result(entries: Sequence[Incoming], user: User | None = None) -> Record:
    """Store each source's record and return the first. Doing it again changes nothing.

    It is an import like any other: matching follows, and it can be reverted.
    """
    lock_groups()
    sources = {entry.source_id for entry in entries}
    if not entries or Source.objects.filter(pk__in=sources).count() < len(sources):
        raise Refusal(_STALE)
    stored = Record.objects.filter(source__in=sources, key__in=[entry.key for entry in entries])
    known = set(stored.values_list("source", "key"))
    new = {(e.source_id, e.key): e for e in entries if (e.source_id, e.key) not in known}
    first = entries[0]
    if new:
        load = Import.objects.create(
            source_id=first.source_id,
            file_name=Description.from_json(first.description).title[:200] or first.external_id,
            state=Import.State.IMPORTED,
            format=first.format,
            counts={"new": len(new)},
            user=user,
        )
        store_records(list(new.values()), {}, load.pk)
        for hook in hooks.after_import:
            hook(load)
    return Record.objects.get(source=first.source_id, key=first.key)
