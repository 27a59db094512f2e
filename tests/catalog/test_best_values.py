import pytest

from dedup.merging import Join, merge
from union_catalog.catalog.models import Publication
from union_catalog.catalog.publications import combined, correct_fields
from union_catalog.catalog.sources import set_priority
from union_catalog.formats.description import Person
from union_catalog.jobs.local import run_here
from union_catalog.text.messages import Refusal


def merged(first, second, **options):
    merge(Publication, Join(first.pk, second.pk), **options)
    return combined([first.pk])[first.pk].description


def test_priority_beats_completeness_and_gaps_are_filled(add_record):
    full = add_record("Full", year=2001, publisher="Наука", source="low")
    best = merged(full, add_record("Trusted", source="high", priority=5))
    assert (best.title, best.publisher) == ("Trusted", "Наука")


def test_completeness_decides_between_equals(add_record):
    assert merged(add_record("Bare"), add_record("Full", year=2001)).title == "Full"


def test_a_choice_beats_priority(add_record):
    low, high = add_record("Low"), add_record("High", source="high", priority=5)
    assert merged(low, high, choices={"title": low.pk}).title == "Low"


def test_a_new_priority_reaches_merged_publications(add_record):
    first, second = add_record("First", source="a"), add_record("Second", source="b")
    merged(first, second)
    run_here(set_priority(second.source, 9))
    assert Publication.objects.get(pk=first.pk).title == "Second"


def test_a_subtitle_is_not_said_twice(add_record):
    whole = add_record("Механика: учебник", source="high", priority=5)
    assert (
        merged(whole, add_record("Механика", subtitle="учебник")).full_title
        == whole.described.title
    )


def test_both_forms_of_an_isbn_are_one(add_record):
    best = merged(add_record("A", isbn=["0-306-40615-2"]), add_record("A", isbn=["9780306406157"]))
    assert len(best.isbn) == 1


def test_namesakes_in_one_byline_do_not_share_ids(add_record):
    byline = [Person("Li", "Y.", ids={"scopus": "1"}), Person("Li", "Y.")]
    best = merged(add_record("A", contributors=byline), add_record("A"))
    assert [person.ids for person in best.contributors] == [{"scopus": "1"}, {}]


def test_a_bad_correction_is_refused_whole(add_record):
    record = add_record("A")
    with pytest.raises(Refusal, match="not a year"):
        correct_fields(record.pk, {"title": "B", "year": "soon"}, None)
    assert Publication.objects.get().title == "A"
