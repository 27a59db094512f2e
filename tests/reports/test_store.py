import threading

import pytest
from django.core.management import call_command
from django.db import connection, transaction

from union_catalog.catalog.models import Contribution, Publication, Record
from union_catalog.catalog.storing import delete_entries
from union_catalog.jobs.models import Job
from union_catalog.reports import quiet_moments, store, tracking
from union_catalog.reports.invariants import INVARIANTS
from union_catalog.reports.models import Block, Change


def broken():
    return [pk for offenders in INVARIANTS.values() for pk in offenders()]


def test_stored_facts_follow_bulk_writes_that_tell_nobody(campus):
    store.catch_up()
    assert (campus.total(), Change.objects.count()) == (4, 0)
    Contribution.objects.filter(scientist=campus.zhukov).update(scientist=None)
    assert campus.total() == 3
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM catalog_contribution WHERE scientist_id = %s", [campus.li.pk])
    assert campus.total() == 2
    delete_entries(Record, [Publication.objects.get(title="Lenses").pk])
    assert (campus.total(), broken()) == (1, [])


def test_a_source_that_changes_its_record_changes_the_report(university):
    university.paper("Waves", id="1", citations={"wos": 1})
    store.catch_up()
    university.paper("Waves", id="1", citations={"wos": 8})
    assert university.total("citations") == 8


def test_changes_made_while_the_triggers_were_away_are_counted(campus):
    store.catch_up()
    tracking.before_migrating(plan=["a migration"])
    Contribution.objects.filter(scientist=campus.zhukov).update(scientist=None)
    if connection.vendor == "postgresql":
        connection.check_constraints()  # it alters no table that has checks pending
    assert campus.total() == 3
    assert tracking.is_tracking()


def test_the_integrity_check_finds_lost_facts_and_the_command_mends_them(campus):
    store.catch_up()
    Block.objects.update(topics=b"")
    assert len(broken()) == 3
    call_command("refresh_reports", "--all")
    assert broken() == []


def test_a_page_that_is_far_behind_shows_no_numbers_until_it_has_caught_up(
    campus, signed_in, monkeypatch
):
    monkeypatch.setattr(store, "_MOST_READ_THROUGH", 2)
    monkeypatch.setattr(store, "_STEP", Change.objects.count() // 2 + 1)
    monkeypatch.setattr("union_catalog.reports.views._PATIENCE_SECONDS", 0)
    client = signed_in("admin")
    waiting = client.get("/reports/")
    assert (waiting.status_code, waiting["Refresh"]) == (202, "1")
    assert "Distinct works" not in waiting.text
    assert client.get("/reports/").context["total"].counted.value == 4


def test_upkeep_waits_for_imports(campus, monkeypatch):
    monkeypatch.setattr(quiet_moments, "_WORTH_FOLDING", 0)
    job = Job.objects.create(kind="import", lane="catalogue")
    quiet_moments.catch_up_when_quiet()
    assert Change.objects.exists()
    job.delete()
    quiet_moments.catch_up_when_quiet()
    assert not Change.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_a_report_neither_waits_for_a_writer_nor_misses_its_change(campus):
    written, may_commit = threading.Event(), threading.Event()

    def write():
        with transaction.atomic():
            Contribution.objects.filter(scientist=campus.zhukov).update(scientist=None)
            written.set()
            may_commit.wait(30)
        connection.close()

    writer = threading.Thread(target=write)
    writer.start()
    try:
        assert written.wait(30)
        assert campus.total() == 4
        if connection.vendor == "postgresql":  # SQLite has one writer at a time
            store.catch_up()
    finally:
        may_commit.set()
        writer.join()
    assert campus.total() == 3
