import csv
import io

import pytest
from django.core.management import call_command
from django.urls import reverse

from dedup import curation
from dedup.finding import job, stages
from dedup.lookup import stored_duplicates
from dedup.models import BlockKey, Clash, Merge, RecordProfile, Unmatched
from union_catalog.catalog.models import Publication, Record, TranslationLink
from union_catalog.catalog.storing import delete_entries
from union_catalog.jobs.local import run_here
from union_catalog.training import decisions
from union_catalog.training.fitting import train
from union_catalog.training.questions import open_questions

pytestmark = pytest.mark.django_db
TITLE = "Spectral gaps of random regular graphs"
TOPICS = ["Quantum dots", "Soil erosion", "Market design", "Bird song", "Neural codes", "Old maps"]


@pytest.fixture
def add(add_record):
    def add(source, title=TITLE, authors="Orlov, D.; Li, Yu", **fields):
        usual = {"year": 2019, "venue": "Graph Theory", "volume": "12", "pages": "101-119"}
        return add_record(title, authors, source=source, **usual | fields)

    return add


@pytest.fixture
def several(add):
    """For each topic a paper, its copy, and a namesake by other people."""
    for n, topic in enumerate(TOPICS):
        title, place = f"{topic} and {topic[::-1]} compared", {"volume": str(n + 1)}
        for source in "ab":
            add(source, title, doi=f"10.1000/{n}", **place)
        add("c", title, "Kim, J.", doi=f"10.1000/x{n}", year=1990 + n, pages="5-9")


def run(full=True, kind=""):
    return run_here(job.start_matching(full=full, kind=kind)).counts


def together(*records):
    rows = Record.objects.filter(pk__in=[record.pk for record in records])
    return len(set(rows.values_list("publication"))) == 1


def queue():
    return set(open_questions("duplicates").filter(listed=True).values_list("left_id", "right_id"))


def grouping():
    return list(Record.objects.order_by("pk").values_list("publication", flat=True))


def test_the_sure_are_merged_and_the_unsure_queued(add, tmp_path):
    first, copy = add("a", id="1"), add("b", id="2")
    add("c", id="3", year=2020, volume="13", venue="Graph Theory", authors="Kim, J.", pages="7")
    bare = add("d", id="4", venue="", volume="", pages="", year=None)
    call_command("find_duplicates", output=tmp_path / "out.csv", stdout=io.StringIO())
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines()))
    assert [(row["id"], row["source"]) for row in rows] == list(zip("1234", "abcd", strict=True))
    assert [row["publication"] == rows[0]["publication"] for row in rows] == [1, 1, 0, 0]
    assert [row["group"] == rows[0]["group"] for row in rows] == [1, 1, 0, 1]
    assert queue() in ({(first.pk, bare.pk)}, {(copy.pk, bare.pk)})
    assert "The authors agree" in [reason["template"] for reason in Merge.objects.get().reasons]


def test_an_empty_catalogue_is_no_error():
    assert not any(run().values())
    assert not any(run(full=False).values())


def test_a_second_run_changes_nothing(several, add):
    add("a"), add("b", venue="", volume="", pages="", year=None)
    run()
    before = grouping(), list(open_questions("duplicates").values_list("pk", flat=True))
    counts = run()
    assert (counts["merged"], counts["withdrawn"]) == (0, 0)
    assert (grouping(), list(open_questions("duplicates").values_list("pk", flat=True))) == before


def test_small_chunks_each_run_twice_give_the_same_result(several, monkeypatch):
    monkeypatch.setattr(job, "IDS_PER_CHUNK", 5)
    monkeypatch.setattr(stages, "PAIRS_PER_CHUNK", 7)
    monkeypatch.setattr(stages, "RECORDS_PER_CHUNK", 5)
    score = stages.score_pairs
    monkeypatch.setattr(stages, "score_pairs", lambda work: (score(work), score(work)))
    assert run()["merged"] == len(TOPICS)
    first = grouping()[0]
    assert grouping() == [first + 3 * n + step for n in range(len(TOPICS)) for step in (0, 0, 2)]


def test_new_records_are_matched_through_the_keys_as_a_full_run_would(several, add, monkeypatch):
    old = add("a")
    run()
    new = add("b"), add("c", TITLE + "s")
    with monkeypatch.context() as patch:
        patch.delattr("dedup.finding.neighbours.survey")
        assert run(full=False)["merged"] == 2
    assert together(old, *new)
    assert not Unmatched.objects.exists()
    counts = run()
    assert (counts["merged"], counts["withdrawn"]) == (0, 0)


def test_an_import_is_matched(import_file):
    table = f"id,title,authors,year,venue\n1,{TITLE},Orlov D.,2019,Graph Theory\n"
    for source in "ab":
        import_file(table, source=source, match=True)
    assert len(set(grouping())) == 1


def test_a_record_like_two_that_were_told_apart_goes_to_review(add):
    a, b = add("a"), add("b")
    decisions.decide("duplicates", a.pk, b.pk, "different")
    c = add("c")
    run()
    assert len(set(grouping())) == 3
    assert queue() == {(a.pk, c.pk), (b.pk, c.pk)}
    decisions.decide("duplicates", a.pk, c.pk, "same")
    run()
    assert together(a, c)
    assert not together(a, b)
    assert not queue()


def test_an_undone_merge_and_a_split_are_final(add):
    a, b, c = add("a"), add("b"), add("c")
    run()
    curation.split_by_hand(Publication, c.pk, None)
    curation.undo_step(Merge.objects.get(is_split=False, absorbed_id=b.pk).pk, None)
    run()
    assert len({a.pk, b.pk, c.pk} & set(grouping())) == 3


def test_a_persons_merge_stands_and_is_not_remade_once_undone(add):
    a, stranger, twin = add("a"), add("b", "Growing roses", "Kim, J.", pages="5"), add("c")
    curation.merge_by_hand(Publication, a.pk, stranger.pk, None)
    run()
    assert together(a, stranger)
    curation.split_by_hand(Publication, stranger.pk, None)
    if not together(a, twin):
        curation.undo_step(curation.merge_by_hand(Publication, a.pk, twin.pk, None).pk, None)
    run()
    assert not together(a, twin)
    assert queue() == {(a.pk, twin.pk)}


def test_a_decision_made_during_a_run_comes_first(add, monkeypatch):
    a, b = add("a"), add("b")
    work_out = stages.work_out

    def interrupted(*arguments):
        if not decisions.standing("duplicates").exists():
            decisions.decide("duplicates", a.pk, b.pk, "different")
        return work_out(*arguments)

    monkeypatch.setattr(stages, "work_out", interrupted)
    run()
    assert not together(a, b)


def test_linked_translations_are_not_merged(add):
    a, b = add("a"), add("b")
    TranslationLink.objects.create(original=a, translation=b, set_by="person")
    run()
    assert not together(a, b)


def test_a_record_that_its_source_rewrites_leaves_its_automatic_merge(several, add):
    a, b = add("a"), add("b", id="7")
    run()
    add("b", "Growing roses", "Kim, J.", id="7", pages="5")
    assert run(full=False)["withdrawn"] == 1
    assert not together(a, b)


def test_deleted_records_leave_no_keys_or_questions(add):
    records = add("a"), add("b", venue="", volume="", pages="", year=None)
    run()
    assert queue()
    delete_entries(Record, [record.pk for record in records])
    assert not (queue() or BlockKey.objects.exists() or RecordProfile.objects.exists())


@pytest.mark.parametrize("kind", ["lcs", "mahalanobis", "boosted"])
def test_every_kind_of_model_finds_the_copies(several, kind):
    assert run(kind=kind)["merged"] == len(TOPICS)
    assert set(Merge.objects.values_list("model_name", flat=True)) == {kind}


def test_the_discriminant_answers_without_any_identifier(add):
    a, b = add("a"), add("b")
    run(kind="mahalanobis")
    assert together(a, b)


def test_a_version_is_trained_on_identifiers(several):
    version = train("duplicates", "mahalanobis")
    assert version.figures["same"] == len(TOPICS)
    assert "doi" not in version.figures["importance"]


def test_an_unsaved_description_finds_its_stored_publication(add, several):
    a, b = add("a"), add("b")
    found = stored_duplicates(a.described)
    assert {each.record for each in found} == {a, b}
    run()
    [found] = stored_duplicates(a.described)
    assert (found.publication_id, found.is_sure) == (a.pk, True)
    assert found.reasons
    assert stored_duplicates(a.described, exclude=a.pk) == []


def test_a_clash_is_shown_until_a_curator_has_seen_it(add, signed_in):
    add("a", doi="10.1000/1"), add("b", "Roses <b>grown</b>", "Kim, J.", doi="10.1000/1", pages="5")
    assert run()["clashes"] == 1
    url = reverse("dedup:clashes")
    assert signed_in("staff").get(url).status_code == 403
    client = signed_in("curator")
    page = client.get(url).text
    assert "DOI 10.1000/1" in page
    assert "Roses &lt;b&gt;" in page
    client.post(reverse("dedup:dismiss-clash", args=[Clash.objects.get().pk]))
    assert run()["clashes"] == 0
    assert "DOI 10.1000/1" not in client.get(url).text
    assert "DOI 10.1000/1" in client.get(url, {"show": "dismissed"}).text


def test_a_curator_starts_a_run_from_the_page(add, signed_in, run_jobs):
    a, b = add("a"), add("b")
    assert signed_in("curator").post(reverse("dedup:find"), follow=True).status_code == 200
    run_jobs()
    assert together(a, b)
