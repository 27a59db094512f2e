"""Learning the catalogue's habits in the course of a run."""

from collections import Counter
from collections.abc import Sequence

from django.db.models import Count

from dedup.engine.profiles import VERSION
from dedup.engine.scoring import learn_habits, sample
from dedup.finding import indexing
from dedup.models import Adaptation
from union_catalog.bulk import batched
from union_catalog.catalog.models import Record
from union_catalog.matching.blocking import Ints, unpack

_MOST_PAIRS = 40_000
# Fewer records say nothing yet of how often a new source repeats itself.
_FEWEST_RECORDS = 200


def adapt(pairs: Ints, changed: Sequence[int] | None) -> None:
    """Learn anew from all the candidate pairs, or add what those of `changed` records show."""
    some = sample(pairs, _MOST_PAIRS)
    ids, left, right = indexing.renumbered(*unpack(some))
    share = len(some) / len(pairs) if len(pairs) else 1
    sizes = _source_sizes(changed)
    habits = learn_habits(indexing.load_profiles(ids.tolist()), left, right, sizes, share)
    if changed is None:
        learned = {"version": VERSION, "records": sum(sizes.values()), "habits": habits.to_json()}
        Adaptation.objects.update_or_create(pk=1, defaults=learned)
    else:
        Adaptation.objects.update(habits=indexing.stored_habits().extended(habits).to_json())


def _source_sizes(among: Sequence[int] | None) -> dict[str, int]:
    counted = Record.objects.order_by().values_list("source").annotate(Count("pk"))
    if among is None:
        return {str(source): size for source, size in counted}
    sizes: Counter[int] = Counter()
    for batch in batched(among):
        sizes.update(dict(counted.filter(pk__in=batch)))
    return {str(source): size for source, size in sizes.items() if size >= _FEWEST_RECORDS}
