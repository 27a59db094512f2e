"""The carriers of MARC, in the order in which they are tried."""

from union_catalog.formats.inputs import Reader
from union_catalog.formats.marc import aleph, irbis, iso2709, marc_json, marcxml, mrk

READERS = (
    Reader(iso2709.NAME, "ISO 2709", iso2709.sniff, iso2709.read),
    Reader(marcxml.NAME, "MARCXML", marcxml.sniff, marcxml.read),
    Reader(marc_json.NAME, "MARC-in-JSON", marc_json.sniff, marc_json.read),
    Reader(mrk.NAME, "MARCMaker (.mrk)", mrk.sniff, mrk.read),
    Reader(aleph.NAME, "Aleph sequential", aleph.sniff, aleph.read),
    Reader(irbis.NAME, "IRBIS", irbis.sniff, irbis.read),
)
