"""Taking an import back: what it added is deleted, what it changed is restored."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import orjson
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from union_catalog.accounts.models import User
from union_catalog.bulk import batched
from union_catalog.catalog.imports.batches import from_plain
from union_catalog.catalog.imports.loading import IMPORT_JOB, drop_file, import_of
from union_catalog.catalog.models import (
    Authority,
    Contribution,
    Import,
    Record,
    Revision,
    Scientist,
)
from union_catalog.catalog.storing import Incoming, delete_entries, store_authorities, store_records
from union_catalog.jobs import services as jobs
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.work import Work
from union_catalog.text.messages import Message, Refusal

_CHUNK_SIZE = 1000


@transaction.atomic
def revert_import(import_id: int, user: User | None = None) -> Import:
    """Queue the revert. It also discards a preview, or what a stopped import had stored."""
    load = Import.objects.select_for_update().get(pk=import_id)
    if load.state in (Import.State.REVERTING, Import.State.REVERTED):
        raise Refusal(Message("This import has already been reverted."))
    if load.job and load.job.is_active:
        raise Refusal(Message("The import is still running. Cancel it first."))
    _refuse_if_built_upon(load)
    load.state = Import.State.REVERTING
    load.job = jobs.submit(REVERT_JOB.name, {"import": load.pk}, user=user, subject=load.file_name)
    load.save()
    return load


def _refuse_if_built_upon(load: Import) -> None:
    for model in (Record, Authority):
        revised = load.revisions.filter(is_authority=model is Authority).values("entry_id")
        for touched in ({"first_import": load}, {"pk__in": revised}):
            since = model.objects.filter(last_import__isnull=False, **touched)
            if later := since.exclude(last_import=load).first():
                raise Refusal(
                    Message(
                        "The later import of %(file)s changed some of these records. "
                        "Revert that one first.",
                        {"file": str(later.last_import)},
                    )
                )


def _plan(job: Job) -> Iterable[dict[str, Any]]:
    load = import_of(job)
    _refuse_if_built_upon(load)  # another import may have run while this job waited
    for ids in batched(load.revisions.order_by("pk").values_list("pk", flat=True), _CHUNK_SIZE):
        yield {"revisions": ids}
    for name, model in (("records", Record), ("authorities", Authority)):
        added = model.objects.filter(first_import=load).order_by("pk")
        for ids in batched(added.values_list("pk", flat=True), _CHUNK_SIZE):
            yield {name: ids}


def _revert(work: Work) -> None:
    with work.finishing():
        for name, model in (("records", Record), ("authorities", Authority)):
            delete_entries(model, work.params.get(name, []))
            work.count(deleted=len(work.params.get(name, [])))
        revisions = Revision.objects.filter(pk__in=work.params.get("revisions", []))
        _restore(revisions)
        work.count(restored=revisions.delete()[0])


def _restore(revisions: Iterable[Revision]) -> None:
    entries: dict[tuple[bool, int | None], dict[int, Incoming]] = defaultdict(dict)
    names = []
    for revision in revisions:
        kept = orjson.loads(revision.data)
        group = (revision.is_authority, kept["last_import"])
        entries[group][revision.entry_id] = from_plain(kept["entry"])
        names += kept["contributions"]
    for (is_authority, import_id), changed in entries.items():
        model = Authority if is_authority else Record
        present = model.objects.filter(pk__in=list(changed)).values_list("pk", flat=True)
        store = store_authorities if is_authority else store_records
        store([], {pk: changed[pk] for pk in present}, import_id)
    _restore_links(names)


def _restore_links(names: list[dict[str, Any]]) -> None:
    """Names that the import had dropped are back, but as new rows with no links."""
    for link, model in (("authority", Authority), ("scientist", Scientist)):
        for old in names:
            target = old[f"{link}_id"]
            if old[f"{link}_set_by"] and (not target or model.objects.filter(pk=target).exists()):
                Contribution.objects.filter(
                    record=old["record_id"], position=old["position"], **{f"{link}_set_by": ""}
                ).exclude(pk=old["id"]).update(
                    **{name: value for name, value in old.items() if name.startswith(link)}
                )


def _finish(work: Work) -> None:
    load = import_of(work.job)
    with work.finishing():
        load.batches.all().delete()
        drop_file(load)
        load.state = Import.State.REVERTED
        load.save()


REVERT_JOB = JobKind(
    name="revert_import",
    label=_("Reverting an import"),
    stages=(Stage(_("Restoring records"), _revert, _plan), Stage(_("Finishing"), _finish)),
    counters={"deleted": _("Deleted"), "restored": _("Restored")},
    result_url=IMPORT_JOB.result_url,
)
