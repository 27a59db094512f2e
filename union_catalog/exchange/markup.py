"""Writing the XML of replies."""

from typing import Any

from lxml import etree

from union_catalog.formats.safe_xml import Element, without_forbidden

XSI = "http://www.w3.org/2001/XMLSchema-instance"


def root_element(namespace: str, name: str, schema: str = "", **prefixes: str) -> Element:
    """The namespace is the default one unless it is given a prefix."""
    names: dict[Any, str] = dict(prefixes)
    if namespace not in names.values():
        names[None] = namespace
    if schema:
        names["xsi"] = XSI
    element = etree.Element(f"{{{namespace}}}{name}", nsmap=names)
    if schema:
        element.set(f"{{{XSI}}}schemaLocation", f"{namespace} {schema}")
    return element


def add(parent: Element, name: str, text: object = "", /, **attributes: object) -> Element:
    """A last child, in its parent's namespace unless the name has its own."""
    tag = name if name.startswith("{") else f"{{{etree.QName(parent).namespace}}}{name}"
    values = {key: without_forbidden(str(value)) for key, value in attributes.items()}
    child = etree.SubElement(parent, tag, values)
    child.text = without_forbidden(str(text)) or None
    return child


def document(root: Element) -> bytes:
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True)
