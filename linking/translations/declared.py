"""Links that sources declare ("translation of", "translated as"), whichever record came first."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from hashlib import blake2b

from linking.translations.decided import TASK, between, links_of, read_decided
from linking.translations.links import check_link
from linking.translations.models import Declaration
from union_catalog.bulk import batched, insert_rows
from union_catalog.catalog.contributions import name_key
from union_catalog.catalog.hooks import Stored
from union_catalog.catalog.models import Publication, Record, SetBy, TranslationLink
from union_catalog.catalog.search.query import has_words
from union_catalog.catalog.storing import entry_key
from union_catalog.formats.description import Description, Link
from union_catalog.formats.plain_values import page_ends
from union_catalog.text.folding import fold
from union_catalog.text.identifiers import normalise_doi
from union_catalog.text.messages import Refusal
from union_catalog.text.name_keys import family_key, initial_keys
from union_catalog.text.transliteration import has_cyrillic
from union_catalog.training.questions import open_questions

_RELATIONS = ("translation_of", "translated_as")
_INDEXES = ("scopus", "wos", "rsci")
_MOST_NAMESAKES = 20
_SAME_TITLE = 92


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
        for key in _keys(each.source_id, link)
    )
    insert_rows(Declaration, ("record", "key"), rows)
    arrived = {key for each in stored for key in _own_keys(each.source_id, each.description)}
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


def _keys(source_id: int, link: Link) -> Iterator[int]:
    """Each way in which a link may name a record."""
    names = [(source_id, link.id), ("", fold(link.title)), ("at", _place(link)), *_numbers(link)]
    return (_key(kind, value) for kind, value in names if value)


def _own_keys(source_id: int, d: Description) -> Iterator[int]:
    """Each way in which this record may be named."""
    yield from _keys(source_id, _link_to(d, d.title))
    if (full_title := d.full_title) != d.title:
        yield _key("", fold(full_title))


def _key(kind: object, value: str) -> int:
    return int.from_bytes(blake2b(f"{kind}:{value}".encode(), digest_size=8).digest(), signed=True)


def _link_to(d: Description, title: str = "") -> Link:
    """The fullest link that could name this record."""
    details = {scheme: values[0] for scheme, values in d.identifiers.items() if values}
    details |= {"doi": d.doi, "year": str(d.year or ""), "volume": d.volume, "pages": d.pages}
    return Link("", d.id, title, details=details)


def _numbers(link: Link) -> list[tuple[str, str]]:
    numbers = [(scheme, value) for scheme in _INDEXES if (value := link.details.get(scheme))]
    doi = link.details.get("doi") and normalise_doi(link.details["doi"])
    return [*numbers, ("doi", doi)] if doi else numbers


def _place(link: Link) -> str:
    """Year, volume and first page: journals' names are abbreviated too freely to compare."""
    if not (volume := link.details.get("volume")):
        return ""
    first_page = page_ends(link.details.get("pages", ""))[0]
    parts = (link.details.get("year", ""), fold(volume), fold(first_page))
    return "|".join(parts) if all(parts) else ""


def _named_by(record: Record, link: Link) -> Record | None:
    """The one publication that a link names, by the surest sign that finds any."""
    for candidates in _candidates(record, link):
        found = [
            other
            for other in candidates
            if other.external_id == link.id or not _is_copy(record, other)
        ]
        if found:
            return found[0] if len({other.publication_id for other in found}) == 1 else None
    return None


def _candidates(record: Record, link: Link) -> Iterator[Iterable[Record]]:
    others = Record.objects.exclude(publication=record.publication_id).order_by("pk")
    if link.id:
        yield others.filter(source=record.source_id, key=entry_key(link.id))
    for scheme, value in _numbers(link):
        yield others.filter(identifiers__scheme=scheme, identifiers__value=value)[:_MOST_NAMESAKES]
    year = link.details.get("year", "")
    if title := fold(link.title):
        alike = Publication.objects.filter(has_words(link.title, "title")).values("pk")
        yield (
            other
            for other in others.filter(publication__in=alike)[:_MOST_NAMESAKES]
            if title in (fold(other.described.title), fold(other.described.full_title))
            and year in ("", str(other.described.year))
            and _surnames(other) & _surnames(record)
        )
    if (place := _place(link)) and year.isdecimal() and record.described.contributors:
        first = record.described.contributors[0]
        keys = {
            name_key(first.family, given) for given in (first.given, *initial_keys(first.given))
        }
        theirs = others.filter(contributions__name_key__in=keys, publication__year=int(year[:4]))
        yield (other for other in theirs if _place(_link_to(other.described)) == place)


def _is_copy(record: Record, other: Record) -> bool:
    """The same article once more. Originals are often entered with their translation's DOI."""
    from rapidfuzz.fuzz import ratio

    ours, theirs = record.described, other.described
    if ours.language and theirs.language and ours.language != theirs.language:
        return False
    # An original that is cited in English differs from its translation by the journal alone.
    return ratio(fold(ours.title), fold(theirs.title)) >= _SAME_TITLE and (
        has_cyrillic(ours.title) or fold(ours.venue) == fold(theirs.venue)
    )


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
