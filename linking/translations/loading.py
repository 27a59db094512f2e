"""Publications read from the catalogue into the engine's articles."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from django.db.models import Q, QuerySet

from linking.translations.engine.articles import Article, is_meeting, language_of, title_words
from linking.translations.journals.register import Venue, find_journals, register_journals
from union_catalog.bulk import batched, id_list
from union_catalog.catalog.contributions import name_key
from union_catalog.catalog.models import Contribution, Identifier, Publication, Record, group_of
from union_catalog.catalog.publications import combined
from union_catalog.formats.description import Description
from union_catalog.text.folding import fold
from union_catalog.text.identifiers import normalise_doi
from union_catalog.text.name_keys import initial_keys

# Books, maps and scores are linked by hand or by their sources' word.
SEARCHED_TYPES = ("article", "conference", "chapter", "other", "")
_AUTHORS_LOOKED_UP = 4
_MOST_NEIGHBOURS = 300
_RECORDS_PER_NEIGHBOUR = 10  # most are of other years, or are books
_YEARS_AROUND = 3
_NAME = 1_000_000


@dataclass
class Shelf:
    """Articles, and what else is known of each, by position."""

    ids: list[int] = field(default_factory=list)
    articles: list[Article] = field(default_factory=list)
    dois: dict[int, str] = field(default_factory=dict)
    parallel_titles: dict[int, list[str]] = field(default_factory=dict)

    @cached_property
    def positions(self) -> dict[int, int]:
        return {pk: position for position, pk in enumerate(self.ids)}

    def place(self, pairs: Iterable[tuple[int, int]]) -> set[tuple[int, int]]:
        """The positions of those pairs of publications that are both here, in both orders."""
        known = self.positions
        placed = {(known[a], known[b]) for a, b in pairs if a in known and b in known}
        return placed | {(b, a) for a, b in placed}

    def titles_in(self, languages: tuple[str, str]) -> list[tuple[Sequence[str], Sequence[str]]]:
        """The words of the titles that one record gives in both languages."""
        found: list[tuple[Sequence[str], Sequence[str]]] = []
        for position, titles in self.parallel_titles.items():
            words = {language_of(fold(title)): title_words(title) for title in titles}
            words[self.articles[position].language] = self.articles[position].words
            if all(language in words for language in languages):
                found.append((words[languages[0]], words[languages[1]]))
        return found


def key_of_journal(pk: int) -> str:
    return f"#{pk}"


def journal_id(key: str) -> int | None:
    """None for the key of a venue that is no registered journal."""
    return int(key[1:]) if key.startswith("#") else None


def searched() -> QuerySet[Publication]:
    return Publication.objects.filter(record_count__gt=0, type__in=SEARCHED_TYPES)


def has_both_languages(pairs: Sequence[tuple[str, str]]) -> bool:
    """A quick look at the titles, which spares a catalogue in one language the search."""
    seen = set()
    for title, declared in searched().values_list("title", "language").iterator(5000):
        seen.add(language_of(title if title.isascii() else fold(title), declared))
        if any(seen.issuperset(pair) for pair in pairs):
            return True
    return False


def load_shelf(
    ids: Collection[int],
    *,
    unsaved: Mapping[int, Description] | None = None,
    register: bool = False,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Shelf:
    """The `unsaved` descriptions, then these publications; `register` adds their new journals."""
    shelf = Shelf()
    _shelve(shelf, unsaved or {}, register)
    for described in _described(ids):
        _shelve(shelf, described, register)
        progress(len(shelf.ids), len(ids))
    return shelf


def neighbours(
    description: Description, scientists: Collection[int] = (), most: int = _MOST_NEIGHBOURS
) -> list[int]:
    """The publications that may be versions of this one or their rivals, through indexes."""
    people = description.contributors[:_AUTHORS_LOOKED_UP]
    keys = {
        name_key(person.family or person.printed, initial)
        for person in people
        for initial in (person.given, *initial_keys(person.given), "")
    }
    shared = _names_shared(Contribution.objects.filter(name_key__in=keys), "name_key")
    if scientists:
        shared.update(
            _names_shared(Contribution.objects.filter(scientist__in=scientists), "scientist")
        )
    likeliest = [pk for pk, _ in shared.most_common(most * _RECORDS_PER_NEIGHBOUR)]
    records = Record.objects.filter(pk__in=id_list(likeliest), publication__type__in=SEARCHED_TYPES)
    if year := description.year:
        around = (year - _YEARS_AROUND, year + _YEARS_AROUND)
        records = records.filter(Q(publication__year__range=around) | Q(publication__year=None))
    holders = dict(records.values_list("pk", "publication"))
    found = list(dict.fromkeys(holders[pk] for pk in likeliest if pk in holders))[:most]
    if doi := normalise_doi(description.doi):
        same = Identifier.objects.filter(scheme="doi", value=doi)
        found += same.values_list("record__publication", flat=True)[:10]
    return found


def _names_shared(names: QuerySet[Contribution], field: str) -> Counter[int]:
    """By record, from an index alone. A name counts for 1, and a rare one for a little more."""
    rows = list(names.order_by("-record").values_list("record", field))
    bearers = Counter(name for _, name in rows)
    shared: Counter[int] = Counter()
    for record, name in rows:
        shared[record] += _NAME + _NAME // (4 + bearers[name])
    return shared


def with_neighbours(ids: Collection[int]) -> list[int]:
    found = set(ids)
    for described in _described(ids):
        for description in described.values():
            people = description.contributors[:_AUTHORS_LOOKED_UP]
            scientists = [int(pk) for person in people if (pk := person.ids.get("scientist"))]
            found.update(neighbours(description, scientists))
    return sorted(found)


def _described(ids: Collection[int]) -> Iterator[dict[int, Description]]:
    """Best descriptions, with the ids of the scientists that their names are linked to."""
    for batch in batched(ids):
        linked: dict[int, dict[str, int]] = defaultdict(dict)
        rows = Contribution.objects.filter(record__publication__in=batch, scientist__isnull=False)
        for pk, key, scientist in rows.values_list(
            "record__publication", "name_key", group_of("scientist")
        ):
            linked[pk][key] = scientist
        described = {pk: best.description for pk, best in combined(batch).items()}
        for pk, description in described.items():
            for person in description.contributors:
                # A source's own code for a scientist is not the registry's id.
                person.ids.pop("scientist", None)
                if pk in linked and (
                    found := linked[pk].get(name_key(person.family, person.given))
                ):
                    person.ids["scientist"] = str(found)
        yield described


def _shelve(shelf: Shelf, described: Mapping[int, Description], register: bool) -> None:
    venues = {
        pk: Venue.of(each.venue, each.issn)
        for pk, each in described.items()
        if each.venue and each.type in ("article", "other", "") and not is_meeting(each.venue)
    }
    journals = (register_journals if register else find_journals)(venues.values())
    for pk, description in described.items():
        journal = journals.get(venues[pk]) if pk in venues else None
        if doi := normalise_doi(description.doi):
            shelf.dois[len(shelf.ids)] = doi
        if description.parallel_titles:
            shelf.parallel_titles[len(shelf.ids)] = description.parallel_titles
        shelf.ids.append(pk)
        shelf.articles.append(Article.of(description, key_of_journal(journal) if journal else None))
