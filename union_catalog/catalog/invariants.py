"""What is always true of a sound catalogue. `check_catalog` runs these."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from django.db.models import Count, Exists, F, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce

from union_catalog.bulk import batched
from union_catalog.catalog.identifiers import identifiers_of
from union_catalog.catalog.models import (
    Authority,
    Contribution,
    Identifier,
    Mergeable,
    Publication,
    Record,
    Scientist,
)
from union_catalog.catalog.publications import stale_summaries
from union_catalog.catalog.search import index
from union_catalog.formats.description import Description


def ids(rows: QuerySet) -> Iterable[int]:
    return rows.values_list("pk", flat=True).iterator()


def _astray(model: type[Mergeable]) -> Iterator[int]:
    merged = model._default_manager.exclude(merged_into=None, root=None)
    ties = {pk: tie for pk, *tie in merged.values_list("pk", "merged_into", "root")}
    for pk, (_, root) in ties.items():
        seen, top = set(), pk
        while top in ties and top not in seen:
            seen.add(top)
            top = ties[top][0]
        if top in seen or top is None or top != root:
            yield pk


def _misfiled_records() -> Iterable[int]:
    home = Publication.objects.filter(pk=OuterRef("pk")).annotate(top=Coalesce("root", "pk"))
    return ids(Record.objects.filter(~Exists(home.filter(top=OuterRef("publication")))))


def _miscounted() -> Iterable[int]:
    held = Record.objects.filter(publication=OuterRef("pk")).values("publication")
    counted = Coalesce(Subquery(held.annotate(n=Count("pk")).values("n")), 0)
    return ids(Publication.objects.annotate(held=counted).exclude(record_count=F("held")))


def _out_of_step() -> Iterator[int]:
    for batch in batched(Record.objects.values_list("pk", "description").iterator()):
        pks = [pk for pk, _ in batch]
        names = Contribution.objects.filter(record__in=pks)
        numbers = Identifier.objects.filter(record__in=pks)
        rows: Counter[tuple[Any, ...]] = Counter(
            names.values_list("record", "position", "family", "given")
        )
        rows.update(numbers.values_list("record", "scheme", "value"))
        for pk, stored in batch:
            described = Description.from_json(stored)
            for sign, people in ((1, described.contributors), (-1, described.subject_persons)):
                rows.subtract((pk, sign * n, p.family, p.given) for n, p in enumerate(people, 1))
            rows.subtract((pk, *number) for number in identifiers_of(described))
        yield from sorted({row[0] for row, surplus in rows.items() if surplus})


def _unsearchable() -> Iterator[int]:
    yield from ids(Publication.objects.filter(record_count__gt=0).exclude(pk__in=index.indexed()))
    yield from ids(Publication.objects.filter(record_count=0, pk__in=index.indexed()))


INVARIANTS = {
    "merged publications lead to their root": partial(_astray, Publication),
    "merged authorities lead to their root": partial(_astray, Authority),
    "merged scientists lead to their root": partial(_astray, Scientist),
    "every publication has the record it was born with": lambda: ids(
        Publication.objects.filter(~Exists(Record.objects.filter(pk=OuterRef("pk"))))
    ),
    "every record is in the root of its group": _misfiled_records,
    "every publication counts its records": _miscounted,
    "every publication shows its records' best values": stale_summaries,
    "every record's names and identifiers follow its description": _out_of_step,
    "the search index holds exactly the publications with records": _unsearchable,
    "every link to an authority says who set it": lambda: ids(
        Contribution.objects.filter(authority__isnull=False, authority_set_by="")
    ),
    "every link to a scientist says who set it": lambda: ids(
        Contribution.objects.filter(scientist__isnull=False, scientist_set_by="")
    ),
}
