"""What the linking task gives to training: examples from links, and any pair's features."""

import zlib
from collections import Counter, defaultdict

import numpy as np
from django.db.models import Count

from linking.authorities.batches import key_batches, load_batch, read_names, surname_of
from linking.authorities.engine.comparison import compare_pairs
from linking.authorities.engine.examples import examples_from
from linking.authorities.engine.features import FEATURES
from union_catalog.bulk import batched
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import Authority, Contribution, SetBy
from union_catalog.matching.examples import Examples

_MOST_NAMES = 40_000


def examples_from_links() -> Examples:
    """From the links that sources brought; people's links reach training as decisions."""
    linked = Contribution.objects.filter(authority_set_by=SetBy.SOURCE, authority__isnull=False)
    sizes = Counter[str]()
    shared = defaultdict[str, bool](bool)
    counted = linked.values_list("name_key").annotate(
        Count("pk"), Count("authority", distinct=True)
    )
    for key, names, people in counted:
        sizes[surname_of(key)] += names
        shared[surname_of(key)] |= people > 1
    # Namesakes teach most, so they come first when there are more links than are needed.
    order = sorted(sizes, key=lambda surname: (not shared[surname], zlib.crc32(surname.encode())))
    enough = np.searchsorted(np.cumsum([sizes[surname] for surname in order]), _MOST_NAMES) + 1
    parts = []
    for keys in key_batches(linked, set(order[:enough])):
        register, mentions = load_batch(read_names(linked.filter(name_key__in=keys)))
        parts.append(examples_from(register, mentions))
    return Examples.joined(FEATURES, parts)


def compare_stored(names: list[int], authorities: list[int]) -> np.ndarray:
    parts = [np.empty((0, len(FEATURES)), dtype=np.float32)]
    for pairs in batched(zip(names, authorities, strict=True)):
        roots = group_ids(Authority, {authority for _, authority in pairs})
        rows = read_names(Contribution.objects.filter(pk__in={name for name, _ in pairs}))
        register, mentions = load_batch(rows, also=set(roots.values()))
        by_key = {mention.key: mention for mention in mentions}
        parts.append(compare_pairs(register, ((by_key[n], roots[a]) for n, a in pairs)))
    return np.concatenate(parts)
