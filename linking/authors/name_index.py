"""Keeping the keys of scientists' names in step with the registry."""

from collections.abc import Iterable, Iterator, Sequence

from linking.authors.engine.names import filing_keys
from linking.authors.models import NameKey
from union_catalog.bulk import batched, insert_rows
from union_catalog.catalog.models import Mergeable, Scientist
from union_catalog.text.folding import fold
from union_catalog.text.name_keys import family_key
from union_catalog.text.names import parse_name

_FIELDS = ("scientist", "group", "key", "family", "given", "family_key", "folded")


def name_forms(family: str, given: str, variants: Sequence[str]) -> list[tuple[str, str]]:
    others = ((name.family, name.given) for name in map(parse_name, variants))
    return list(dict.fromkeys([(family, given), *others]))


def index_names(scientist_ids: Iterable[int]) -> None:
    for batch in batched(scientist_ids):
        NameKey.objects.filter(scientist__in=batch).delete()
        rows = Scientist.objects.filter(pk__in=batch)
        found = rows.values_list("pk", "root", "family", "given", "variants")
        insert_rows(NameKey, _FIELDS, (key for row in found for key in _keys(*row)))


def misfiled() -> Iterator[int]:
    """The scientists whose stored keys are not those of their names."""
    rows = Scientist.objects.values_list("pk", "root", "family", "given", "variants")
    for batch in batched(rows.iterator()):
        stored = NameKey.objects.filter(scientist__in=[row[0] for row in batch])
        differing = set(stored.values_list(*_FIELDS)) ^ {
            key for row in batch for key in _keys(*row)
        }
        yield from sorted({int(key[0]) for key in differing})


def follow_merges(model: type[Mergeable], ids: Sequence[int]) -> None:
    if model is Scientist:
        index_names(ids)


def _keys(
    pk: int, root: int | None, main_family: str, main_given: str, variants: list[str]
) -> Iterator[tuple[int | str, ...]]:
    for family, given in name_forms(main_family, main_given, variants):
        searched = family_key(family)[:100], fold(f"{family} {given}")[:200]
        for key in filing_keys(family, given):
            yield pk, root or pk, key, family, given, *searched
            searched = "", ""
