"""Reads files of CSL-JSON items and Crossref works: arrays, API replies or one object a line."""

import json
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from union_catalog.formats import limits
from union_catalog.formats.description import Description
from union_catalog.formats.entries import Damaged, Entry, UnreadableFile
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.lists import csl
from union_catalog.formats.lists.tags import make_entry
from union_catalog.text.messages import Message

_OPENING = re.compile(r'\s*(?:\[\s*)?\{\s*"')
_CROSSREF = re.compile(
    r'"(?:message-type"\s*:\s*"work|is-referenced-by-count"|reference-count"|content-domain")'
)
_CSL = re.compile(r'"(?:issued|container-title|family|DOI)"\s*:')
_SPACE = re.compile(r"\s*")


def _documents(text: str) -> Iterator[Any]:
    decoder, at = json.JSONDecoder(strict=False), 0
    while (space := _SPACE.match(text, at)) and space.end() < len(text):
        try:
            document, at = decoder.raw_decode(text, space.end())
        except RecursionError:
            raise limits.nested_too_deeply() from None
        except ValueError as error:
            raise _malformed(text, error) from error
        yield document


def _malformed(text: str, error: ValueError) -> UnreadableFile:
    if str(error).startswith("Unterminated") or not text.rstrip().endswith(("]", "}")):
        return UnreadableFile(Message("The JSON stops before its end: the file is truncated."))
    return UnreadableFile(
        Message("The JSON is not well-formed: %(detail)s", {"detail": str(error)})
    )


def _items(document: Any) -> Iterator[Any]:
    for item in document if isinstance(document, list) else [document]:
        for wrapper in ("message", "items"):
            if isinstance(item, dict) and isinstance(item.get(wrapper), dict | list):
                item = item[wrapper]
        yield from item if isinstance(item, list) else [item]


def _too_deep(value: Any) -> bool:
    level = [value]
    for _ in range(limits.MAX_NESTING):
        inner = (v.values() if isinstance(v, dict) else v for v in level)
        if not (level := [v for values in inner for v in values if isinstance(v, dict | list)]):
            return False
    return True


def _read(
    name: str, describe: Callable[[Any], Description], file: InputFile
) -> Iterator[Entry | Damaged]:
    items = (item for document in _documents(file.whole_text()) for item in _items(document))
    for position, item in enumerate(items, 1):
        if _too_deep([item]):
            raise limits.nested_too_deeply()
        text = json.dumps(item, ensure_ascii=False)
        if len(text) > limits.MAX_RECORD_BYTES:
            raise limits.record_too_large()
        d = describe(item) if isinstance(item, dict) else Description()
        if d.title or d.doi or d.contributors or d.venue:
            yield make_entry(position, d, name, text)
        else:
            reason = Message("The item describes no publication.")
            yield Damaged(position, text.encode(errors="replace"), reason)


def _is_crossref(file: InputFile) -> bool:
    return bool(_OPENING.match(file.head_text) and _CROSSREF.search(file.head_text))


def _is_csl(file: InputFile) -> bool:
    text = file.head_text
    if not _OPENING.match(text):
        return False
    return bool(_CSL.search(text)) or all(f'"{key}"' in text for key in ("id", "type", "title"))


CROSSREF = Reader(
    "crossref", "Crossref JSON", _is_crossref, partial(_read, "crossref", csl.describe_work)
)
CSL = Reader("csl-json", "CSL-JSON", _is_csl, partial(_read, "csl-json", csl.describe_item))
