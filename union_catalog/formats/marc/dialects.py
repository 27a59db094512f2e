"""Tell MARC 21 from UNIMARC by a record's fields: leaders are too often copied or blank."""

import re
from collections.abc import Sequence

from union_catalog.formats.marc.record import MARC21, UNIMARC, Field, MarcRecord

_MARC21_TAGS = frozenset(["040", "245", "260", "264", "650", "670", "490", "880"])
_UNIMARC_TAGS = frozenset(["101", "102", "105", "106", "152", "200", "215", "606", "701", "801"])
_CODED_DATA = re.compile(r"[\d #|-]{8}[a-z |#-][\w #|?-]{10}")
_AUTHORITY_CODED_DATA = re.compile(r"\d{8}[acx][a-z]{3}[a-z]\d\d")


def make_record(leader: str, fields: list[Field]) -> MarcRecord:
    """A record with a 24-character leader and its dialect worked out."""
    if not (len(leader) == 24 and leader.isascii() and leader.isprintable()):
        leader = re.sub("[^ -~]", " ", leader)[:24].ljust(24)
    dialect = _dialect(leader, fields)
    if leader[6] == " ":
        leader = f"{leader[:6]}{_record_type(fields, dialect)}{leader[7:]}"
    return MarcRecord(leader, fields, dialect)


def _dialect(leader: str, fields: Sequence[Field]) -> str:
    tags = {found[0] for found in fields}
    if "245" in tags and "200" not in tags and leader[6] not in "xy":
        return MARC21
    votes = len(tags & _UNIMARC_TAGS) - len(tags & _MARC21_TAGS) + ("200" in tags)
    for found in fields:
        if found.tag == "100":
            votes += 3 if _CODED_DATA.match(found.first("a")) else -3
        elif found.tag == "008" and len(found.data) > 30:
            votes -= 2
    if votes == 0:
        return UNIMARC if leader[20:] == "450 " or leader[6] == "x" else MARC21
    return UNIMARC if votes > 0 else MARC21


def _record_type(fields: Sequence[Field], dialect: str) -> str:
    """Leader/06 for a record that came without one."""
    tags = {found.tag for found in fields}
    if dialect == MARC21:
        heading = any(tag.startswith("1") for tag in tags)
        return "z" if heading and not tags & {"245", "260", "264", "300"} else "a"
    coded = next((found.first("a") for found in fields if found.tag == "100"), "")
    return "x" if _AUTHORITY_CODED_DATA.match(coded) else "a"
