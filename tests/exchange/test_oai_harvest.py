from datetime import timedelta

import pytest
from django.utils import timezone

from tests.remote_servers import add_remote, dublin_core, marcxml
from union_catalog.catalog import hooks
from union_catalog.catalog.imports.reverting import revert_import
from union_catalog.catalog.models import Import, Record, TranslationLink
from union_catalog.catalog.publications import correct_fields
from union_catalog.exchange.harvesting import from_oai
from union_catalog.exchange.harvesting.starting import start_due_harvests, start_harvest
from union_catalog.exchange.models import Remote, StagedItem
from union_catalog.exchange.remotes import save_remote
from union_catalog.jobs.local import run_here
from union_catalog.jobs.models import Chunk, Job
from union_catalog.jobs.runner import sweep, tick
from union_catalog.text.messages import Refusal

MARC = "http://www.loc.gov/MARC21/slim"


def record(number, title=None, metadata=None):
    header = (
        f"<header><identifier>oai:x:{number}</identifier><datestamp>2020-01-01</datestamp></header>"
    )
    metadata = metadata or marcxml(f"n{number}", title or f"Book {number}")
    return f"<record>{header}<metadata>{metadata}</metadata></record>"


def deleted(number):
    identifier = f"<identifier>oai:x:{number}</identifier>"
    return f'<record><header status="deleted">{identifier}</header></record>'


def page(*records, token=None):
    ending = "" if token is None else f"<resumptionToken>{token}</resumptionToken>"
    return f"<ListRecords>{''.join(records)}{ending}</ListRecords>"


def error(code):
    return f'<error code="{code}">so it is</error>'


class Repository:
    """Gives the replies of a script in turn, and keeps the list requests."""

    def __init__(self, serve):
        self.script, self.asked = [], []
        self.clock, self.granularity = "2020-03-04T12:00:00Z", "YYYY-MM-DDThh:mm:ssZ"
        self.formats = {"oai_dc": "urn:dc", "slim": MARC}
        self.remote = add_remote("oai", "Other", serve(self.answer).url)

    def answer(self, request):
        verb = request.params.pop("verb")
        if verb == "Identify":
            body = f"<Identify><granularity>{self.granularity}</granularity></Identify>"
        elif verb == "ListMetadataFormats":
            body = "".join(
                f"<metadataFormat><metadataPrefix>{prefix}</metadataPrefix>"
                f"<metadataNamespace>{namespace}</metadataNamespace></metadataFormat>"
                for prefix, namespace in self.formats.items()
            )
            body = f"<ListMetadataFormats>{body}</ListMetadataFormats>"
        else:
            self.asked.append(request.params)
            body = self.script.pop(0)
        return body if isinstance(body, tuple) else self.reply(body)

    def reply(self, body):
        return (
            '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
            f"<responseDate>{self.clock}</responseDate>{body}</OAI-PMH>"
        )

    def harvest(self, *script, full=False):
        self.script, self.asked = list(script), []
        try:
            run_here(start_harvest(self.remote.pk, full=full))
        finally:
            self.remote = Remote.objects.get(pk=self.remote.pk)
        assert not self.script
        return {name: n for name, n in self.remote.job.counts.items() if n}

    @property
    def tokens(self):
        return [params.get("resumptionToken") for params in self.asked]


@pytest.fixture
def matched(monkeypatch):
    """The imports handed over to matching, which is not run."""
    loads = []
    monkeypatch.setattr(hooks, "after_import", [loads.append])
    return loads


@pytest.fixture
def repository(db, serve, matched):
    return Repository(serve)


def titles():
    return sorted(each.described.title for each in Record.objects.all())


def test_pages_are_followed_to_the_empty_token(repository, matched):
    counts = repository.harvest(
        page(record(1), token="a&amp;b /+"), page(token="c"), page(record(2), token="\n ")
    )
    assert counts == {"new": 2}
    assert repository.asked == [
        {"metadataPrefix": "slim"},
        {"resumptionToken": "a&b /+"},
        {"resumptionToken": "c"},
    ]
    assert [(r.external_id, r.marc is not None) for r in Record.objects.order_by("pk")] == [
        ("n1", True),
        ("n2", True),
    ]
    assert matched == [Import.objects.get(state="imported")]
    assert not StagedItem.objects.exists()


def test_dublin_core_is_taken_where_there_is_no_marc(repository):
    del repository.formats["slim"]
    repository.harvest(page(record(1, metadata=dublin_core(title="Накат волн", date="2010"))))
    assert repository.asked == [{"metadataPrefix": "oai_dc"}]
    stored = Record.objects.get()
    assert (stored.external_id, stored.described.year) == ("oai:x:1", 2010)
    assert "Накат волн" in stored.original_text


@pytest.mark.parametrize(
    ("granularity", "start"),
    [("YYYY-MM-DDThh:mm:ssZ", "2020-03-04T11:55:00Z"), ("YYYY-MM-DD", "2020-03-03")],
)
def test_changes_are_asked_for_by_the_servers_clock(repository, granularity, start):
    repository.granularity = granularity
    repository.harvest(page(record(1), record(2), record(3)))
    repository.clock = "2020-04-01T00:00:00Z"
    counts = repository.harvest(
        page(record(1), record(2, "Book 2 revised"), deleted(3), deleted(9))
    )
    assert repository.asked[0]["from"] == start
    assert counts == {"unchanged": 1, "changed": 1, "deleted": 1}
    assert titles() == ["Book 1", "Book 2 revised"]


@pytest.mark.parametrize("status", [200, 422])
def test_no_records_match_is_a_success_that_leaves_no_import(repository, status):
    assert repository.harvest((status, {}, repository.reply(error("noRecordsMatch")))) == {}
    assert repository.remote.harvested_until.year == 2020
    assert not Import.objects.exists()


def test_the_last_word_on_a_record_stands(repository):
    repository.harvest(page(record(1), deleted(2), token="a"), page(deleted(1), record(2)))
    assert titles() == ["Book 2"]


def test_deletions_can_be_ignored(repository):
    repository.harvest(page(record(1)))
    Remote.objects.update(applies_deletions=False)
    repository.harvest(page(deleted(1)))
    assert titles() == ["Book 1"]


def test_an_expired_token_starts_the_list_again(repository):
    first = page(record(1), token="a")
    counts = repository.harvest(first, error("badResumptionToken"), first, page(record(2)))
    assert repository.tokens == [None, "a", None, "a"]
    assert counts == {"new": 2}
    assert repository.remote.harvested_until and not repository.remote.warning


def test_tokens_that_always_expire_keep_what_came_and_the_period(repository):
    repository.harvest(*[page(record(1), token="a"), error("badResumptionToken")] * 3)
    assert titles() == ["Book 1"]
    assert "losing its place" in repository.remote.warning["template"]
    assert repository.remote.harvested_until is None


def test_a_repeating_token_ends_the_harvest(repository):
    again = page(record(2), token="a")
    repository.harvest(page(record(1), token="a"), again, again)
    assert titles() == ["Book 1", "Book 2"]
    assert "circle" in repository.remote.warning["template"]
    assert repository.remote.harvested_until is None


def test_one_token_for_different_pages_is_no_circle(repository):
    repository.harvest(*(page(record(n), token="same") for n in (1, 2, 3)), page(record(4)))
    assert len(titles()) == 4 and not repository.remote.warning


def test_endless_empty_pages_end_the_harvest(repository, monkeypatch):
    monkeypatch.setattr(from_oai, "_MOST_EMPTY_PAGES", 2)
    repository.harvest(*[page(token="a")] * 3)
    assert "circle" in repository.remote.warning["template"]


def test_a_short_retry_after_is_waited_out(repository, monkeypatch):
    waits = []
    monkeypatch.setattr(from_oai.time, "sleep", waits.append)
    repository.harvest(page(record(1), token="a"), (503, {"Retry-After": "7"}, ""), page(record(2)))
    assert (waits, repository.tokens, len(titles())) == ([7], [None, "a", "a"], 2)


def test_a_long_retry_after_pauses_the_harvest_until_then(repository, run_jobs):
    with pytest.raises(Refusal, match="600 s"):
        repository.harvest(page(record(1), token="a"), (503, {"Retry-After": "600"}, ""))
    start_due_harvests()
    assert not Job.objects.filter(state__in=Job.ACTIVE).exists()
    with pytest.raises(Refusal, match="busy"):
        start_harvest(repository.remote.pk)

    Remote.objects.update(busy_until=timezone.now())
    repository.script = [page(record(2))]
    start_due_harvests()
    run_jobs()
    assert (repository.tokens, len(titles())) == ([None, "a", "a"], 2)


def test_after_a_crash_the_harvest_goes_on_from_its_last_page(repository, monkeypatch):
    def dying(harvest, fetched, stage=from_oai._stage):
        stage(harvest, fetched)
        if not fetched.token:
            raise SystemExit

    with monkeypatch.context() as patched, pytest.raises(SystemExit):
        patched.setattr(from_oai, "_stage", dying)
        repository.harvest(page(record(1), token="a"), page(record(2)))
    assert not titles()
    Chunk.objects.update(seen_at=timezone.now() - timedelta(hours=1))
    sweep()
    assert repository.harvest(page(record(2))) == {"new": 2}
    assert repository.tokens == ["a"]


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ((500, {}, ""), "HTTP error 500"),
        ((200, {}, "<html><body>Sign in</body></html>"), "not OAI-PMH"),
        ((200, {}, "<OAI-PMH><ListRecords><record>"), "not well-formed"),
        ((200, {}, '<!DOCTYPE OAI-PMH [<!ENTITY a "b">]><OAI-PMH>&a;</OAI-PMH>'), "entities"),
    ],
)
def test_a_failure_names_its_cause_and_is_taken_up_again(repository, reply, cause):
    with pytest.raises(Refusal, match=cause):
        repository.harvest(page(record(1), token="a"), reply)
    assert repository.remote.harvested_until is None
    assert repository.harvest(page(record(2))) == {"new": 2}
    assert repository.tokens == ["a"]


def test_the_repositorys_own_error_is_named(repository):
    with pytest.raises(Refusal, match="cannotDisseminateFormat: so it is"):
        repository.harvest(error("cannotDisseminateFormat"))


def test_a_damaged_record_is_set_aside_and_its_stored_version_stays(repository):
    repository.harvest(page(record(1), record(2), record(3)))
    counts = repository.harvest(page(record(1), record(2, metadata="<mods/>")), full=True)
    assert "from" not in repository.asked[0]
    assert counts == {"unchanged": 1, "damaged": 1, "deleted": 1}
    assert titles() == ["Book 1", "Book 2"]
    assert b"<mods" in bytes(Import.objects.latest("pk").problems.get().raw)


def test_mere_absence_deletes_nobodys_work(repository):
    repository.harvest(page(*map(record, range(1, 6))))
    correct_fields(Record.objects.get(external_id="n5").pk, {"title": "Corrected"}, None)
    listed = [record(n) for n in (1, 2, 3)]
    repository.harvest(page(*listed, token="a"), error("noRecordsMatch"), full=True)
    assert len(titles()) == 5
    repository.harvest(page(*listed), full=True)
    assert titles() == ["Book 1", "Book 2", "Book 3", "Book 5"]
    assert "worked on" in repository.remote.warning["template"]


def test_mere_absence_spares_verified_records_and_linked_translations(repository):
    repository.harvest(page(*map(record, range(1, 9))))
    verified, original, translation = Record.objects.order_by("pk")[:3]
    Record.objects.filter(pk=verified.pk).update(verified_at=timezone.now())
    TranslationLink.objects.create(original=original, translation=translation, set_by="person")
    assert repository.harvest(page(*map(record, range(5, 9))), full=True)["deleted"] == 1
    assert "Book 4" not in titles()


def test_a_record_first_loaded_otherwise_is_updated_not_doubled(repository, add_record):
    earlier = add_record("From a file", source="Other", id="n1")
    repository.harvest(page(record(1)))
    assert (Record.objects.get().pk, titles()) == (earlier.pk, ["Book 1"])


def test_a_harvest_is_reverted_like_any_import(repository):
    repository.harvest(page(record(1)))
    repository.harvest(page(record(1, "Spoiled"), record(2)))
    run_here(revert_import(Import.objects.latest("pk").pk).job)
    assert titles() == ["Book 1"]


def test_the_clock_starts_due_harvests_once(repository, run_jobs):
    tick()
    assert not Job.objects.exists()
    Remote.objects.update(every_hours=2)
    repository.script = [page(record(1)), page(record(2))]
    for hours_ago, expected in ((None, 1), (1, 1), (2, 2)):
        if hours_ago:
            Remote.objects.update(started_at=timezone.now() - timedelta(hours=hours_ago))
        tick()
        tick()
        run_jobs()
        assert len(titles()) == len(repository.asked) == expected


def test_another_set_is_harvested_from_the_start(repository):
    repository.harvest(page(record(1)))
    with pytest.raises(Refusal):
        repository.harvest(page(record(2), token="a"), (500, {}, ""))
    repository.remote.set_spec = "theses"
    save_remote(repository.remote, "Other", None)
    repository.harvest(page(record(1), record(3)))
    assert repository.asked == [{"metadataPrefix": "slim", "set": "theses"}]
    assert titles() == ["Book 1", "Book 3"]


def test_the_page_starts_a_harvest_and_shows_its_outcome(repository, signed_in, run_jobs):
    start = f"/harvests/{repository.remote.pk}/start/"
    assert signed_in("staff").post(start).status_code == 403
    client = signed_in("curator")
    client.post(start)
    client.post(start)
    assert Job.objects.count() == 1
    repository.script = [page(record(1))]
    run_jobs()
    shown = client.get("/harvests/").text
    assert "New: <strong>1<" in shown and "127.0.0.1" not in shown
    assert client.get(Import.objects.get().get_absolute_url()).status_code == 200
