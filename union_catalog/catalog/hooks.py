"""Where the apps above the catalogue take part in its work. They add to these in `ready`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Generic, TypeVar

from union_catalog.accounts.access import UserRequest
from union_catalog.catalog.models import (
    Authority,
    Contribution,
    Import,
    Mergeable,
    Publication,
    Record,
)
from union_catalog.formats.description import AuthorityDescription, Description
from union_catalog.formats.marc.record import MarcRecord
from union_catalog.registry import Registry

Described = TypeVar("Described", Description, AuthorityDescription)


@dataclass(frozen=True, slots=True)
class Stored(Generic[Described]):
    id: int
    source_id: int
    description: Described
    is_new: bool


@dataclass(frozen=True)
class Event:
    """A line in a publication's history."""

    at: datetime
    text: str
    who: str = ""
    url: str = ""  # where to read more
    undo_url: str = ""  # to POST to


# Inside the transaction that stores a batch, after its contributions; work in bulk.
records_stored: Registry[Callable[[Sequence[Stored[Description]]], None]] = Registry()
authorities_stored: Registry[Callable[[Sequence[Stored[AuthorityDescription]]], None]] = Registry()
# Just before Records or Authorities with these ids are deleted.
before_delete: Registry[Callable[[type, Sequence[int]], None]] = Registry()
# After a merge, split or undo, with every row of the groups that it touched.
regrouped: Registry[Callable[[type[Mergeable], Sequence[int]], None]] = Registry()
# After publications' best values were computed again; new publications go to `records_stored`.
publications_refreshed: Registry[Callable[[Sequence[int]], None]] = Registry()
# Once an import that asked for matching is stored: submit a job with `parent=load.job`.
# Its new and changed rows are those with `last_import=load`.
after_import: Registry[Callable[[Import], None]] = Registry()

# For exported records' ids: by (record id, position), the link to write where the plain number
# could mean another authority. The second argument gives the export's only source, or "".
distinct_links: Registry[
    Callable[[Sequence[int], Callable[[], str]], Mapping[tuple[int, int], str]]
] = Registry()
# Adds to authorities' MARC records, in place, just before they are written.
authorities_exported: Registry[Callable[[Mapping[Authority, MarcRecord]], None]] = Registry()

# Parts of the publication page. Panels and actions return HTML, or "" for nothing.
publication_panels: Registry[Callable[[UserRequest, Publication], str]] = Registry()
publication_actions: Registry[Callable[[UserRequest, Publication], str]] = Registry()
record_actions: Registry[Callable[[UserRequest, Record], str]] = Registry()
publication_events: Registry[Callable[[Publication], Iterable[Event]]] = Registry()
# For a linked name: (label, address) of the page of whom it stands for, or None.
name_links: Registry[Callable[[Contribution], tuple[str, str] | None]] = Registry()
