import threading

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse

from linking.authors.links import publications_of
from linking.entry import saving
from linking.entry.drafts import open_drafts, revise
from linking.entry.models import Dispute, Draft
from linking.entry.name_rows import name_rows
from linking.entry.saving import join_publication, save_draft
from union_catalog.catalog.models import Record, Scientist, TranslationLink
from union_catalog.jobs.models import Job
from union_catalog.text.messages import Message, Refusal

ALONE = "Орлов Д.В. Заметки о погоде // Вестник наук. 2023. № 1. С. 5–9."


def entries():
    return Record.objects.exclude(entered_by=None)


@pytest.fixture
def paste(client_of, form_of):
    def send(user, text):
        client = client_of(user)
        page = client.post("/add/", {"text": text}, follow=True)
        return client, page.request["PATH_INFO"], form_of(page), page

    return send


def test_paste_and_save_twice_over(faculty, reference, client_of, form_of, linked):
    client = client_of(faculty.yakovleva.user)
    [url] = {client.post("/add/", {"text": reference, "token": "t"}).url for _ in range(2)}
    page = client.get(url)
    assert "3 papers with Яковлева" in page.text
    assert "Оптика" in page.text
    saved = {client.post(url, form_of(page) | {"action": "save"}).url for _ in range(2)}
    record = entries().get()
    assert saved == {record.publication.get_absolute_url()}
    newcomer = Scientist.objects.get(family="Сидоренко")
    assert linked(record) == [faculty.physicist, faculty.yakovleva, newcomer]
    assert (record.described.pages, record.original_text) == ("45-52", reference)


def test_two_saves_at_once_make_one_record(transactional_db, user_with_role, draft_of):
    pk, saved = draft_of(user_with_role("staff"), ALONE).pk, []

    def save():
        saved.append(save_draft(Draft.objects.get(pk=pk), accepted={1: "new"}).pk)
        connection.close()

    threads = [threading.Thread(target=save) for _ in range(2)]
    [thread.start() for thread in threads]
    [thread.join() for thread in threads]
    assert saved == [Record.objects.get().pk] * 2
    assert Scientist.objects.count() == 1


def test_the_signed_in_user_is_a_prior_but_not_forced_in(faculty, draft_of):
    for me in (faculty.physicist, faculty.botanist):
        [row] = name_rows(draft_of(me.user, ALONE))
        assert (row.choice, str(row.reason)) == (me.pk, "This is you")
    joint = ALONE.replace("Д.В.", "Д.В., Яковлева Ю.П.")
    for user in (faculty.botanist.user, faculty.zhukov.user, faculty.secretary):
        rows = name_rows(draft_of(user, joint, for_others=user == faculty.botanist.user))
        assert [row.choice for row in rows] == [faculty.physicist.pk, faculty.yakovleva.pk]


def test_a_choice_reranks_the_others_and_can_be_changed(faculty, draft_of):
    draft = draft_of(faculty.secretary, ALONE.replace("Д.В.", "Д.В., Петрова Ю."))
    for coauthor, orlov in (
        (faculty.zhukov, faculty.botanist),
        (faculty.yakovleva, faculty.physicist),
    ):
        revise(draft, choices={2: coauthor.pk})
        assert name_rows(draft)[0].choice == orlov.pk
    revise(draft, choices={1: faculty.botanist.pk})
    assert [one.scientist.id for one in name_rows(draft)[0].alternatives] == [faculty.physicist.pk]
    revise(draft, choices={2: faculty.botanist.pk})
    assert draft.chosen == {2: faculty.botanist.pk}


def test_a_failed_save_loses_nothing(faculty, reference, paste, form_of, monkeypatch):
    client, url, form, _ = paste(faculty.secretary, reference)
    form |= {"action": "save", "volume": "99", "who-1": str(faculty.botanist.pk)}
    page = client.post(url, form | {"doi": "nonsense", "year": ""})
    assert "A DOI looks like" in page.text
    assert "Give a year" in page.text
    assert form_of(page)["doi"] == ["nonsense"]

    def fail(*args):
        raise Refusal(Message("The disk is full."))

    monkeypatch.setattr(saving, "start_follow_up", fail)
    assert "The disk is full." in client.post(url, form).text
    assert not entries().exists()
    assert not Scientist.objects.filter(family="Сидоренко").exists()
    kept = form_of(client.get(url))
    assert (kept["volume"], kept["who-1"]) == (["99"], [str(faculty.botanist.pk)])


def test_a_patent_by_hand(faculty, client_of, linked):
    client = client_of(faculty.zhukov.user)
    url = client.post("/add/", {"blank": ""}).url
    typed = {"title": "Сушилка <b>", "type": "patent", "year": "2023", "number": "RU 2700001"}
    page = client.post(url, typed | {"contributors": "Жуков П.И.", "action": "save"}, follow=True)
    assert "Сушилка &lt;b&gt;" in page.text
    record = entries().get()
    assert record.described.identifiers == {"patent": ["RU 2700001"]}
    assert linked(record) == [faculty.zhukov]


def test_a_doi_fills_the_form_or_leaves_it_usable(faculty, crossref, paste):
    crossref.add("10.5555/a", "Tides", [("Yakovleva", "Yu. P.")], 2020, "Seas")
    form = paste(faculty.secretary, "https://doi.org/10.5555/a")[2]
    assert (form["title"], form["who-1"]) == (["Tides"], [str(faculty.yakovleva.pk)])
    crossref.reply("10.5555/b", 429)
    client, url, form, page = paste(faculty.secretary, "10.5555/b")
    assert "too many requests" in page.text
    crossref.add("10.5555/b", "Ebbs")
    assert "Ebbs" in client.post(url, form | {"action": "doi"}, follow=True).text


def test_a_list_is_reviewed_item_by_item(faculty, reference, client_of, form_of):
    client = client_of(faculty.secretary)
    file = SimpleUploadedFile("list.txt", f"1. {reference}\n2. про погоду\n".encode("cp1251"))
    assert "1 was not understood" in client.post("/add/", {"file": file}, follow=True).text
    first, second = (draft.get_absolute_url() for draft in open_drafts(faculty.secretary))
    assert client.post(first, form_of(client.get(first)) | {"action": "save"}).url == second
    page = client.post(second, {"action": "read", "text": ALONE}, follow=True)
    client.post(second, form_of(page) | {"action": "save"})
    assert [r.described.pages for r in entries().order_by("pk")] == ["45-52", "5-9"]


def test_drafts_are_private_and_discarding_can_be_undone(faculty, draft_of, client_of):
    draft = draft_of(faculty.secretary, ALONE)
    own, other, url = (
        client_of(faculty.secretary),
        client_of(faculty.zhukov.user),
        draft.get_absolute_url(),
    )
    assert {other.post(url + end).status_code for end in ("", "names/", "restore/")} == {404}
    for client, left in ((other, 1), (own, 0)):
        client.post("/add/discard/", {"draft": draft.pk})
        assert open_drafts(faculty.secretary).count() == left
    assert "Заметки о погоде" in own.post(url + "restore/", follow=True).text


def test_a_duplicate_entered_meanwhile_stops_the_save(
    faculty, reference, paste, draft_of, form_of, linked
):
    client, url, form, _ = paste(faculty.yakovleva.user, reference)
    theirs = save_draft(draft_of(faculty.secretary, reference))
    page = client.post(url, form | {"action": "save"})
    assert "Add me to that one" in page.text
    client.post(url, form_of(page) | {"join": theirs.publication_id})
    assert list(entries()) == [theirs]
    assert linked(theirs)[1] == faculty.yakovleva
    assert not open_drafts(faculty.yakovleva.user)


def test_joining_a_byline_that_leaves_me_out_or_gives_my_name_away(
    faculty, reference, enter, draft_of
):
    theirs = enter(faculty.secretary, reference)
    longer = draft_of(faculty.zhukov.user, reference.replace("К.К.", "К.К., Жуков П.И."))
    assert join_publication(longer, theirs.pk).record.publication_id == theirs.pk
    assert theirs.publication in publications_of(faculty.zhukov)
    rival = draft_of(faculty.botanist.user, reference)
    with pytest.raises(Refusal, match="no longer looks like"):
        join_publication(rival, Record.objects.earliest("pk").pk)
    assert join_publication(rival, theirs.pk).dispute == Dispute.objects.get()


@pytest.mark.parametrize(("answer", "links"), [("original", 1), ("unrelated", 0)])
def test_a_translation_is_answered_on_entry(faculty, reference, enter, paste, answer, links):
    original = enter(faculty.secretary, reference)
    client, url, form, page = paste(
        faculty.physicist.user,
        "Orlov D.V., Yakovleva Yu.P., Sidorenko K.K. Sound scattering by bubbles in a viscous "
        "liquid // Wave Physics. 2023. Vol. 12, No. 3. P. 40-47.",
    )
    assert "This may be a translation of" in page.text
    page = client.post(
        url, form | {"action": "save", f"version-{original.pk}": answer}, follow=True
    )
    assert TranslationLink.objects.filter(original=original).count() == links
    assert ("Marked as no version" in page.text) == (not links)


def test_three_thousand_authors(faculty, paste):
    letters = "abcdefghiklmnop"
    names = [f"Ma{a}{b}{c}son, J." for a in letters for b in letters for c in letters][:2999]
    names.insert(2500, "Yakovleva, Yu. P.")
    byline = " and ".join(names)
    text = f"@article{{k, title={{Muons}}, journal={{Beams}}, year=2023, author={{{byline}}}}}"
    client, url, form, _ = paste(faculty.yakovleva.user, text)
    assert len(form) < 300
    assert form["who-2501"] == [str(faculty.yakovleva.pk)]
    client.post(url, form | {"action": "save"})
    record = entries().get()
    assert record.contributions.count() == 3000
    assert record.contributions.get(scientist__isnull=False).position == 2501


def test_names_that_were_not_reviewed_are_left_to_the_job(
    faculty, reference, draft_of, run_jobs, linked
):
    record = save_draft(draft_of(faculty.physicist.user, reference))
    assert linked(record) == [faculty.physicist, None, None]
    run_jobs()
    assert linked(record) == [faculty.physicist, faculty.yakovleva, None]
    assert set(Job.objects.values_list("state", flat=True)) == {Job.State.DONE}


def test_staff_cannot_cancel_the_checks_of_their_own_entry(
    faculty, reference, draft_of, client_of, crossref
):
    save_draft(draft_of(faculty.physicist.user, f"{reference} DOI: 10.1234/abc"))
    client, jobs = client_of(faculty.physicist.user), Job.objects.filter(state=Job.State.QUEUED)
    assert {"suggest_authors", "link_entry", "check_dois"} < {job.kind for job in jobs}
    for job in jobs:
        assert client.post(reverse("jobs:cancel", args=[job.pk])).status_code == 404
