"""Say what a file is when it holds no records, so that its owner knows what to do."""

import re

from union_catalog.formats.inputs import InputFile
from union_catalog.formats.safe_xml import root_name
from union_catalog.formats.unpacking import zip_names
from union_catalog.text.messages import Message

EMPTY = Message("The file is empty.")
UNKNOWN = Message("The file is not in any of the formats that can be imported.")

_DOCUMENT = Message(
    "This is a word-processor document. Save its list of references as plain text and import that."
)
_BINARY = Message("This is a binary file of an unknown kind, not a file of records.")
_SIGNATURES = (
    (rb"\s*%PDF-", Message("This is a PDF document, not a file of records.")),
    (rb"\{\\rtf", _DOCUMENT),
    (
        rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|AT&TFORM",
        Message("This is an image or a scan, not a file of records."),
    ),
    (
        rb"Rar!\x1a|7z\xbc\xaf|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar[\x00 ]",
        Message("Only zip and gzip archives are read. Unpack this one first."),
    ),
    (rb"SQLite format 3\x00", Message("This is a database. Export its records first.")),
)
_OLE = b"\xd0\xcf\x11\xe0"
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")


def by_signature(file: InputFile) -> Message | None:
    """What the file is, if its first bytes rule out every reader."""
    if not file.head_text.strip() and not any(chunk.strip() for chunk in file.text_chunks()):
        return EMPTY
    for signature, message in _SIGNATURES:
        if re.match(signature, file.head, re.S):
            return message
    return None


def by_structure(file: InputFile) -> Message | None:
    """What a file that no structured format has claimed is, unless it is plain text."""
    if names := zip_names(file):
        return _DOCUMENT if {"word/document.xml", "content.xml"} & set(names) else UNKNOWN
    if file.head.startswith(_OLE):
        return _DOCUMENT
    text = file.head_text
    if len(_CONTROLS.findall(text)) > max(2, len(text) // 100):
        return _BINARY
    root = root_name(text)
    if root.lower() == "html":
        return Message("This is a web page, not a file of records.")
    if root:
        return Message(
            "This XML (its root is <%(root)s>) holds no records in a known format.",
            {"root": root[:50]},
        )
    if re.match(r'\s*(\[\s*)*(\{\s*["}]|\[\s*[\]"\[])', text):
        return Message("This JSON holds no records in a known format.")
    return None
