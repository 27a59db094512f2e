import pytest

from linking.authorities.jobs import start_linking
from union_catalog.catalog.models import Authority, Contribution
from union_catalog.formats.marc.record import MARC21, UNIMARC, Field, MarcRecord
from union_catalog.formats.marc.writing import write_iso2709
from union_catalog.jobs.local import run_here

LEADERS = {
    "record": (UNIMARC, "00000nam0 2200000   450 "),
    "authority": (UNIMARC, "00000nx  a2200000   450 "),
    "record21": (MARC21, "00000nam a2200000   4500"),
    "authority21": (MARC21, "00000nz  a2200000n  4500"),
}


@pytest.fixture
def marc():
    """`marc("authority", "A1", "200 $aИванов$bВ. В.")`: a MarcRecord."""

    def build(kind, number, *lines):
        fields = [Field("001", data=number)]
        for line in lines:
            subfields = tuple((part[0], part[1:].strip()) for part in line.split("$")[1:])
            fields.append(Field(line[:3], "1 " if kind.endswith("21") else " 1", subfields))
        dialect, leader = LEADERS[kind]
        return MarcRecord(leader, fields, dialect)

    return build


@pytest.fixture
def load(import_file):
    def run(*records, source="library", match=False):
        return import_file(b"".join(write_iso2709(records)), "file.mrc", match, source=source)

    return run


@pytest.fixture
def authority(marc, load):
    """`authority("A1", "$aИванов$bВ. В.", more fields)`: an imported Authority."""

    def add(number, heading, *lines, source="library", match=False):
        load(marc("authority", number, f"200 {heading}", *lines), source=source, match=match)
        return Authority.objects.get(external_id=number, source__name=source)

    return add


@pytest.fixture
def name(marc, load):
    """`name("B1", "$aИванов$bВ. В.", more fields)`: the first name of an imported record."""

    def add(number, heading, *lines, source="library", match=False):
        record = marc("record", number, f"200 $aКнига {number}", f"700 {heading}", *lines)
        load(record, source=source, match=match)
        return Contribution.objects.get(
            record__external_id=number, record__source__name=source, position=1
        )

    return add


@pytest.fixture
def ivanovs(authority):
    return (
        authority("A1", "$aИванов$bВ. В.$cбиохимия$f1953$gВладимир Владимирович$yТомск"),
        authority("A2", "$aИванов$bВ. В.$cхирургия$f1953$gВиктор Васильевич$yОмск"),
    )


@pytest.fixture
def link(db):
    return lambda **options: run_here(start_linking(**options)).counts


@pytest.fixture
def link_of():
    """The name's authority, or the root of its group, and who set the link."""

    def read(contribution):
        now = Contribution.objects.get(pk=contribution.pk)
        return now.authority.group_id if now.authority else None, now.authority_set_by

    return read
