from collections import Counter, defaultdict
from itertools import islice

import pytest

from union_catalog.demo.sample.people import populate
from union_catalog.demo.sample.records import synthetic_records
from union_catalog.demo.sample.registries import authorities
from union_catalog.text.identifiers import normalise_isbn, normalise_issn, normalise_orcid

COUNT = 3500


@pytest.fixture(scope="module")
def records():
    return list(synthetic_records(COUNT))


@pytest.fixture(scope="module")
def population():
    return populate(COUNT, seed=1)


def test_the_seed_decides_everything():
    assert list(synthetic_records(200, seed=5)) == list(synthetic_records(200, seed=5))
    assert list(synthetic_records(200, seed=5)) != list(synthetic_records(200, seed=6))


def test_ids_are_unique(records):
    assert len({record.description.id for record in records}) == COUNT


def test_identifiers_are_valid(records, population):
    found = [record.description for record in records]
    for normalise, numbers in (
        (normalise_isbn, [number for one in found for number in one.isbn]),
        (normalise_issn, [number for one in found for number in one.issn]),
        (normalise_orcid, [one.orcid for one in population.scientists if one.orcid]),
        (lambda doi: doi.startswith("10.5555/"), [one.doi for one in found if one.doi]),
    ):
        assert len(numbers) > 100
        assert all(map(normalise, numbers))


def test_sources_overlap(records):
    holders = defaultdict(set)
    for record in records:
        holders[record.cluster].add(record.description.source)
    spread = Counter(map(len, holders.values()))
    assert spread[1] > spread[2] > 300
    assert spread[3]


def test_translation_follows_its_russian_original(records):
    first = {record.cluster: record.description for record in reversed(records)}
    pairs = {(record.original, record.cluster) for record in records if record.original}
    assert len(pairs) > 100
    for original, translation in ((first[a], first[b]) for a, b in pairs):
        assert (original.language, translation.language) == ("rus", "eng")
        assert translation.year - original.year in (0, 1)
        assert len(original.contributors) == len(translation.contributors)


def test_links_lead_to_registered_people(records, population):
    people = [person for record in records for person in record.description.contributors]
    scientists = {person.ids["scientist"] for person in people if person.ids}
    headings = {person.authority_id for person in people if person.authority_id}
    assert scientists and scientists <= {one.scientist_id for one in population.scientists}
    assert headings and headings <= {one.id for one in authorities(population, seed=1)}


def test_there_are_namesakes_and_duplicate_authorities(population):
    for people in (population.scientists, population.writers):
        assert max(Counter((one.family, one.given, one.born) for one in people).values()) > 1
    assert any(one.id.endswith("-2") for one in authorities(population, seed=1))


def test_a_large_catalogue_is_skewed():
    sample = list(islice(synthetic_records(60_000), 6000))
    assert max(Counter(record.cluster for record in sample).values()) > 15
    surnames = Counter(p.family for record in sample for p in record.description.contributors)
    counts = sorted(surnames.values())
    assert counts[-1] > 10 * counts[len(counts) // 2]
