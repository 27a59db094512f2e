"""The merge history as people read it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from dedup.curation import task_of
from dedup.merging import kind_of
from dedup.models import Merge
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.hooks import Event
from union_catalog.catalog.models import Mergeable, Publication
from union_catalog.training.protocol import Thing
from union_catalog.training.registry import get_task

_EVENTS_SHOWN = 100


@dataclass(frozen=True)
class Line:
    step: Merge
    kept: Thing | None  # None once deleted
    absorbed: Thing | None
    can_undo: bool

    @property
    def who(self) -> str:
        return str(self.step.user) if self.step.user else _("automatically")

    @property
    def model_label(self) -> str:
        """Which model made an automatic merge. Its stored name ends in a version, if it has one."""
        version = self.step.model_name.rpartition(" ")[2]
        if version.isdecimal():
            return _("Version %(number)s") % {"number": version}
        return _("Starting model") if version == "start" else self.step.model_name


def steps_of(model: type[Mergeable], root_id: int) -> QuerySet[Merge]:
    """Every merge and split that touched a present member of the group, latest first."""
    members = member_ids(model, root_id)
    touching = Q(kept_id__in=members) | Q(absorbed_id__in=members)
    steps = Merge.objects.filter(touching, kind=kind_of(model))
    return steps.select_related("user", "undone_by").order_by("-pk")


def lines(steps: Sequence[Merge]) -> list[Line]:
    found = {}
    for model in {step.model for step in steps}:
        own = [step for step in steps if step.model is model]
        ids = {pk for step in own for pk in (step.kept_id, step.absorbed_id)}
        things = get_task(task_of(model)).describe("left", ids)
        holding = set(model._default_manager.filter(pk__in=ids).values_list("merged_by", flat=True))
        for step in own:
            kept, absorbed = things.get(step.kept_id), things.get(step.absorbed_id)
            in_effect = bool(kept and absorbed) if step.is_split else step.pk in holding
            found[step.pk] = Line(step, kept, absorbed, in_effect and not step.undone_at)
    return [found[step.pk] for step in steps]


def events_of(model: type[Mergeable], root_id: int) -> Iterator[Event]:
    """For catalog/history.html."""
    for line in lines(list(steps_of(model, root_id)[:_EVENTS_SHOWN])):
        step, thing = line.step, line.absorbed
        name = " ".join(filter(None, (thing.source, thing.id))) or thing.label if thing else "?"
        url = reverse("dedup:step", args=[step.pk])
        done, undone = (
            (_("%(record)s split off"), _("Split of %(record)s undone"))
            if step.is_split
            else (_("%(record)s merged in"), _("Merge of %(record)s undone"))
        )
        undo_url = reverse("dedup:undo", args=[step.pk]) if line.can_undo else ""
        yield Event(step.created_at, done % {"record": name}, line.who, url, undo_url)
        if step.undone_at:
            yield Event(step.undone_at, undone % {"record": name}, str(step.undone_by or ""), url)


def publication_events(publication: Publication) -> Iterator[Event]:
    return events_of(Publication, publication.pk)
