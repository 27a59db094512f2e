"""The one way that records and authorities are added, changed and deleted."""

import hashlib
import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, Self

import orjson
from django.db import transaction
from django.utils import timezone

from union_catalog.accounts.models import User
from union_catalog.bulk import batched, insert_rows, reserve_ids, update_rows
from union_catalog.catalog import hooks
from union_catalog.catalog.contributions import add_contributions, update_contributions
from union_catalog.catalog.grouping import Forest
from union_catalog.catalog.identifiers import identifiers_of
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Authority, Identifier, Publication, Record, Source
from union_catalog.catalog.models.sources import compress
from union_catalog.catalog.publications import add_publications, refresh_publications
from union_catalog.catalog.search import index
from union_catalog.formats.description import AuthorityDescription, Description
from union_catalog.formats.marc.record import MarcRecord

_FIELDS = ("source", "external_id", "key", "description", "format", "original", "checksum")
_LONGEST_KEY = 200


def entry_key(external_id: str, occurrence: int = 1) -> str:
    """What a source's id is stored under. The second record with one id in a file is its own."""
    if len(external_id) > _LONGEST_KEY:
        external_id = hashlib.sha256(external_id.encode()).hexdigest()
    return f"{occurrence}:{external_id}"


@dataclass(slots=True)
class Incoming:
    """A record or an authority, ready to be stored."""

    source_id: int
    external_id: str
    key: str
    description: dict[str, Any]
    format: str
    original: bytes
    checksum: int

    @classmethod
    def of(
        cls,
        source_id: int,
        description: Description | AuthorityDescription,
        format: str = "",
        marc: MarcRecord | None = None,
        text: str = "",
    ) -> Self:
        stored = description.to_json()
        encoded = orjson.dumps(stored)
        if b"\\u0000" in encoded:
            stored = _without_nul(stored)
        original = orjson.dumps({"marc": marc.to_json()} if marc else {"text": text})
        # A table's row may be saved with other quoting or headers and still say the same.
        said = encoded + original if marc else encoded
        checksum = int.from_bytes(hashlib.sha256(said).digest()[:8], signed=True)
        external_id = stored.get("id", "")
        key = entry_key(external_id)
        return cls(source_id, external_id, key, stored, format, compress(original), checksum)

    def row(self) -> tuple[Any, ...]:
        return _VALUES(self)


_VALUES = attrgetter(*Incoming.__slots__)


def _without_nul(value: Any) -> Any:
    """PostgreSQL stores no NUL in text; the packed original keeps it."""
    if isinstance(value, dict):
        return {_without_nul(name): _without_nul(item) for name, item in value.items()}
    if isinstance(value, list):
        return [_without_nul(item) for item in value]
    return value.replace("\0", "") if isinstance(value, str) else value


@transaction.atomic
def store_records(
    new: Sequence[Incoming],
    changed: dict[int, Incoming],
    import_id: int | None = None,
    ids: Sequence[int] = (),
) -> list[int]:
    """Add records, and replace those with the given ids. Returns the new records' ids.

    `ids` are for the new records, where they were reserved beforehand.
    """
    added = dict(zip(ids or reserve_ids(Publication, len(new)), new, strict=True))
    described = {pk: Description.from_json(e.description) for pk, e in (added | changed).items()}
    add_publications({pk: described[pk] for pk in added})
    insert_rows(
        Record,
        (*_FIELDS, "first_import", "last_import", "id", "publication"),
        ((*entry.row(), import_id, import_id, pk, pk) for pk, entry in added.items()),
    )
    add_contributions({pk: described[pk] for pk in added})
    if changed:
        lock_groups()
        _replace(Record, changed, import_id)
        update_contributions({pk: described[pk] for pk in changed})
        Identifier.objects.filter(record__in=list(changed)).delete()
    numbers = ((pk, *pair) for pk, each in described.items() for pair in identifiers_of(each))
    insert_rows(Identifier, ("record", "scheme", "value"), numbers)
    stored = [
        hooks.Stored(pk, entry.source_id, described[pk], pk in added)
        for pk, entry in (added | changed).items()
    ]
    for hook in hooks.records_stored if stored else ():
        hook(stored)
    if changed:
        holders = Record.objects.filter(pk__in=list(changed)).values_list("publication", flat=True)
        refresh_publications(holders)
    return list(added)


@transaction.atomic
def store_authorities(
    new: Sequence[Incoming],
    changed: dict[int, Incoming],
    import_id: int | None = None,
    ids: Sequence[int] = (),
) -> list[int]:
    """As `store_records`, for authorities."""
    added = dict(zip(ids or reserve_ids(Authority, len(new)), new, strict=True))
    stored = [
        hooks.Stored(pk, e.source_id, AuthorityDescription.from_json(e.description), pk in added)
        for pk, e in (added | changed).items()
    ]
    shown = {each.id: (each.description.kind, each.description.heading, each.id) for each in stored}
    insert_rows(
        Authority,
        (*_FIELDS, "first_import", "last_import", "kind", "heading", "id"),
        ((*entry.row(), import_id, import_id, *shown[pk]) for pk, entry in added.items()),
    )
    _replace(Authority, changed, import_id)
    update_rows(Authority, ("kind", "heading"), (shown[pk] for pk in changed))
    for hook in hooks.authorities_stored if stored else ():
        hook(stored)
    return list(added)


def _replace(
    model: type[Record] | type[Authority], changed: dict[int, Incoming], import_id: int | None
) -> None:
    now = timezone.now()
    rows = ((*entry.row(), import_id, now, pk) for pk, entry in changed.items())
    update_rows(model, (*_FIELDS, "last_import", "updated_at"), rows)


@transaction.atomic
def save_record(
    source: Source,
    description: Description,
    *,
    format: str = "",
    marc: MarcRecord | None = None,
    text: str = "",
    entered_by: User | None = None,
) -> Record:
    """Add one record, or replace the source's record with this id. With no id it gets one."""
    lock_groups()
    description.id = description.id or uuid.uuid4().hex[:12]
    entry = Incoming.of(source.pk, description, format, marc, text)
    known = Record.objects.filter(source=source, key=entry.key).first()
    if known is None:
        [pk] = store_records([entry], {})
        Record.objects.filter(pk=pk).update(entered_by=entered_by)
    elif (pk := known.pk) and known.checksum != entry.checksum:
        store_records([], {pk: entry})
    return Record.objects.get(pk=pk)


@transaction.atomic
def delete_entries(model: type[Record] | type[Authority], ids: Sequence[int]) -> None:
    """Delete records or authorities. What they were merged with stays together."""
    for batch in batched(ids):
        forest = Forest(Publication if model is Record else Authority, batch)
        grouped = {n for pk, tie in forest.ties.items() if tie.parent for n in (pk, tie.parent)}
        for pk in grouped.intersection(batch):
            forest.take_out(pk)
        forest.save()
        for hook in hooks.before_delete:
            hook(model, batch)
        model.objects.filter(pk__in=batch).only("pk").delete()
        if model is Record:
            Publication.objects.filter(pk__in=batch).only("pk").delete()
            index.remove(batch)
