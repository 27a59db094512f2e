"""The import job: read the file, store its batches, hand over to matching."""

from collections.abc import Iterable
from typing import IO, Any

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from union_catalog.accounts.models import User
from union_catalog.catalog import hooks
from union_catalog.catalog.imports.batches import store_batch, unpack_batch
from union_catalog.catalog.imports.staging import discard_staged, source_named, stage_file
from union_catalog.catalog.models import Import, StagedBatch
from union_catalog.formats.entries import UnknownColumns
from union_catalog.jobs import services as jobs
from union_catalog.jobs.files import store_file
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job, StoredFile
from union_catalog.jobs.work import Work
from union_catalog.matching.collector import without_cycle_collection
from union_catalog.text.messages import Message, Refusal

COUNTERS = {
    "new": _("New"),
    "changed": _("Changed"),
    "unchanged": _("Unchanged"),
    "damaged": _("Damaged"),
}


def start_import(
    stream: IO[bytes],
    file_name: str,
    *,
    source: str = "",
    user: User | None = None,
    match: bool = True,
    preview: bool = False,
    encoding: str = "",
    keep_truncated: bool = False,
) -> Import:
    """Keep the file and queue its import. The source defaults to the file's name."""
    file = store_file(stream, file_name)
    with transaction.atomic():
        load = Import.objects.create(
            source=source_named(source.strip() or file.name),
            file_name=file.name,
            file=file,
            encoding=encoding,
            keep_truncated=keep_truncated,
            match=match,
            user=user,
        )
        _submit(load, user, preview)
    return load


@transaction.atomic
def confirm_import(import_id: int, user: User | None = None) -> Import:
    """Store what a preview has shown."""
    load = _waiting(import_id, Import.State.PREVIEWED)
    load.state = Import.State.STORING
    _submit(load, user, preview=False)
    return load


@transaction.atomic
def read_again(import_id: int, user: User | None = None, preview: bool = True) -> Import:
    """Read a waiting import's file anew, as after its source was given a column mapping."""
    load = _waiting(import_id, Import.State.NEEDS_MAPPING, Import.State.PREVIEWED)
    load.state = Import.State.READING
    _submit(load, user, preview)
    return load


def drop_file(load: Import) -> None:
    if load.file_id:
        StoredFile.objects.filter(pk=load.file_id).delete()
    load.file = None


def _waiting(import_id: int, *states: str) -> Import:
    load = Import.objects.select_for_update().get(pk=import_id)
    if load.state not in states:
        raise Refusal(Message("This import is no longer waiting for you."))
    return load


def _submit(load: Import, user: User | None, preview: bool) -> None:
    params = {"import": load.pk, "preview": preview}
    load.job = jobs.submit(IMPORT_JOB.name, params, user=user, subject=load.file_name)
    load.save()


def import_of(job: Job) -> Import:
    return Import.objects.select_related("source", "file").get(pk=job.params["import"])


def _read(work: Work) -> None:
    load, preview = import_of(work.job), work.job.params["preview"]
    if load.state != Import.State.READING:
        return
    try:
        stage_file(load, work, with_counts=preview)
        load.state = Import.State.PREVIEWED if preview else Import.State.STORING
    except UnknownColumns as unknown:
        load.state = Import.State.NEEDS_MAPPING
        load.warnings = [{"message": unknown.message.to_json(), "count": 1}]
    except Refusal:
        with work.writing():
            discard_staged(load)
        raise
    with work.finishing():
        load.save()


def _staged_batches(job: Job) -> Iterable[dict[str, Any]]:
    load = import_of(job)
    if load.state != Import.State.STORING:
        return []
    return [{"batch": pk} for pk in load.batches.order_by("pk").values_list("pk", flat=True)]


@without_cycle_collection()
def _store(work: Work) -> None:
    staged = StagedBatch.objects.filter(pk=work.params["batch"]).first()
    if staged is None:
        raise Refusal(Message("This import was reverted. Upload the file again."))
    batch = unpack_batch(staged.data)
    with work.finishing():
        for counts in store_batch(batch, import_of(work.job)):
            work.count(**counts)
        staged.delete()


def _finish(work: Work) -> None:
    load = import_of(work.job)
    if load.state != Import.State.STORING:
        return
    with work.finishing():
        work.count(damaged=load.counts.get("damaged", 0))
        load.counts = {"damaged": load.counts.get("damaged", 0), **work.job.counts}
        load.state = Import.State.IMPORTED
        drop_file(load)
        load.save()
        if load.match and (load.counts.get("new") or load.counts.get("changed")):
            for hook in hooks.after_import:
                hook(load)


IMPORT_JOB = JobKind(
    name="import",
    label=_("Import"),
    stages=(
        Stage(_("Reading the file"), _read),
        Stage(_("Storing records"), _store, _staged_batches),
        Stage(_("Finishing"), _finish),
    ),
    counters=COUNTERS,
    result_url=lambda job: Import(pk=job.params["import"]).get_absolute_url(),
)
