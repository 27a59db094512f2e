"""Plain text out of XML elements that may hold formatting of their own."""

from lxml import etree

from union_catalog.formats.plain_values import clean
from union_catalog.formats.safe_xml import Element


def text_of(element: Element) -> str:
    return clean(etree.tostring(element, method="text", encoding="unicode", with_tail=False))


def texts_at(element: Element, *paths: str) -> list[str]:
    return [text for path in paths for found in element.iterfind(path) if (text := text_of(found))]


def text_at(element: Element, *paths: str) -> str:
    """The first text at any of the paths."""
    return next(iter(texts_at(element, *paths)), "")


def source_of(element: Element) -> str:
    return etree.tostring(element, encoding="unicode", with_tail=False)
