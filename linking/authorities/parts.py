"""What a publication is part of, and what it includes, from either side's linking fields."""

from collections.abc import Sequence
from typing import NamedTuple

from django.db.models import Q

from linking.authorities.models import Inclusion
from union_catalog.bulk import insert_rows
from union_catalog.catalog.hooks import Stored
from union_catalog.catalog.models import Identifier, Publication, Record
from union_catalog.catalog.storing import entry_key
from union_catalog.formats.description import Description, Link

_WHOLES = ("set", "host", "series")
_RELATIONS = (*_WHOLES, "includes")
_LONGEST = 255
MOST_SHOWN = 100


class Related(NamedTuple):
    title: str
    number: str = ""
    publication_id: int | None = None  # None if the catalogue does not have it


def index_parts(stored: Sequence[Stored[Description]]) -> None:
    Inclusion.objects.filter(record__in=[each.id for each in stored if not each.is_new]).delete()
    rows = (
        (each.id, link.id[:_LONGEST], link.relation in _WHOLES)
        for each in stored
        for link in each.description.links
        if link.id and link.relation in _RELATIONS
    )
    insert_rows(Inclusion, ("record", "number", "is_part"), rows)


def wholes_and_parts(publication: Publication) -> tuple[list[Related], list[Related]]:
    found: dict[bool, dict[object, Related]] = {True: {}, False: {}}
    named_here = Q(pk__in=[])
    for record in publication.records.defer("original"):
        links = [link for link in record.described.links if link.relation in _RELATIONS]
        targets = _targets(record, links[:MOST_SHOWN])
        for link in links[:MOST_SHOWN]:
            target = targets.get(link.id)
            related = Related(
                target.title if target else link.title, link.number, target.pk if target else None
            )
            if related.title or target:
                found[link.relation in _WHOLES].setdefault(
                    target.pk if target else related, related
                )
        # A bare number is its source's own; one with a "(prefix)" is known everywhere.
        controls = [n for n in record.described.identifiers.get("control", ()) if n.startswith("(")]
        named_here |= Q(number=record.external_id, record__source=record.source_id)
        named_here |= Q(number__in=controls)
    naming = Inclusion.objects.filter(named_here).order_by("record")
    columns = ("is_part", "record__publication", "record__publication__title")
    for is_part, pk, title in naming.values_list(*columns)[:MOST_SHOWN]:
        found[not is_part].setdefault(pk, Related(title, "", pk))
    wholes, parts = (
        [related for key, related in found[side].items() if key != publication.pk]
        for side in (True, False)
    )
    return wholes, parts


def _targets(record: Record, links: Sequence[Link]) -> dict[str, Publication]:
    numbers = {link.id for link in links if link.id}
    prefixed = [number for number in numbers if number.startswith("(")]
    shared = Identifier.objects.filter(scheme="control", value__in=prefixed)
    own = Record.objects.filter(source=record.source_id, key__in=map(entry_key, numbers))
    ids = {
        **dict(shared.values_list("value", "record__publication")),
        **dict(own.values_list("external_id", "publication")),
    }
    publications = Publication.objects.in_bulk(ids.values())
    return {number: publications[pk] for number, pk in ids.items()}
