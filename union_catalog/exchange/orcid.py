"""Reading a person's works from ORCID's public API, version 3.0.

ORCID_URL is the API's base address; an empty value switches it off. ORCID_TOKEN is an optional
`/read-public` token, with which ORCID allows more requests.
"""

import os
from collections.abc import Iterator
from typing import Any

import orjson

from union_catalog.bulk import batched
from union_catalog.exchange.faults import UNREADABLE, BadStatus, Fault
from union_catalog.exchange.fetching import fetch
from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import Description, Person
from union_catalog.formats.vocabulary import language_code, publication_type
from union_catalog.text.identifiers import normalise_orcid
from union_catalog.text.messages import Message

NAME = "orcid"
DEFAULT_URL = "https://pub.orcid.org/v3.0"

_SECONDS = 30
_WORKS_AT_ONCE = 100  # the API's limit
_SCHEMES = {"pmid": "pmid", "eid": "scopus", "wosuid": "wos"}
_ROLES = {"editor": "editor", "chair-or-translator": "translator"}
_TYPES = {"dissertation-thesis": "thesis", "conference-poster": "conference"}


def is_enabled() -> bool:
    return bool(_base_url())


def works_of(orcid: str) -> Iterator[Description]:
    """Each public work once, in the version that its owner prefers. Use it outside transactions."""
    if not is_enabled():
        raise Fault(Message("Fetching from ORCID is switched off."))
    if not (normal := normalise_orcid(orcid)):
        raise Fault(Message("“%(text)s” is not an ORCID iD.", {"text": orcid[:50]}))
    codes = []
    for group in _items(_get(normal, "works"), "group"):
        versions = _items(group, "work-summary")
        preferred: Any = max(
            versions, key=lambda v: plain.read_count(_text(v, "display-index")) or 0, default={}
        )
        codes.append(_text(preferred, "put-code"))
    # Summaries name no authors, so the works themselves are needed.
    for batch in batched(filter(str.isdecimal, codes), _WORKS_AT_ONCE):
        for item in _items(_get(normal, f"works/{','.join(batch)}"), "bulk"):
            if _text(item, "work", "title", "title", "value"):  # else an error stands in its place
                yield _describe(item["work"])


def _base_url() -> str:
    return os.environ.get("ORCID_URL", DEFAULT_URL).strip().rstrip("/")


def _get(orcid: str, path: str) -> Any:
    headers = {"Accept": "application/json"}
    if token := os.environ.get("ORCID_TOKEN", "").strip():
        headers["Authorization"] = f"Bearer {token}"
    try:
        reply = orjson.loads(
            fetch(f"{_base_url()}/{orcid}/{path}", seconds=_SECONDS, headers=headers)
        )
    except BadStatus as error:
        if error.status in (404, 409, 410):
            message = Message("ORCID has no open record %(orcid)s.", {"orcid": orcid})
            raise Fault(message) from None
        raise
    except orjson.JSONDecodeError:
        raise Fault(UNREADABLE) from None
    if not isinstance(reply, dict) or not reply.keys() & {"group", "bulk"}:
        raise Fault(UNREADABLE)
    return reply


def _at(value: Any, path: tuple[str, ...]) -> Any:
    """Any part of ORCID's JSON may be null."""
    for name in path:
        value = value.get(name) if isinstance(value, dict) else None
    return value


def _text(value: Any, *path: str) -> str:
    found = _at(value, path)
    return plain.clean(str(found)) if isinstance(found, str | int) else ""


def _items(value: Any, *path: str) -> list[Any]:
    found = _at(value, path)
    return found if isinstance(found, list) else []


def _describe(work: dict[str, Any]) -> Description:
    kind = _text(work, "type")
    found = Description(
        type=_TYPES.get(kind) or publication_type(kind) or "other",
        title=_text(work, "title", "title", "value"),
        subtitle=_text(work, "title", "subtitle", "value"),
        parallel_titles=plain.distinct([_text(work, "title", "translated-title", "value")]),
        contributors=list(_people(work)),
        year=plain.read_year(_text(work, "publication-date", "year", "value")),
        venue=_text(work, "journal-title", "value"),
        language=language_code(_text(work, "language-code")),
        abstract=_text(work, "short-description"),
        urls=plain.distinct([_text(work, "url", "value")]),
    )
    if found.type == "book":  # where ORCID's form asks for the publisher
        found.publisher, found.venue = found.venue, ""
    for number in _items(work, "external-ids", "external-id"):
        scheme, value = _text(number, "external-id-type"), _text(number, "external-id-value")
        # A DOI that is "part-of" is the whole book's or issue's.
        is_own = _text(number, "external-id-relationship") in ("self", "")
        if scheme in ("isbn", "issn"):
            plain.add_standard_numbers(found, value)
        elif scheme == "doi" and is_own:
            found.doi = found.doi or plain.read_doi(value)
        elif scheme in _SCHEMES and is_own:
            plain.add_identifier(found, _SCHEMES[scheme], value)
    return found


def _people(work: dict[str, Any]) -> Iterator[Person]:
    previous = ""
    for each in _items(work, "contributors", "contributor"):
        name, orcid = _text(each, "credit-name", "value"), _text(each, "contributor-orcid", "path")
        role = _text(each, "contributor-attributes", "contributor-role")
        # A person is listed once for each CRediT role; namesakes have no such roles.
        is_repeat = name == previous and bool(orcid or "credit" in role)
        if name and not is_repeat:
            person = plain.read_person(name, _ROLES.get(role, "author"))
            plain.add_orcid(person, orcid)
            yield person
        previous = name
