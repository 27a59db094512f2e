import io

import pytest

from linking.translations.journals import pairs
from linking.translations.journals.register import (
    Venue,
    add_alias,
    find_journals,
    journals_named,
    register_journals,
    remove_alias,
)
from union_catalog.catalog.models.journals import Journal, JournalPair
from union_catalog.text.messages import Refusal

pytestmark = pytest.mark.django_db
ISSN = "0378-5955"


def imported(text):
    return pairs.import_pairs(io.BytesIO(text.encode()), "pairs.csv", None)


def test_spellings_and_issns_find_one_journal():
    venues = [Venue("Физика волн", (ISSN,)), Venue('"ФИЗИКА ВОЛН"'), Venue("Физ. волн", (ISSN,))]
    assert len(set(register_journals(venues).values())) == 1
    assert journals_named("ФИЗ").get() == journals_named("03785955").get()


def test_a_borrowed_issn_does_not_join_a_journal_to_its_translation():
    ids = register_journals([Venue("Wave Physics", (ISSN,)), Venue("Физика волн", (ISSN,))])
    assert len(set(ids.values())) == 2


def test_a_name_brings_its_journals_pairs_along_only_when_asked():
    pairs.add_pair(Venue("ФВ"), Venue("Wave Physics"), None)
    journal = Journal.objects.get(pk=register_journals([Venue("Физика волн")]).popitem()[1])
    with pytest.raises(Refusal, match="belongs to"):
        add_alias(journal, "ФВ")
    add_alias(journal, "ФВ", absorb=True)
    assert str(JournalPair.objects.get()) == "Физика волн → Wave Physics"
    remove_alias(journal, journal.aliases.get(text="ФВ").pk)
    assert find_journals([Venue("ФВ")]) == {}
    with pytest.raises(Refusal, match="at least one"):
        remove_alias(journal, journal.aliases.get().pk)


def test_a_new_journal_goes_by_its_fullest_name():
    register_journals([Venue("Физ. волн", (ISSN,)), Venue("Физика волн", (ISSN,))])
    assert Journal.objects.get().name == "Физика волн"


def test_merging_journals_is_undone_exactly(signed_in):
    def state():
        return (
            set(Journal.objects.values_list("pk", "name", "article_count", "aliases__key")),
            set(JournalPair.objects.values_list("pk", "original", "translation", "state")),
        )

    for original, translation, answer in (
        ("Физика волн", "Waves", "suggested"),
        ("ФВ", "Waves", "confirmed"),
        ("Физика волн", "Optics", "confirmed"),
        ("ФВ", "Optics", "rejected"),
        ("ФВ", "Физика волн", "rejected"),
        ("Акустика", "ФВ", "confirmed"),
    ):
        pairs.add_pair(Venue(original), Venue(translation), None, answer)
    Journal.objects.update(article_count=3)
    before, client = state(), signed_in("curator")
    full, acoustics = (Journal.objects.get(name=name) for name in ("Физика волн", "Акустика"))
    add_alias(full, "ФВ", absorb=True)
    add_alias(acoustics, "Физика волн", absorb=True)
    assert (Journal.objects.count(), JournalPair.objects.count()) == (3, 2)
    for journal in (acoustics, full):
        [step] = client.get(journal.get_absolute_url()).context["merges"]
        client.post(f"/journals/{journal.pk}/merges/{step.pk}/undo/")
    assert state() == before


def test_a_search_refreshes_evidence_and_keeps_decisions(russian, english, search):
    russian(), english()
    russian("Тезисы", venue="XII конференция по акустике")
    pairs.add_pair(Venue("Физика волн"), Venue("Acoustics"), None, "rejected")
    search(), search()
    assert set(JournalPair.objects.values_list("translation__name", "state", "sure_count")) == {
        ("Acoustics", "rejected", 0),
        ("Wave Physics", "suggested", 1),
    }
    assert Journal.objects.count() == 3


def test_exported_pairs_import_again():
    assert (
        imported(f"Оригинал;Перевод;ISSN перевода\nФизика волн;=Waves;{ISSN}\nОптика;Optics;\n")
        == 2
    )
    pairs.decide_pair(JournalPair.objects.last().pk, "rejected", None)
    exported = b"".join(pairs.export_pairs())
    Journal.objects.all().delete()
    imported(exported.decode())
    assert b"".join(pairs.export_pairs()) == exported
    assert journals_named(ISSN).get().name == "=Waves"


@pytest.mark.parametrize(
    ("row", "cause"),
    [("В,,,", "Row 3"), ("В,в,,", "Row 3"), ("В,V,,maybe", "Row 3"), ("В,V,1234-5678,", "ISSN")],
)
def test_a_bad_row_stops_the_whole_import(row, cause):
    with pytest.raises(Refusal, match=cause):
        imported(f"original,translation,original_issn,state\nБ,B,,\n{row}\n")
    assert not Journal.objects.exists()
