"""The Celery tasks: each names a row and leaves the rest to the database."""

from union_catalog.celery import app
from union_catalog.jobs import runner, services


@app.task(name="union_catalog.advance_job")
def advance_job(job_id: int) -> None:
    services.advance(job_id)


@app.task(name="union_catalog.run_chunk")
def run_chunk(chunk_id: int) -> None:
    runner.run_chunk(chunk_id)


@app.task(name="union_catalog.tick")
def tick() -> None:
    runner.tick()
