import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from tests.environment import unavailable
from union_catalog.catalog.models import Source
from union_catalog.jobs import kinds, services
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.local import run_here
from union_catalog.jobs.models import Chunk, Job
from union_catalog.jobs.runner import MAX_ATTEMPTS, run_chunk, sweep
from union_catalog.text.messages import Message, Refusal

pytestmark = pytest.mark.django_db


def add_source(work):
    with work.finishing():
        Source.objects.create(name=f"{work.job.pk} {work.params['name']}")
        work.count(added=1)


@pytest.fixture
def submit(monkeypatch):
    def submit(run=add_source, names="abc", lane="test"):
        stage = Stage("Adding", run, lambda job: [{"name": name} for name in names])
        monkeypatch.setitem(kinds._kinds, "test", JobKind("test", "Test", [stage], lane))
        return services.submit("test")

    return submit


def started(job):
    services.advance(job.pk)
    return list(job.chunks.order_by("pk"))


def fall_silent():
    Chunk.objects.update(seen_at=timezone.now() - timedelta(hours=1))


def test_a_job_does_every_chunk_and_sums_their_counts(submit):
    job = run_here(submit())
    assert (job.state, job.counts) == ("done", {"added": 3})


def test_a_message_delivered_twice_is_done_once(submit):
    first = started(submit())[0]
    run_chunk(first.pk)
    run_chunk(first.pk)
    assert Source.objects.count() == 1


def test_a_chunk_that_always_fails_is_set_aside_and_can_be_retried(submit):
    attempts, mended = [], []

    def run(work):
        if work.params["name"] == "b" and not mended:
            attempts.append(1)
            raise ValueError("bad b")
        add_source(work)

    job = submit(run)
    with pytest.raises(Refusal, match="bad b"):
        run_here(job)
    assert (len(attempts), Source.objects.count()) == (MAX_ATTEMPTS, 2)
    mended.append(True)
    services.retry(job.pk)
    assert run_here(job).counts == {"added": 3}


def test_a_refusal_is_not_retried(submit):
    attempts = []

    def run(work):
        attempts.append(1)
        raise Refusal(Message("no"))

    with pytest.raises(Refusal):
        run_here(submit(run, names="a"))
    assert attempts == [1]


def test_a_failed_chunk_leaves_none_of_its_writes(submit):
    def run(work):
        with work.finishing():
            Source.objects.create(name="half")
            raise Refusal(Message("no"))

    with pytest.raises(Refusal):
        run_here(submit(run, names="a"))
    assert not Source.objects.exists()


def test_the_sweep_frees_the_chunk_of_a_dead_worker(submit):
    job = submit()
    started(job)
    job.chunks.update(state="running", attempts=1)
    sweep()
    assert not job.chunks.filter(state="pending").exists()
    fall_silent()
    sweep()
    assert run_here(job).counts == {"added": 3}


def test_a_chunk_that_kills_every_worker_fails_the_job(submit):
    job = submit(names="a")
    started(job)
    job.chunks.update(state="running", attempts=MAX_ATTEMPTS)
    fall_silent()
    sweep()
    job.refresh_from_db()
    assert job.state == "failed"
    assert "worker stopped" in job.error["template"]


def test_a_worker_that_lost_its_lease_cannot_write(submit):
    def run(work):
        fall_silent()
        sweep()
        add_source(work)

    run_chunk(started(submit(run, names="a"))[0].pk)
    assert not Source.objects.exists()


def test_a_cancelled_job_stops_and_resumes_where_it_was(submit):
    job = submit()
    first, second, _ = started(job)
    run_chunk(first.pk)
    services.cancel(job.pk)
    run_chunk(second.pk)
    assert Source.objects.count() == 1
    services.retry(job.pk)
    assert run_here(job).counts == {"added": 3}


def test_jobs_in_one_lane_take_turns_in_order(submit):
    first, second = submit(), submit()
    assert started(second) == []
    assert started(first)
    assert started(second) == []
    run_here(second)
    assert list(Job.objects.values_list("state", flat=True)) == ["done", "done"]


def test_a_user_reaches_only_their_own_jobs(submit, signed_in, user_with_role):
    job = submit()
    client = signed_in("staff")
    assert client.post(f"/jobs/{job.pk}/cancel/").status_code == 404
    Job.objects.update(user=user_with_role("staff"))
    assert b"Cancelled" in client.post(f"/jobs/{job.pk}/cancel/", follow=True).content


@pytest.mark.django_db(transaction=True)
def test_cancelling_waits_for_a_chunk_that_is_committing(submit):
    def cancel(job_id):
        try:
            services.cancel(job_id)
        finally:
            connection.close()

    def run(work):
        with work.finishing():
            work.put("part", b"data")
            cancelling.append(curator.submit(cancel, work.job.pk))
            time.sleep(0.3)

    cancelling, job = [], submit(run)
    with ThreadPoolExecutor(1) as curator:
        run_chunk(started(job)[0].pk)
    cancelling[0].result()
    job.refresh_from_db()
    assert (job.state, job.chunks.filter(state="done").count()) == ("cancelled", 1)


@pytest.mark.server_mode
@pytest.mark.django_db(transaction=True)
def test_a_table_that_has_grown_is_analysed_before_the_next_chunk(submit):
    if connection.vendor != "postgresql":
        unavailable("set DATABASE_URL to test PostgreSQL")
    Source.objects.bulk_create(Source(name=f"{number:0250}") for number in range(5000))
    run_here(submit(names="a"))
    with connection.cursor() as cursor:
        cursor.execute("SELECT reltuples FROM pg_class WHERE relname = 'catalog_source'")
        assert cursor.fetchone()[0] >= 5000
