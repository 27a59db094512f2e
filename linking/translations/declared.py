"""Links that sources declare ("translation of", "translated as"), whichever record came first."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from hashlib import blake2b

from linking.translations.decided import TASK, between, links_of, read_decided
from linking.translations.links import check_link
from linking.translations.models import Declaration
from union_catalog.bulk import batched, insert_rows
from union_catalog.catalog.hooks import Stored
from union_catalog.catalog.models import Publication, Record, SetBy, TranslationLink
from union_catalog.catalog.search.query import has_words
from union_catalog.catalog.storing import entry_key
from union_catalog.formats.description import Description, Link
from union_catalog.text.folding import fold
from union_catalog.text.identifiers import normalise_doi
from union_catalog.text.messages import Refusal
from union_catalog.text.name_keys import family_key
from union_catalog.training.questions import open_questions

_RELATIONS = ("translation_of", "translated_as")
_MOST_NAMESAKES = 20


def note_declarations(stored: Sequence[Stored[Description]]) -> None:
    """Link what these records declare, and what was declared about them before they came."""
    declaring = [each for each in stored if _declared(each.description)]
    if not declaring and not Declaration.objects.exists():
        return
    changed = [each.id for each in stored if not each.is_new]
    withdrawn = set(Declaration.objects.filter(record__in=changed).values_list("record", flat=True))
    Declaration.objects.filter(record__in=withdrawn).delete()
    TranslationLink.objects.filter(declared_by_id__in=withdrawn).delete()
    rows = (
        (each.id, key)
        for each in declaring
        for link in _declared(each.description)
        for key in _keys(each.source_id, link.id, link.details.get("doi", ""), link.title)
    )
    insert_rows(Declaration, ("record", "key"), rows)
    arrived = {
        key
        for each in stored
        for title in {each.description.title, each.description.full_title}
        for key in _keys(each.source_id, each.description.id, each.description.doi, title)
    }
    waiting = {each.id for each in declaring}
    for keys in batched(arrived):
        waiting.update(Declaration.objects.filter(key__in=keys).values_list("record", flat=True))
    for ids in batched(sorted(waiting)):
        for record in Record.objects.filter(pk__in=ids).order_by("pk"):
            for link in _declared(record.described):
                if other := _named_by(record, link):
                    _link(record, other, link)


def _declared(description: Description) -> list[Link]:
    return [link for link in description.links if link.relation in _RELATIONS]


def _keys(source_id: int, external_id: str, doi: str, title: str) -> Iterator[int]:
    for kind, value in ((source_id, external_id), ("doi", normalise_doi(doi)), ("", fold(title))):
        if value:
            digest = blake2b(f"{kind}:{value}".encode(), digest_size=8).digest()
            yield int.from_bytes(digest, signed=True)


def _named_by(record: Record, link: Link) -> Record | None:
    """The one publication that a link names: by id in its source, by DOI, or by title."""
    others = Record.objects.exclude(publication=record.publication_id)
    found: list[Record] = []
    if link.id:
        found = list(others.filter(source=record.source_id, key=entry_key(link.id)))
    if not found and (doi := normalise_doi(link.details.get("doi", ""))):
        found = list(others.filter(identifiers__scheme="doi", identifiers__value=doi)[:2])
    if not found and (title := fold(link.title)):
        alike = Publication.objects.filter(has_words(link.title, "title")).values("pk")
        found = [
            other
            for other in others.filter(publication__in=alike)[:_MOST_NAMESAKES]
            if title in (fold(other.described.title), fold(other.described.full_title))
            and link.details.get("year", "") in ("", str(other.described.year))
            and _surnames(other) & _surnames(record)
        ]
    return found[0] if len({other.publication_id for other in found}) == 1 else None


def _surnames(record: Record) -> set[str]:
    return {family_key(person.family) for person in record.described.contributors} - {""}


def _link(record: Record, other: Record, link: Link) -> None:
    original, translation = (
        (other, record) if link.relation == "translation_of" else (record, other)
    )
    pair = original.publication_id, translation.publication_id
    if read_decided(pair[:1]).excludes(pair):
        return
    # A person's link to another original stands; a model's gives way.
    links_of(pair[1:]).filter(set_by=SetBy.MODEL).delete()
    with suppress(Refusal):
        check_link(*pair)
        TranslationLink.objects.create(
            original=original,
            translation=translation,
            set_by=SetBy.SOURCE,
            declared_by_id=record.pk,
        )
        open_questions(TASK).filter(between(*pair)).delete()
