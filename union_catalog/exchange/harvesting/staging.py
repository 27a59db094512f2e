"""Keeping what a harvest has fetched until all of it is in."""

from collections.abc import Iterable, Mapping

from django.db.models import Exists, OuterRef, Q

from union_catalog.bulk import batched
from union_catalog.catalog.imports.batches import Staged, pack_batch
from union_catalog.catalog.models import (
    Authority,
    Contribution,
    FieldChoice,
    Import,
    ImportProblem,
    Record,
    SetBy,
    TranslationLink,
)
from union_catalog.catalog.storing import Incoming
from union_catalog.exchange.models import Remote, StagedItem
from union_catalog.formats.description import AuthorityDescription
from union_catalog.formats.entries import Damaged, Entry
from union_catalog.jobs.models import Job
from union_catalog.text.messages import Message, Refusal

_KINDS_OF_WARNING = 20


class Harvest:
    """The harvest that a job belongs to. Write through it inside the job's transactions."""

    def __init__(self, job: Job) -> None:
        remotes = Remote.objects.select_related("source", "load")
        remote = remotes.filter(pk=job.params["remote"], load=job.params["import"]).first()
        states = (Import.State.READING, Import.State.STORING)
        if remote is None or remote.load is None or remote.load.state not in states:
            raise Refusal(Message("This harvest was dropped or replaced. Start a new one."))
        self.remote: Remote = remote
        self.load: Import = remote.load

    def update(self, **values: object) -> None:
        """Change the remote's state, leaving alone what an admin may be editing."""
        Remote.objects.filter(pk=self.remote.pk, load=self.load).update(**values)

    def stage(self, by_key: Mapping[str, Entry | Damaged | None]) -> None:
        """None stands for a deleted record. The latest word on a key replaces earlier ones."""
        StagedItem.objects.bulk_create(
            [self._item(key, content) for key, content in by_key.items()],
            update_conflicts=True,
            unique_fields=["remote", "key"],
            update_fields=["state", "data"],
        )
        self.set_aside(each for each in by_key.values() if isinstance(each, Damaged))
        self.load.save(update_fields=["format", "warnings"])

    def set_aside(self, damaged: Iterable[Damaged]) -> None:
        ImportProblem.objects.bulk_create(
            ImportProblem(load=self.load, position=d.position, raw=d.raw, reason=d.reason.to_json())
            for d in damaged
        )

    def forget_problems(self) -> None:
        """Before the list is read again from its start, and they are met again."""
        self.load.problems.all().delete()
        self.load.warnings = []
        self.load.save(update_fields=["warnings"])

    def stage_vanished(self, ours: Q) -> Message | None:
        """After a whole list, `ours` that are not in it count as deleted. Returns a warning."""
        if not self.remote.applies_deletions:
            return None
        listed = Exists(self.remote.staged.filter(key=OuterRef("key")))
        held = [m.objects.filter(ours, source=self.remote.source_id) for m in (Record, Authority)]
        keys = {key for rows in held for key in rows.exclude(listed).values_list("key", flat=True)}
        if 2 * len(keys) > sum(rows.count() for rows in held):
            # Likelier a slip in a query, or a server being rebuilt, than so great a loss.
            return Message(
                "Most of the source's records are no longer listed (%(n)s), so they were kept.",
                {"n": len(keys)},
            )
        # A server that pages by offset can skip a record, so absence alone undoes nobody's work.
        worked_on = (rows.exclude(listed).filter(_is_worked_on(rows.model)) for rows in held)
        kept = {key for rows in worked_on for key in rows.values_list("key", flat=True)}
        for batch in batched(keys - kept):
            self.stage(dict.fromkeys(batch))
        if not kept:
            return None
        return Message(
            "Records that are no longer listed were kept, as people have worked on them: %(n)s.",
            {"n": len(kept)},
        )

    def _item(self, key: str, content: Entry | Damaged | None) -> StagedItem:
        item = StagedItem(remote=self.remote, key=key, data=b"")
        if not isinstance(content, Entry):
            item.state = StagedItem.State.DAMAGED if content else StagedItem.State.DELETED
            return item
        described = content.description
        entry = Incoming.of(
            self.load.source_id, described, content.format, content.marc, content.text
        )
        entry.key = key
        item.state = StagedItem.State.PRESENT
        item.data = pack_batch([Staged(entry, isinstance(described, AuthorityDescription), True)])
        self.load.format = self.load.format or content.format
        for warning in content.warnings:
            self._warn(warning, content.position)
        return item

    def _warn(self, warning: Message, position: int) -> None:
        known = self.load.warnings
        if same := next((w for w in known if w["message"]["template"] == warning.template), None):
            same["count"] += 1
        elif len(known) < _KINDS_OF_WARNING:
            known.append({"message": warning.to_json(), "count": 1, "first": position})


def _is_worked_on(model: type) -> Q:
    own = OuterRef("pk")
    if model is Authority:
        return Q(Exists(Contribution.objects.filter(authority=own, authority_set_by=SetBy.PERSON)))
    by_person = Q(authority_set_by=SetBy.PERSON) | Q(scientist_set_by=SetBy.PERSON)
    translated = Q(original=own) | Q(translation=own)
    return (
        Q(verified_at__isnull=False)
        | Q(Exists(Contribution.objects.filter(by_person, record=own)))
        | Q(Exists(FieldChoice.objects.filter(record=own)))
        | Q(Exists(TranslationLink.objects.filter(translated, set_by=SetBy.PERSON)))
    )
