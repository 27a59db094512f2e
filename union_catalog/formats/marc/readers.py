"""The carriers of MARC, in the order in which they are tried."""

from union_catalog.formats.inputs import Reader
from union_catalog.formats.marc import iso2709, marcxml

READERS = (
    Reader(iso2709.NAME, "ISO 2709", iso2709.sniff, iso2709.read),
    Reader(marcxml.NAME, "MARCXML", marcxml.sniff, marcxml.read),
)
