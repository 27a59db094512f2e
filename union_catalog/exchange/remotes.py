"""Saving, trying and removing a remote source."""

from django.db import transaction

from union_catalog.accounts.models import User
from union_catalog.catalog.imports.staging import source_named
from union_catalog.catalog.sources import set_priority
from union_catalog.exchange.answers import Answer, Wanted
from union_catalog.exchange.faults import Fault
from union_catalog.exchange.harvesting.from_sql import NEEDS_ID
from union_catalog.exchange.harvesting.starting import drop_harvest
from union_catalog.exchange.models import Remote
from union_catalog.exchange.oai import client as oai
from union_catalog.exchange.sql.mapping import mapping_text
from union_catalog.exchange.sql.reading import Table
from union_catalog.exchange.sru import client as sru
from union_catalog.formats.description import Description
from union_catalog.formats.lists.gost import format_reference
from union_catalog.text.messages import Message

# With a change in any of these, what was harvested so far says nothing of what is left.
_WHAT_IS_LISTED = ("source_id", "address", "schema", "set_spec", "query", "column_mapping")
_STATE = ("harvested_until", "started_at", "busy_until", "load_id", "job_id", "warning")


@transaction.atomic
def save_remote(remote: Remote, name: str, priority: int | None, user: User | None = None) -> None:
    """Its records go to the source of this name, which is made if need be."""
    remote.source = source_named(name)
    if priority is not None:
        set_priority(remote.source, priority, user)
    if stored := Remote.objects.select_for_update().filter(pk=remote.pk).first():
        if any(getattr(stored, field) != getattr(remote, field) for field in _WHAT_IS_LISTED):
            drop_harvest(stored)
            stored.harvested_until = stored.started_at = stored.busy_until = None
        for field in _STATE:  # a harvest may have moved on since the remote was read
            setattr(remote, field, getattr(stored, field))
    remote.save()


@transaction.atomic
def remove_remote(remote: Remote) -> None:
    """The source and its records stay."""
    drop_harvest(remote)
    remote.delete()


def try_remote(remote: Remote) -> Message:
    """Ask it one small question and say how it answered, or raise the `Fault`."""
    if remote.kind == Remote.Kind.OAI:
        identity = oai.identify(remote)
        prefix = oai.first_request(remote, identity, None)["metadataPrefix"]
        return Message(
            "The repository “%(name)s” answers. Records will be asked for as %(format)s.",
            {"name": identity.name[:200], "format": prefix},
        )
    if remote.kind == Remote.Kind.SRU:
        sru.search(Answer(remote), Wanted(("physics",), ("smith",)), limit=1)
        return Message("The server answers searches by title and author.")
    table = Table(remote)
    if remote.every_hours and "id" not in table.mapping.fields:
        raise Fault(NEEDS_ID)
    rows = [entry.description for entry in table.entries(remote.timeout, limit=1)]
    first = format_reference(rows[0]) if rows and isinstance(rows[0], Description) else "—"
    return Message(
        "The database answers. Columns are read as: %(mapping)s. First record: %(record)s",
        {"mapping": mapping_text(table.mapping).replace("\n", "; "), "record": first[:300]},
    )
