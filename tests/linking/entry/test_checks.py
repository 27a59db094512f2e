from dataclasses import replace
from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db.models import F
from django.utils import timezone

from linking.authors.registry import add_affiliation
from linking.entry import claims
from linking.entry.doi_checks import start_due_checks
from linking.entry.doi_comparison import differences
from linking.entry.drafts import revise
from linking.entry.editing import entries_to_correct, start_editing
from linking.entry.models import DoiCheck
from linking.entry.saving import save_draft
from linking.entry.verification import stamps_of, verifiable, verify
from union_catalog.catalog.models import Record
from union_catalog.formats.description import Description, Person
from union_catalog.jobs.local import run_here
from union_catalog.jobs.models import Job


@pytest.fixture
def head(faculty, user_with_role):
    """Responsible for the faculty above the chair of optics."""
    user = user_with_role("staff", "head")
    faculty.optics.parent.responsible.add(user)
    return user


def edit(record, **changes):
    record.refresh_from_db()
    draft = start_editing(record, record.entered_by)
    revise(draft, description=replace(draft.described, **changes))
    return save_draft(draft)


def test_a_verifier_has_the_entries_of_his_departments(faculty, head, reference, enter, client_of):
    ours = enter(faculty.secretary, reference)
    theirs = enter(faculty.zhukov.user, "Жуков П.И. Мхи гор // Флора. 2019. № 1. С. 5–9.")
    assert list(verifiable(head)) == [ours]
    assert (
        client_of(head).post(f"/verification/{theirs.pk}/", {"answer": "verify"}).status_code == 403
    )
    assert client_of(faculty.secretary).get("/verification/").status_code == 403
    add_affiliation(faculty.zhukov, faculty.optics, date(2010, 1, 1), date(2018, 12, 31))
    assert theirs not in verifiable(head)
    add_affiliation(faculty.zhukov, faculty.optics, date(2010, 1, 1), date(2019, 6, 30))
    imported = Record.objects.earliest("pk")
    claims.confirm([imported.pk], faculty.physicist.user)
    assert set(verifiable(head)) == {ours, theirs, imported}


def test_nobody_verifies_an_own_entry(faculty, head, reference, enter, user_with_role):
    curator, author = user_with_role("curator"), faculty.physicist.user
    faculty.optics.responsible.add(author)
    typed_in, by_curator = enter(head, reference), enter(curator, reference.replace("23", "21"))
    for record, user in ((typed_in, head), (typed_in, author), (by_curator, curator)):
        with pytest.raises(PermissionDenied):
            verify(record.pk, user)
    assert (list(verifiable(head)), list(verifiable(curator))) == ([by_curator], [typed_in])


def test_verifying_sending_back_and_editing(faculty, head, reference, enter, client_of):
    record, client = enter(faculty.secretary, reference), client_of(head)
    url, seen = f"/verification/{record.pk}/", stamps_of([record])[record.pk]
    client.post(url, {"answer": "return", "comment": "Wrong volume"})
    assert "Wrong volume" in client_of(faculty.secretary).get("/my/entries/?to-correct").text
    assert "Рассеяние" not in client.get("/verification/").text
    record = edit(record, volume="13")
    assert "has changed" in client.post(url, {"answer": "verify", "stamp": seen}, follow=True).text
    [row] = client.get("/verification/").context["rows"]
    client.post(url, {"answer": "verify", "stamp": row["stamp"]})
    assert edit(record).verified_by == head
    assert edit(record, issue="4").verified_at is None


def test_a_changed_authorship_needs_verifying_again(faculty, head, reference, enter):
    record = enter(faculty.secretary, reference)
    verify(record.pk, head)
    draft = start_editing(record, faculty.secretary)
    revise(draft, choices={1: faculty.botanist.pk})
    assert save_draft(draft).verified_at is None


def test_lists_cost_the_same_at_any_length(faculty, reference, enter, client_of, count_queries):
    user = faculty.physicist.user
    faculty.optics.responsible.add(user)
    client, costs = client_of(user), []
    for text in (reference, reference.replace("звука", "света")):
        enter(user, text)
        enter(faculty.secretary, text.replace("Орлов Д.В., ", ""))
        costs.append([count_queries(client, p) for p in ("/my/", "/my/entries/", "/verification/")])
    assert costs[0] == costs[1]


def test_the_doi_is_compared_by_a_job_that_waits_out_crossref(
    faculty, crossref, reference, enter, client_of
):
    def run_checks():
        start_due_checks()
        for job in Job.objects.filter(kind="check_dois", state=Job.State.QUEUED):
            run_here(job)
        return DoiCheck.objects.get()

    crossref.reply("10.5555/a", 429, headers={"Retry-After": "600"})
    record = enter(faculty.secretary, f"{reference} DOI: 10.5555/a")
    run_checks()
    assert run_checks().due_at > timezone.now() + timedelta(seconds=500)
    assert len(crossref.requests) == 1

    crossref.add("10.5555/a", record.described.title, year=2023, volume="21")
    DoiCheck.objects.update(due_at=timezone.now())
    assert run_checks().differences == [["volume", "12", "21"]]
    assert "<mark>21</mark>" in client_of(faculty.secretary).get(record.get_absolute_url()).text
    assert list(entries_to_correct(faculty.secretary)) == [record]
    edit(record, volume="21")
    assert run_checks().state == "agrees"
    edit(record, doi="10.5555/b")
    assert run_checks().state == "unknown"


REGISTERED = Description(
    title="Waves in narrow straits. Part 1",
    contributors=[Person("Yakovlev", "Yu."), Person("Li", "X.")],
    year=2020,
    venue="Journal of Ocean Physics",
    issue="3",
    pages="1234-1239",
)


@pytest.mark.parametrize(
    ("entered", "differing"),
    [
        ({"title": "WAVES IN NARROW STRAITS: Part 1", "venue": "J. Ocean Phys."}, []),
        ({"venue": "JOP", "pages": "1234–9", "issue": "3 (45)", "volume": "7"}, []),
        ({"contributors": [Person("Ли", "С."), Person("Яковлев", "Ю.")], "year": None}, []),
        ({"title": "Waves in narrow straits. Part 2", "year": 2021}, ["title", "year"]),
        ({"contributors": [Person("Li", "X.")], "pages": "1234-1240"}, ["contributors", "pages"]),
        ({"venue": "Ocean Chemistry", "issue": "4"}, ["venue", "issue"]),
    ],
)
def test_what_counts_as_a_difference(entered, differing):
    found = differences(replace(REGISTERED, **entered), REGISTERED)
    assert [difference.field for difference in found] == differing


def test_a_doi_that_crossref_always_fails_on_does_not_hold_up_the_others(add_record, crossref):
    crossref.reply("10.1000/bad", 500)
    crossref.add("10.1000/good", "Waves")
    for doi in ("10.1000/bad", "10.1000/good"):
        last = DoiCheck.objects.create(record=add_record("Waves", doi=doi))
    for _ in range(2):
        start_due_checks()
        run_here(Job.objects.filter(kind="check_dois").latest("pk"))
        DoiCheck.objects.update(due_at=F("due_at") - timedelta(days=1))
    last.refresh_from_db()
    assert last.state == DoiCheck.State.AGREES
