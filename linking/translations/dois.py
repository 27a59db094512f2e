"""Originals that were entered with the DOI of their translation."""

from collections import defaultdict
from collections.abc import Iterator

from linking.translations.journals.register import Venue, find_journals
from linking.translations.loading import Shelf, journal_id, key_of_journal
from linking.translations.models import ResolvedDoi
from union_catalog.bulk import batched


def sharing_a_doi(shelf: Shelf, languages: tuple[str, str]) -> list[tuple[int, int]]:
    """Pairs of positions. In one journal they would be one article described in two languages."""
    holders = defaultdict(list)
    for position, doi in shelf.dois.items():
        holders[doi, shelf.articles[position].language].append(position)
    return [
        (originals[0], translations[0])
        for (doi, language), originals in holders.items()
        if language == languages[0]
        and len(originals) == len(translations := holders.get((doi, languages[1]), [])) == 1
        and shelf.articles[originals[0]].journal != shelf.articles[translations[0]].journal
    ]


def revealed_journals(shelf: Shelf, languages: tuple[str, str]) -> Iterator[tuple[int, str, str]]:
    """(an original's position, its DOI, the other journal that the DOI belongs to)."""
    found = {a: shelf.articles[b].journal for a, b in sharing_a_doi(shelf, languages)}
    originals = defaultdict(list)
    for position, doi in shelf.dois.items():
        if shelf.articles[position].language == languages[0]:
            originals[doi].append(position)
    # Crossref knows many Russian journals by an English name; those hold no English articles here.
    translating = {a.journal for a in shelf.articles if a.language == languages[1]}
    for dois in batched(originals):
        resolved = ResolvedDoi.objects.filter(doi__in=dois).exclude(venue="")
        venues = {each.doi: Venue.of(each.venue, each.issns) for each in resolved}
        journals = find_journals(venues.values())
        for doi, venue in venues.items():
            if venue in journals and (key := key_of_journal(journals[venue])) in translating:
                found |= dict.fromkeys(originals[doi], key)
    for position, journal in found.items():
        own_journal = shelf.articles[position].journal
        if journal_id(own_journal) and journal_id(journal) and journal != own_journal:
            yield position, shelf.dois[position], journal
