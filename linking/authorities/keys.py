"""The keys that authorities are filed under, and look-ups by them."""

from collections.abc import Iterable, Iterator, Mapping

from django.db.models import Q, QuerySet

from linking.authorities.engine.profiles import name_forms
from linking.authorities.models import AuthorityKey
from union_catalog.bulk import batched, insert_rows
from union_catalog.catalog.models import Authority
from union_catalog.catalog.models.base import group_of
from union_catalog.formats.description import AuthorityDescription
from union_catalog.formats.marc.person_ids import SOURCE_SCHEME, outside_id
from union_catalog.text.folding import words
from union_catalog.text.name_keys import candidate_keys, family_key
from union_catalog.text.transliteration import to_latin

_LONGEST = 200
_MOST_WORDS = 10


def bare_number(reference: str) -> str:
    """An authority's number without the address or "(prefix)" that a link may put before it."""
    scheme, number = outside_id(reference)
    if scheme.startswith(SOURCE_SCHEME):  # it stands before the number as its source wrote it
        scheme, number = outside_id(number)
    if not scheme and number.startswith(("http://", "https://")):
        number = number.rstrip("/.").rpartition("/")[2]
    elif not scheme and number.startswith("("):
        number = number.partition(")")[2] or number
    return "".join(number.split()).lower()[:_LONGEST]


def number_key(number: str) -> str:
    return f"number:{bare_number(number)}"


def surname_keys(families: Iterable[str]) -> set[str]:
    return {f"name:{key[:_LONGEST]}" for family in families for key in candidate_keys(family)}


def index_authorities(descriptions: Mapping[int, AuthorityDescription]) -> None:
    for ids in batched(descriptions):
        AuthorityKey.objects.filter(authority__in=ids).delete()
    rows = ((pk, key) for pk, each in descriptions.items() for key in sorted(set(_keys(each))))
    insert_rows(AuthorityKey, ("authority", "key"), rows)


def _keys(authority: AuthorityDescription) -> Iterator[str]:
    yield from map(number_key, filter(None, (authority.id, *authority.ids.values())))
    if authority.kind == "person":
        yield from surname_keys(family for family, _ in name_forms(authority))
    said = [authority.heading, authority.dates, authority.addition, *authority.variants]
    yield from map(_word_key, words(" ".join([*said, *authority.occupations])))


def _word_key(word: str) -> str:
    return f"word:{to_latin(word)[:_LONGEST]}"


def filed_under(keys: Iterable[str]) -> dict[str, set[int]]:
    """For each key that is in use, the merged groups that have it."""
    found: dict[str, set[int]] = {}
    for batch in batched(keys):
        rows = AuthorityKey.objects.filter(key__in=batch).values_list("key", group_of("authority"))
        for key, group in rows:
            found.setdefault(key, set()).add(group)
    return found


def search_authorities(text: str) -> QuerySet[Authority]:
    """One row for each merged group with this number, or with words that begin so in any script."""
    found = Authority.objects.filter(root=None).order_by("heading", "pk")
    text = text.replace("\0", "").strip()
    if not text:
        return found
    by_words = Q()
    for word in words(text)[:_MOST_WORDS]:
        surname = f"name:{family_key(word)}"
        by_words &= _having(Q(key__startswith=_word_key(word)) | Q(key=surname))
    return found.filter(by_words | _having(Q(key=number_key(text))))


def _having(key: Q) -> Q:
    return Q(pk__in=AuthorityKey.objects.filter(key).values(group=group_of("authority")))
