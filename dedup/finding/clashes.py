"""Unrelated records that share an identifier: one of them is wrong, and a curator should know."""

from collections.abc import Sequence

from dedup.engine.profiles import Profile
from dedup.finding.indexing import load_profiles
from dedup.models import Clash
from union_catalog.bulk import batched


def replace_clashes(pairs: Sequence[Sequence[int]], among: Sequence[int] | None) -> int:
    """Make these the clashes of the records `among`, or of all. Returns how many are new."""
    ids = sorted({pk for pair in pairs for pk in pair})
    profiles = dict(zip(ids, load_profiles(ids), strict=True))
    shared = {(a, b): _shared_identifier(profiles[a], profiles[b]) for a, b in pairs}
    touched, stale = None if among is None else set(among), []
    for pk, left, right in Clash.objects.values_list("pk", "left", "right"):
        if not shared.pop((left, right), "") and (touched is None or touched & {left, right}):
            stale.append(pk)
    for batch in batched(stale):
        Clash.objects.filter(pk__in=batch).delete()
    new = [Clash(left_id=a, right_id=b, identifier=text) for (a, b), text in shared.items() if text]
    return len(Clash.objects.bulk_create(new, batch_size=1000))


def _shared_identifier(left: Profile, right: Profile) -> str:
    for prefix, field in (("DOI ", "doi"), ("ISBN ", "isbns"), ("", "controls")):
        if common := set(getattr(left, field).split()) & set(getattr(right, field).split()):
            return prefix + min(common)
    return ""
