import json

import pytest
from django.core.management import CommandError, call_command

from linking.authors.links import publications_of
from linking.authors.registry import create_scientist
from linking.entry.models import Draft
from linking.entry.saving import save_draft
from linking.orcid.fetching import start_fetch
from linking.orcid.suggestions import accept, open_suggestions
from union_catalog.catalog.models import Record
from union_catalog.exchange.orcid import works_of
from union_catalog.formats.description import Person
from union_catalog.jobs.local import run_here
from union_catalog.text.messages import Refusal

ORCID = "0000-0002-1825-0097"  # ORCID's own fictitious researcher
WAVES = "Numerical modelling of tsunami waves in the coastal zone"


def work(title, *names, doi="", relationship="self"):
    number = {
        "external-id-type": "doi",
        "external-id-value": doi,
        "external-id-relationship": relationship,
    }
    return {
        "type": "journal-article",
        "title": {"title": {"value": title}, "subtitle": None},
        "journal-title": {"value": "Ocean Physics"},
        "publication-date": {"year": {"value": "2020"}, "month": None},
        "external-ids": {"external-id": [number]} if doi else None,
        "contributors": {"contributor": [{"credit-name": {"value": name}} for name in names]},
    }


@pytest.fixture
def works(serve, monkeypatch):
    """By put-code. Each also has a version that its owner does not prefer."""
    held = {}

    def answer(request):
        _, orcid, _, *codes = request.path.split("/")
        if orcid != ORCID or request.headers["Accept"] != "application/json":
            return 404, {}, "{}"
        if codes:
            asked = codes[0].split(",")
            bulk = [{"work": held[int(code)]} for code in asked] + [{"error": {}}]
            return json.dumps({"bulk": bulk}) if len(asked) <= 100 else (400, {}, "")
        other = {"put-code": 0, "display-index": "0"}
        groups = [{"work-summary": [other, {"put-code": c, "display-index": "1"}]} for c in held]
        return json.dumps({"group": groups})

    monkeypatch.setenv("ORCID_URL", serve(answer).url)
    return held


@pytest.fixture
def orlov(user_with_role):
    return create_scientist(
        "Orlov", "Dmitri", code="orlov", ids={"orcid": ORCID}, user=user_with_role("staff")
    )


def titles(scientist):
    return [each.described.title for each in open_suggestions(scientist)]


def test_works_are_read_a_hundred_at_a_time(works):
    works.update({n: work(f"Paper {n}") for n in range(1, 102)})
    works[1] = work(WAVES, "Dmitri Orlov", "Li, Yu", doi="https://doi.org/10.5555/a")
    works[2] = work("A chapter", doi="10.5555/book", relationship="part-of")
    first, second, *others = works_of(ORCID)
    assert [person.family for person in first.contributors] == ["Orlov", "Li"]
    assert (first.type, first.year, first.venue, first.doi) == (
        "article",
        2020,
        "Ocean Physics",
        "10.5555/a",
    )
    assert (second.doi, len(others)) == ("", 99)


def test_only_what_is_missing_is_suggested_and_nothing_is_stored(works, orlov, add_record):
    his = [Person("Orlov", "D.", ids={"orcid": ORCID})]
    common = {"year": 2020, "venue": "Ocean Physics", "type": "article"}
    add_record("Another wording", contributors=his, doi="10.5555/A", **common)
    add_record("Run-up of long waves on a gentle slope", contributors=his, **common)
    unlinked = add_record(WAVES, "Orlov, D.; Li, Yu", **common)
    works[1] = work("By its DOI", doi="10.5555/a")
    works[2] = work("Runup of long waves on a gentle slope", "Dmitri Orlov")
    works[3] = work(WAVES, "Dmitri Orlov", "Li, Yu")
    works[4] = work("Sediment transport", "Dmitri Orlov")
    call_command("fetch_orcid")
    assert [(s.described.title, s.match) for s in open_suggestions(orlov)] == [
        (WAVES, unlinked),
        ("Sediment transport", None),
    ]
    assert Record.objects.count() == 3


def test_a_scientist_fetches_dismisses_and_adds(works, orlov, signed_in, run_jobs):
    works.update(
        {1: work(WAVES, "Li, Yu", "D. Orlov"), 2: work("Not wanted"), 3: work("Withdrawn")}
    )
    client = signed_in("staff")
    client.post(f"/orcid/scientists/{orlov.pk}/fetch/")
    run_jobs()
    assert WAVES in client.get("/orcid/").text and "Works at ORCID" in client.get("/").text
    wanted, unwanted, _ = open_suggestions(orlov)
    client.post(f"/orcid/suggestions/{unwanted.pk}/", {"answer": "dismiss"})
    works[9] = works.pop(2)
    del works[3]
    run_here(start_fetch(orlov))
    assert titles(orlov) == [WAVES]

    for _ in range(2):
        form = client.post(f"/orcid/suggestions/{wanted.pk}/", {"answer": "add"}, follow=True)
    assert WAVES in form.text
    save_draft(Draft.objects.get())
    assert [each.title for each in publications_of(orlov)] == [WAVES] and not titles(orlov)
    client.post(f"/orcid/suggestions/{unwanted.pk}/", {"answer": "restore"})
    assert titles(orlov) == ["Not wanted"]


def test_only_the_owner_and_curators_answer(works, orlov, signed_in, user_with_role):
    works[1] = work(WAVES)
    run_here(start_fetch(orlov))
    [suggestion] = open_suggestions(orlov)
    stranger, page = signed_in("manager"), f"/orcid/scientists/{orlov.pk}/"
    assert "not linked" in stranger.get("/orcid/").text
    assert stranger.get(page).status_code == 403
    for path in (f"{page}fetch/", f"/orcid/suggestions/{suggestion.pk}/"):
        assert stranger.post(path, {"answer": "dismiss"}).status_code == 403
    assert page in signed_in("curator").get("/orcid/scientists/?q=orlov").text
    save_draft(accept(suggestion.pk, user_with_role("curator")))
    assert publications_of(orlov).count() == 1


def test_faults_are_named_and_suggestions_stay(works, orlov, serve, monkeypatch, signed_in):
    works[1] = work(WAVES)
    run_here(start_fetch(orlov))
    for reply, cause in (
        ((404, {}, ""), "no open record"),
        ("{}", "cannot be read"),
        ((429, {}, ""), "busy"),
    ):
        monkeypatch.setenv("ORCID_URL", serve(lambda request, reply=reply: reply).url)
        with pytest.raises(CommandError, match=cause):
            call_command("fetch_orcid", "orlov")
        assert cause in signed_in("staff").get("/orcid/").text
    assert titles(orlov) == [WAVES]
    monkeypatch.setenv("ORCID_URL", "")
    with pytest.raises(Refusal, match="switched off"):
        run_here(start_fetch(orlov))
