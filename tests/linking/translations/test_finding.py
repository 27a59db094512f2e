import csv

import numpy as np
import pytest
from django.core.management import CommandError, call_command

from linking.translations import answers
from linking.translations.engine.comparison import COLUMNS
from linking.translations.finding import match_publications, suggest_versions
from linking.translations.jobs import change_settings
from linking.translations.models import LearnedLexicon, TranslationSettings
from union_catalog.catalog.models import Record
from union_catalog.catalog.models.journals import Journal, JournalPair
from union_catalog.catalog.storing import delete_entries
from union_catalog.formats.description import Description, Person
from union_catalog.training.fitting import train
from union_catalog.training.questions import open_questions
from union_catalog.training.registry import get_learning_task

TABLE = "id,title,authors,year,venue\n"


def test_the_command_proposes_pairs_and_links_nothing(russian, english, links, tmp_path):
    russian(id="ru"), english(id="en"), english("Heat transfer in a boundary layer")
    call_command("find_translations", output=tmp_path / "pairs.csv")
    [row] = csv.DictReader((tmp_path / "pairs.csv").read_text(encoding="utf-8").splitlines())
    assert (row["original_id"], row["translation_id"], row["state"]) == ("ru", "en", "review")
    assert float(row["probability"]) > 0.5
    assert open_questions("translations").get(listed=True).reasons
    assert links() == []


def test_an_empty_catalogue_is_searched(search):
    assert search() == search("paper") == set()


def test_an_import_finds_the_version_that_came_first(english, import_file, suggested):
    translation = english()
    row = "1,Рассеяние звука на пузырьках в вязкой жидкости,Яковлев Ю.А.,2021,Физика волн\n"
    import_file(TABLE + row, match=True)
    assert suggested() == {(Record.objects.get(external_id="1").pk, translation.pk)}


def test_a_better_newcomer_takes_the_place_of_an_earlier_suggestion(russian, english, suggested):
    original, rough = russian(), english("Sound scattering by bubbles in a liquid", year=2022)
    match_publications([rough.pk])
    assert suggested() == {(original.pk, rough.pk)}
    exact = english()
    match_publications([exact.pk])
    assert suggested() == {(original.pk, exact.pk)}


def test_a_corrected_record_loses_its_suggestion(russian, english, search, suggested):
    russian(), english(id="en")
    assert search()
    match_publications([english("Stellar winds", authors="Smith J.", id="en").pk])
    assert suggested() == set()


def test_a_draft_gets_suggestions_and_writes_nothing(russian, suggested):
    original = russian()
    draft = Description(
        title="Sound scattering by bubbles in a viscous liquid",
        contributors=[Person("Iakovlev", "Iu. A.")],
        year=2021,
        venue="Wave Physics",
    )
    [suggestion] = suggest_versions(draft)
    assert (suggestion.publication.pk, suggestion.is_original) == (original.pk, True)
    assert suggest_versions(draft, exclude=[original.pk]) == suggest_versions(Description()) == []
    assert not suggested() and not Journal.objects.exists()


def test_automatic_links_come_and_go_with_the_switch(russian, english, links, run_jobs, suggested):
    pair = russian(volume="7", issue="2").pk, english(volume="7", issue="2").pk
    change_settings(TranslationSettings(pk=1, automatic=True), None)
    run_jobs()
    assert (links(), suggested()) == ([(*pair, "model")], set())
    change_settings(TranslationSettings(pk=1, automatic=False), None)
    assert links() == []
    run_jobs()
    assert suggested() == {pair}


def test_no_search_overrides_a_rejection(russian, english, search, links):
    TranslationSettings(pk=1, automatic=True).save()
    original, translation = russian(volume="7", issue="2"), english(volume="7", issue="2")
    search()
    answers.reject(translation.pk, original.pk, None)
    assert (search(), links()) == (set(), [])


def test_the_papers_method_pairs_journals_then_articles(russian, english, search):
    first = russian("Первая статья").pk, english("Anything").pk
    assert search("paper") == set()
    second = russian("Вторая", authors="Ким А.").pk, english("Else", authors="Kim A.").pk
    assert search("paper") == {first, second}
    assert JournalPair.objects.get().same_author_count == 2
    JournalPair.objects.update(state="rejected")
    assert search("paper") == set()


def test_an_original_with_its_translations_doi_reveals_both_pairs(russian, english, search):
    original = russian("О затухании в пенах", doi="10.1000/wp.1")
    translation = english("Why foams are quiet", doi="https://doi.org/10.1000/WP.1")
    assert search("paper") == search() == {(original.pk, translation.pk)}
    assert JournalPair.objects.get().doi_count == 1


def test_crossref_reveals_a_journal_pair_and_is_asked_once(russian, english, crossref):
    russian("О пенах", doi="10.1000/foam"), russian("О каплях", doi="10.1000/drop")
    russian("О дожде", doi="10.1000/rain"), english(authors="Smith J.", doi="10.1000/own")
    crossref.add("10.1000/foam", "On foams", [("Yakovlev", "Yu.")], 2021, "Wave Physics")
    crossref.add("10.1000/drop", "On drops", [("Yakovlev", "Yu.")], 2021, "Fizika Voln")
    crossref.reply("10.1000/rain", 503)
    with pytest.raises(CommandError, match="503"):
        call_command("find_translations", crossref=True)
    crossref.reply("10.1000/rain", 404)
    call_command("find_translations", crossref=True)
    pair = JournalPair.objects.get()
    assert (str(pair), pair.doi_count) == ("Физика волн → Wave Physics", 1)
    assert len(crossref.requests) == 4


def test_words_are_learned_from_parallel_titles(russian, search):
    russian("Рост тюленей", parallel_titles=["Growth of seals"])
    russian("Питание тюленей", parallel_titles=["Feeding of seals"])
    search()
    assert LearnedLexicon.objects.get().entries == {"тюлен": ["seal"]}


def test_a_deleted_record_takes_its_questions_along(russian, english, search, suggested):
    russian()
    translation = english()
    assert search()
    delete_entries(Record, [translation.pk])
    assert suggested() == set()


def test_a_model_is_trained_on_links_and_decisions(russian, english):
    for number, family in enumerate(["Ким", "Попов", "Белов", "Зуев", "Гусев", "Титов"]):
        same = {"authors": f"{family} А.", "year": 1960 + 10 * number}
        original, translation = russian(**same), english(**same)
        rival = russian("Рассеяние света в жидкости", **same)
        answers.link(original.pk, translation.pk, None)
    figures = train("translations").figures
    assert (figures["same"], figures["different"]) == (6, 6)
    task = get_learning_task("translations")
    rows = task.compare(np.array([original.pk, rival.pk]), np.array([translation.pk] * 2))
    assert rows[0, COLUMNS["title"]] > rows[1, COLUMNS["title"]]
