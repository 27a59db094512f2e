import pytest
from django.core.exceptions import PermissionDenied

from dedup import merging
from dedup.curation import merge_by_hand
from linking.translations import answers
from union_catalog.catalog.models import Publication
from union_catalog.formats.description import Link
from union_catalog.text.messages import Refusal
from union_catalog.training.decisions import AlreadyDecided, standing


def test_a_link_closes_the_question_and_undo_opens_it(russian, english, search, suggested, links):
    pair = russian().pk, english().pk
    search()
    decision = answers.link(*pair, None)
    assert (links(), suggested(), search()) == ([(*pair, "person")], set(), set())
    answers.undo(decision, None)
    assert (links(), suggested()) == ([], {pair})


def test_a_link_can_be_reversed_or_removed_and_each_undone(russian, english, links):
    a, b = russian().pk, english().pk
    answers.link(a, b, None)
    reversal = answers.link(b, a, None)
    assert links() == [(b, a, "person")]
    removal = answers.reject(a, b, None)
    assert (links(), standing("translations").count()) == ([], 1)
    answers.undo(removal, None)
    assert links() == [(b, a, "person")]
    answers.undo(reversal, None)
    assert links() == [(a, b, "person")]


def test_many_translations_but_one_original_and_no_circle(russian, english, links):
    original, other, first, second = russian().pk, russian().pk, english().pk, english().pk
    answers.link(original, first, None)
    answers.link(original, second, None)
    answers.link(second, other, None)
    for pair, cause in [
        ((other, first), "already linked"),
        ((other, original), "its own translation"),
        ((first, first), "one publication"),
        ((first, 10**9), "no longer"),
    ]:
        with pytest.raises(Refusal, match=cause):
            answers.link(*pair, None)
    assert len(links()) == 3


def test_a_rejection_follows_its_record_through_a_merge(russian, english, search):
    original, copy, translation = russian(), russian(source="b"), english()
    answers.reject(copy.pk, translation.pk, None)
    merging.merge(Publication, merging.Join(original.pk, copy.pk))
    assert search() == set()


def test_linked_versions_are_not_merged_as_duplicates(russian, english, user_with_role):
    pair = russian().pk, english().pk
    answers.link(*pair, None)
    with pytest.raises(Refusal, match="translation"):
        merge_by_hand(Publication, *pair, user=user_with_role("curator"))


def test_only_authors_and_curators_answer(russian, english, author_of, user_with_role, search):
    original, translation = russian(), english()
    author, stranger = author_of(translation), user_with_role("staff")
    search()
    assert [answers.questions_for(user).count() for user in (author, stranger)] == [1, 0]
    with pytest.raises(PermissionDenied):
        answers.link(original.pk, translation.pk, stranger)
    answers.link(original.pk, translation.pk, author)
    overruling = answers.reject(original.pk, translation.pk, user_with_role("curator"))
    with pytest.raises(AlreadyDecided):
        answers.link(original.pk, translation.pk, author)
    with pytest.raises(PermissionDenied):
        answers.undo(overruling, author)


@pytest.mark.parametrize("comes_first", [True, False])
@pytest.mark.parametrize(
    "named",
    [
        {"id": "en"},
        {"details": {"doi": "10.1000/X"}},
        {"details": {"wos": "WOS:1"}},
        {"title": "Bubbles, revisited."},
        {"details": {"venue": "Wave Phys.", "year": "2021", "volume": "7", "pages": "10-15"}},
    ],
    ids=["id", "doi", "index", "title", "pages"],
)
def test_a_source_declares_a_link(russian, english, links, named, comes_first):
    def translation():
        numbers = {"doi": "10.1000/x", "identifiers": {"wos": ["WOS:1"]}}
        return english("Bubbles revisited", id="en", volume="7", pages="10", **numbers)

    english("Bubbles revisited", authors="Smith J.", volume="7", pages="10")
    english("Drops", volume="7", pages="16-20")
    before = comes_first and translation()
    original = russian(links=[Link("translated_as", **named)])
    expected = (original.pk, (before or translation()).pk, "source")
    assert links() == [expected]


def test_a_copy_entered_with_the_translations_doi_is_no_translation(russian, english, links):
    russian("Рассеяние звука на пузырьках в вязкой жидкост", doi="10.1000/x")
    original = russian(links=[Link("translated_as", details={"doi": "10.1000/x"})])
    assert links() == []
    translation = english(doi="10.1000/x")
    assert links() == [(original.pk, translation.pk, "source")]


def test_a_declared_link_yields_to_its_source_and_to_people(russian, english, links):
    original = russian(id="ru")
    declared = {"id": "en", "links": [Link("translation_of", id="ru")]}
    translation = english(**declared)
    english(id="en")
    assert links() == []
    english(**declared)
    removal = answers.reject(original.pk, translation.pk, None)
    english(**declared, volume="2")
    assert links() == []
    answers.undo(removal, None)
    assert links() == [(original.pk, translation.pk, "source")]
