from collections import Counter

import numpy as np
import pytest

from linking.translations.engine import paper_method
from linking.translations.engine.articles import Article, language_of, title_words
from linking.translations.engine.cognates import cognates
from linking.translations.engine.comparison import COLUMNS
from linking.translations.engine.features import FEATURES
from linking.translations.engine.journal_evidence import JournalEvidence
from linking.translations.engine.lexicon import Lexicon, load_glossary, target_key
from linking.translations.engine.model import STARTING_MODEL
from linking.translations.engine.search import Knowledge, assign, compare_articles
from union_catalog.formats.description import Description, Person
from union_catalog.matching.model_files import read_model
from union_catalog.text.journal_names import journal_key
from union_catalog.text.names import split_names

RUSSIAN = "Рассеяние звука на пузырьках в вязкой жидкости"
ENGLISH = "Sound scattering by bubbles in a viscous liquid"


def article(title, authors="Яковлев Ю.А.; Орлова Д.В.", venue=None, year=2021, **more):
    venue = venue or ("Wave Physics" if title.isascii() else "Физика волн")
    people = [Person(name.family, name.given) for name in split_names(authors)]
    return Article.of(Description(title=title, contributors=people, year=year, venue=venue, **more))


@pytest.fixture(scope="module")
def found():
    model = read_model(STARTING_MODEL)

    def search(*articles, **options):
        compared = compare_articles(articles, **options)
        odds = model.predict(compared.matrix, FEATURES)
        odds = assign(compared.pairs, odds, options.get("linked", ()))
        return {pair for pair, p in zip(compared.pairs, odds, strict=True) if p > 0.5}

    return search


def test_a_translation_is_found_and_another_paper_by_its_authors_is_not(found):
    other = article("Heat transfer in a viscous boundary layer")
    assert found(article(ENGLISH, "Iakovlev Y.; Orlova D."), other, article(RUSSIAN)) == {(2, 0)}
    assert found(other, article(RUSSIAN)) == set()


def test_parts_pair_with_their_own_counterparts(found):
    titles = f"{RUSSIAN}. Часть 1", f"{RUSSIAN}. Ч. II", f"{ENGLISH}. II", f"{ENGLISH}: Part one"
    assert found(*map(article, titles)) == {(0, 3), (1, 2)}
    assert found(article(titles[0]), article(titles[2])) == set()


def test_the_journal_article_is_preferred_to_an_abstract_with_its_title(found):
    abstract = article(RUSSIAN, venue="Тезисы докладов конференции по акустике")
    assert found(abstract, article(RUSSIAN), article(ENGLISH)) == {(1, 2)}


def test_an_erratum_is_no_translation(found):
    assert found(article(RUSSIAN), article(f"Erratum to: {ENGLISH}")) == set()


def test_a_cut_or_different_author_list_still_makes_a_candidate():
    for authors in ("Orlova D.", "Somebody E.", ""):
        assert compare_articles([article(RUSSIAN), article(ENGLISH, authors)]).pairs == [(0, 1)]


def test_a_linked_article_is_not_proposed_again(found):
    articles = article(RUSSIAN), article(ENGLISH), article("Acoustics of foams")
    assert (0, 1) not in found(*articles, linked=[(0, 2)])


@pytest.mark.parametrize("titles", [[], [RUSSIAN], [ENGLISH], ["", "?"], ["Жук", "Quasar"]])
def test_nothing_to_compare(found, titles):
    assert found(*map(article, titles)) == set()


def test_each_article_goes_to_its_likeliest_partner():
    assigned = assign([(0, 2), (1, 2), (1, 3)], np.array([0.9, 0.8, 0.7]))
    assert (assigned > 0.5).tolist() == [True, False, True]


def test_words_are_learned_from_parallel_titles():
    parallel = [
        (title_words("Рост тюленей"), title_words("Growth of seals")),
        (title_words("Питание тюленя"), title_words("Feeding of the seal")),
    ]
    lexicon = compare_articles([], parallel_titles=parallel).knowledge.lexicon
    assert "seal" in lexicon.translate("тюлени")
    assert "seal" not in Knowledge().lexicon.translate("тюлени")


def test_compounds_are_looked_up_in_parts():
    lexicon = Lexicon(load_glossary())
    assert {"broad", "band"} <= lexicon.translate("широкополосного")
    assert target_key("band") in lexicon.keys_of("broadband")


def test_cognates():
    found = cognates(["спектроскопия", "хлорида", "стол"], ["table", "chloride", "spectroscopy"])
    assert set(found) == {(0, 2), (1, 1)}


def test_a_pair_is_no_evidence_for_its_own_journals():
    compared = compare_articles([article(RUSSIAN), article(ENGLISH)])
    assert compared.knowledge.journals.sure == Counter({("физика волн", "wave physics"): 1})
    assert compared.matrix[0, COLUMNS["journal_pair"]] == 0


def test_another_pair_of_languages_needs_no_glossary():
    articles = [
        article("Spektroskopie magnetischer Kristalle", language="ger"),
        article("Spectroscopy of magnetic crystals"),
    ]
    compared = compare_articles(articles, Knowledge(("ger", "eng"), Lexicon({})))
    assert compared.pairs == [(0, 1)]
    assert compared.matrix[0, COLUMNS["title"]] > 0.6


def test_the_title_outweighs_a_wrong_language_code():
    assert language_of("sound scattering", "rus") == "eng"
    assert language_of("розсіяння звуку", "ukr") == "ukr"
    assert language_of("tests of the бн 600 reactor") == "eng"


def test_spellings_of_a_journal_share_a_key():
    assert journal_key('"Вестник. Серия А"') == journal_key("ВЕСТНИК, сер. А")
    assert journal_key("Physical Review A") != journal_key("Physical Review B")


def test_the_papers_method_needs_journals_that_go_together():
    one = [article("Первая"), article("Anything", "Orlova D.; Yakovlev Yu.", year=2022)]
    two = [article("Вторая", "Ким А."), article("Else", "Kim A."), article("Late", year=2023)]
    keys = {("физика волн", "wave physics")}
    assert paper_method.propose(one) == []
    assert paper_method.propose(one, JournalEvidence(confirmed=keys)) == [(0, 1)]
    assert paper_method.propose(one + two) == [(0, 1), (2, 3)]
    assert paper_method.propose(one + two, JournalEvidence(rejected=keys)) == []
