"""What is always true of the facts that reports keep. `refresh_reports --all` mends them."""

from collections.abc import Iterator

from union_catalog.bulk import batched
from union_catalog.catalog.models import Publication


def _out_of_step() -> Iterator[int]:
    from union_catalog.reports.facts import read_facts
    from union_catalog.reports.store import current_facts

    wrong: set[int] = set()
    with current_facts() as kept:
        ids = {*Publication.objects.values_list("pk", flat=True)}
        for batch in batched(sorted(ids.union(kept.publications["publication"].tolist()))):
            stored = kept.between(batch[0], batch[-1] + 1)
            for tables in zip(stored, read_facts(batch), strict=True):
                ours, true = ({(int(row[0]), row.tobytes()) for row in table} for table in tables)
                wrong.update(pk for pk, _ in ours ^ true)
    yield from sorted(wrong)


INVARIANTS = {"reports count each publication as it is now": _out_of_step}
