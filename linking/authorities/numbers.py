"""Telling two sources' equal authority numbers apart, as "(uc-library-1f2e)123"."""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterable

from linking.authorities.keys import bare_number, number_key
from linking.authorities.models import AuthorityKey
from union_catalog.bulk import batched
from union_catalog.catalog.models import Authority
from union_catalog.catalog.models.base import group_of
from union_catalog.formats.marc.person_ids import SOURCE_SCHEME
from union_catalog.text.folding import fold
from union_catalog.text.transliteration import to_latin


def source_code(source_name: str) -> str:
    """The same in every catalogue that has a source of this name."""
    readable = "-".join(re.findall("[a-z0-9]+", to_latin(fold(source_name))[:20]))
    return f"{SOURCE_SCHEME}{readable}-{zlib.crc32(source_name.encode()) & 0xFFFF:04x}"


def code_of(authority: Authority) -> str:
    return stated_code(authority) or source_code(authority.source.name)


def stated_code(authority: Authority) -> str:
    """An authority that came in a union catalogue's export keeps its first source's code."""
    number = bare_number(authority.external_id)
    for scheme, stated in authority.described.ids.items():
        if scheme.startswith(SOURCE_SCHEME) and bare_number(stated) == number:
            return scheme
    return ""


def distinct_number(authority: Authority) -> str:
    return f"({code_of(authority)}){authority.external_id}"


def groups_numbered(numbers: Iterable[str]) -> dict[str, set[int]]:
    """For each bare number, the merged groups in which it is some record's own."""
    groups = defaultdict(set)
    for keys in batched(set(map(number_key, numbers))):
        rows = AuthorityKey.objects.filter(key__in=keys)
        for key, own, group in rows.values_list(
            "key", "authority__external_id", group_of("authority")
        ):
            if key == number_key(own):
                groups[bare_number(own)].add(group)
    return groups
