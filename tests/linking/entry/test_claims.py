import io
from dataclasses import replace

import openpyxl
import pytest
from django.core.exceptions import PermissionDenied

from dedup.curation import merge_by_hand
from linking.authors.authorships import set_authorship
from linking.authors.links import publications_of
from linking.entry import claims
from linking.entry.confirmations import unconfirmed_publications
from linking.entry.drafts import revise
from linking.entry.editing import start_editing, withdraw
from linking.entry.saving import save_draft
from union_catalog.catalog.models import Publication, Record
from union_catalog.text.messages import Refusal


def test_confirm_disown_and_take_back(faculty, reference, enter, client_of, linked):
    record, me = enter(faculty.yakovleva.user, reference), faculty.physicist
    assert record.publication not in unconfirmed_publications(faculty.yakovleva)
    assert record.publication in unconfirmed_publications(me)
    client = client_of(me.user)
    assert "Publications to confirm" in client.get("/").text
    client.post("/my/confirm/", {"publication": record.pk})
    assert record.publication not in unconfirmed_publications(me)
    client.post(f"/my/disown/{record.pk}/")
    assert linked(record)[0] is None
    assert "Рассеяние" in client.get("/my/not-mine/").text
    assert "Рассеяние" not in client.get("/my/possible/").text
    client.post("/my/claim/", {"name": record.contributions.get(position=1).pk})
    assert linked(record)[0] == me


def test_possibly_yours(faculty, add_record, client_of, linked):
    mine, other = (add_record(t, "Жуков П.И.", year=2023) for t in ("Мхи гор", "Мхи болот"))
    client = client_of(faculty.zhukov.user)
    assert client.get("/my/possible/").text.count('value="mine"') == 2
    client.post("/my/claim/", {"name": mine.contributions.get().pk, "answer": "mine"})
    client.post("/my/claim/", {"name": other.contributions.get().pk, "answer": "not-mine"})
    assert (linked(mine), linked(other)) == ([faculty.zhukov], [None])
    assert 'value="mine"' not in client.get("/my/possible/").text


@pytest.mark.parametrize("answer", ["grant", "decline"])
def test_a_taken_name_goes_to_a_curator(faculty, reference, enter, signed_in, linked, answer):
    record = enter(faculty.physicist.user, reference)
    name = record.contributions.get(position=1)
    [dispute] = {claims.claim(name, faculty.botanist.user, "I wrote it") for _ in range(2)}
    assert linked(record)[0] == faculty.physicist
    url = f"/disputes/{dispute.pk}/"
    assert signed_in("staff").post(url, {"answer": "grant"}).status_code == 403
    page = signed_in("curator").get("/disputes/").text
    assert "I wrote it" in page
    assert "Has confirmed it" in page
    signed_in("curator").post(url, {"answer": answer})
    assert linked(record)[0] == (faculty.botanist if answer == "grant" else faculty.physicist)
    assert signed_in("curator").post(url, {"answer": "grant"}).status_code == 409


def test_other_grounds_for_a_dispute(faculty, add_record, user_with_role, linked):
    me, curator = faculty.zhukov, user_with_role("curator")
    strange = add_record("Tides", "Smith J.").contributions.get()
    assert "none of those" in claims.claim(strange, me.user).ground["template"]
    ruled = add_record("Мхи гор", "Жуков П.И.")
    set_authorship(ruled.contributions.get(), me, curator)
    dispute = claims.disown(ruled.pk, me.user)
    assert linked(ruled) == [me]
    claims.settle_dispute(dispute, curator, grant=True)
    assert linked(ruled) == [None]


def test_a_merged_publication_is_claimed_and_disowned_whole(
    faculty, reference, enter, add_record, user_with_role
):
    record = enter(faculty.physicist.user, reference)
    twin = add_record(record.described.title, "Орлов Д.В.", year=2023)
    merge_by_hand(Publication, record.pk, twin.pk, None)
    dispute = claims.claim(twin.contributions.get(), faculty.botanist.user)
    claims.settle_dispute(dispute, user_with_role("curator"), grant=True)
    assert record.publication not in publications_of(faculty.physicist)
    claims.settle_dispute(
        claims.disown(record.pk, faculty.botanist.user), user_with_role("curator"), grant=True
    )
    assert record.publication not in publications_of(faculty.botanist)


def test_only_ones_own_entries_are_edited_or_withdrawn(
    faculty, reference, enter, client_of, linked
):
    record, imported = enter(faculty.secretary, reference), Record.objects.earliest("pk")
    before, client = linked(record), client_of(faculty.physicist.user)
    for pk in (record.pk, imported.pk):
        for action in ("edit", "withdraw", "compare"):
            assert client.post(f"/entries/{pk}/{action}/").status_code == 403
    draft = withdraw(record.pk, faculty.secretary)
    assert not Record.objects.filter(pk=record.pk).exists()
    assert linked(save_draft(draft)) == before
    with pytest.raises(PermissionDenied):
        start_editing(imported, faculty.secretary)


def test_an_edit_may_swap_people_but_not_overrule_them(faculty, reference, enter, linked):
    user = faculty.secretary
    record = enter(user, reference)
    first, second, third = linked(record)
    draft = start_editing(record, user)
    revise(draft, choices={1: third.pk, 3: first.pk})
    assert linked(save_draft(draft)) == [third, second, first]

    claims.confirm([record.pk], second.user)
    claims.disown(record.pk, first.user)
    draft = start_editing(record, user)
    revise(draft, choices={3: first.pk})
    with pytest.raises(Refusal, match="not a publication of Орлов"):
        save_draft(draft)
    revise(
        draft, description=replace(draft.described, contributors=draft.described.contributors[:1])
    )
    for change in (lambda: save_draft(draft), lambda: withdraw(record.pk, user)):
        with pytest.raises(Refusal, match=r"Яковлева.*confirmed author"):
            change()
    assert linked(record) == [third, second, None]


def test_exports(faculty, client_of):
    client = client_of(faculty.zhukov.user)
    gost, bibtex, xlsx = (
        client.get("/my/export/", {"format": name}).getvalue()
        for name in ("gost", "bibtex", "xlsx")
    )
    assert gost.decode().startswith("1. Орлов, Д. В. Мхи тундры 2020 / Д. В. Орлов, П. И. Жуков")
    assert bibtex.count(b"@") == 3
    assert openpyxl.load_workbook(io.BytesIO(xlsx)).active.max_row == 4


def test_an_account_with_no_profile_is_told_what_to_do(faculty, client_of):
    faculty.secretary.last_name = "Жуков"
    faculty.secretary.save()
    for path in ("/my/", "/my/possible/", "/my/not-mine/"):
        page = client_of(faculty.secretary).get(path).text
        assert "link the account “secretary”" in page
        assert "Жуков, Пётр Ильич" in page


def test_an_old_edit_keeps_what_was_said_since(faculty, reference, enter, linked, user_with_role):
    record = enter(faculty.secretary, reference)
    draft = start_editing(record, user_with_role("curator"))
    claims.disown(record.pk, faculty.physicist.user)
    claims.claim(record.contributions.get(position=1), faculty.botanist.user)
    claims.disown(record.pk, faculty.yakovleva.user)
    people = draft.described.contributors[::-1]
    revise(draft, description=replace(draft.described, volume="13", contributors=people))
    assert save_draft(draft).described.volume == "13"
    assert linked(record)[1:] == [None, faculty.botanist]
