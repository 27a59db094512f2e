import gzip
import io
import tracemalloc
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.formats.marc.samples import MARC21_BOOK, RUSMARC_BOOK, iso, read, record, titled, titles
from tests.formats.marc.test_carriers import CARRIERS
from union_catalog.formats import limits
from union_catalog.formats.entries import Entry, UnreadableFile
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.marc.merging import merged_record
from union_catalog.formats.marc.writing import write_iso2709, write_marcxml
from union_catalog.formats.reading import read_file
from union_catalog.formats.safe_xml import iter_elements

A, B = titled("First"), titled("Second")


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def test_packed_files():
    assert titles(gzip.compress(A) + gzip.compress(B)) == ["First", "Second"]
    assert titles(gzip.compress(zipped({"a": A, "b": B}))) == ["First", "Second"]


def test_positions_run_on_through_an_archive_and_strangers_are_set_aside():
    members = {
        "a.mrc": A,
        "letter.pdf": b"%PDF-1.4",
        "__MACOSX/._a": b"x",
        "b.gz": gzip.compress(B),
    }
    first, second, letter = read(zipped(members))
    assert [first.position, second.position, letter.position] == [1, 2, 3]
    assert "letter.pdf" in str(letter.reason)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (gzip.compress(b""), "empty"),
        (b"%PDF-1.7 ...", "PDF"),
        (b"\x89PNG\r\n", "image"),
        (b"Rar!\x1a\x07", "zip and gzip"),
        (zipped({"[Content_Types].xml": "", "word/document.xml": "<w/>"}), "word-processor"),
        (b"<!DOCTYPE html><html><body>Error</body></html>", "web page"),
        (b"<invoice><sum>1</sum></invoice>", "<invoice>"),
        (b'<collection xmlns="http://www.loc.gov/MARC21/slim"/>', "no records"),
        (bytes(range(1, 256)) * 4, "binary"),
        (gzip.compress(A * 3000, mtime=0)[:-20], "truncated"),
        (zipped({"a": A})[:-10], "truncated"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(A)))), "archives within"),
        (b'{"fields": [{"001": ' + b"[" * 500, "nested"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_says_what_the_file_is(content, words):
    with pytest.raises(UnreadableFile, match=words):
        read(content)


@pytest.mark.parametrize(
    ("limit", "content", "words"),
    [
        ("MAX_UPLOAD_BYTES", A * 3, "file is larger"),
        ("MAX_UNPACKED_BYTES", gzip.compress(A * 3), "unpacks to more"),
        ("MAX_UNPACKED_BYTES", zipped({"a": A, "b": B}), "unpacks to more"),
        ("MAX_ARCHIVE_MEMBERS", zipped(dict.fromkeys(map(str, range(101)), A)), "more than 100"),
        ("MAX_RECORD_BYTES", A + b"x" * 200, "One record"),
        ("MAX_RECORD_BYTES", b"=LDR  x\n" + b"=500  00$aNote\n" * 20, "One record"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_limits(monkeypatch, limit, content, words):
    monkeypatch.setattr(limits, limit, 100)
    with pytest.raises(UnreadableFile, match=words):
        read(content)


@pytest.mark.parametrize("write", [write_iso2709, write_marcxml])
def test_memory_stays_flat_as_a_file_grows_tenfold(write):
    def peak(count):
        book = record(f"245 00$aTitle\n520   $a{'word ' * 1000}")
        stream = io.BytesIO(gzip.compress(b"".join(write([book] * count)), 1))
        tracemalloc.start()
        assert sum(1 for _ in read_file(stream)) == count
        highest = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return highest

    assert peak(600) < 1.5 * peak(60)


@pytest.mark.parametrize(
    ("text", "encodings"),
    [
        ("Теория чисел", "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp1251 cp866 koi8-r"),
        ("ИСТОРИЯ РОССИИ", "cp1251 cp866 koi8-r"),
        ("Smith’s “Rivers”, Москва, № 3", "cp1251"),
        ("Müller, Études générales", "cp1252 cp850 mac-roman"),
        ("高慢と偏見、ジェイン・オースティンの小説", "cp932"),
        ("Wałęsa, Łódź, święto", "cp1250"),
        ("Dvořák, Příběhy českých měst a řek", "cp1250"),
    ],
)
def test_text_is_decoded_from_its_bytes(text, encodings):
    for encoding in encodings.split():
        file = InputFile(io.BytesIO(f"a\r\n{text}\rb".encode(encoding)))
        assert list(file.lines()) == ["a\n", f"{text}\n", "b"], encoding


def test_the_first_telling_bytes_may_come_late_or_be_strays():
    late = InputFile(io.BytesIO(b"plain\n" * 30_000 + "Теория чисел".encode("cp866")))
    pasted = InputFile(io.BytesIO("Общая теория чисел\n".encode() + "Мир".encode("cp1251")))
    assert list(late.lines())[-1] == "Теория чисел"
    assert pasted.whole_text() == "Общая теория чисел\nМир"


def test_streamed_xml():
    def texts(text):
        return [found.text for found in iter_elements(InputFile(io.BytesIO(text.encode())), "b")]

    assert texts("<a><b>R&D&nbsp;&x;</b><b><![CDATA[&]]></b></a>") == ["R&D\xa0&x;", "&"]
    for text, words in [
        ('<!DOCTYPE a [<!ENTITY x "y">]><a><b>&x;</b></a>', "entities"),
        ("<a><b>1</b><b>", "truncated"),
        ("<a><b></c></a>", "not well-formed"),
        ("<a>" * 150, "nested"),
    ]:
        with pytest.raises(UnreadableFile, match=words):
            texts(text)


ORIGINALS = [
    iso(MARC21_BOOK) + iso(RUSMARC_BOOK, "cp1251"),
    gzip.compress(A, mtime=0),
    zipped({"a": A}),
    "#920: ASP\n#200: ^AСтатья^V1\n#461: ^CТруды\n#463: ^CВестник^S1\n*****".encode(),
    *(CARRIERS[name].encode() for name in ("sru", "sru string", "json", "mrk", "aleph")),
]
insertions = st.binary(max_size=3) | st.sampled_from(
    [bytes([b]) for b in b'\x1b\x1d\x1e\x1f\n<"{$^0']
)


@settings(max_examples=400)
@given(
    st.sampled_from(ORIGINALS),
    st.lists(st.tuples(st.integers(0, 999), st.integers(0, 4), insertions), min_size=1, max_size=4),
)
def test_a_mutated_file_is_read_or_refused_and_what_is_read_can_be_written(data, mutations):
    for at, removed, inserted in mutations:
        at %= len(data)
        data = data[:at] + inserted + data[at + removed :]
    entries = []
    with suppress(UnreadableFile):
        entries = [item for item in read(data) if isinstance(item, Entry) and item.marc]
    records = [entry.marc for entry in entries]
    if records and not any(found.is_authority for found in records):
        records.append(merged_record(entries[0].description, records))
    for write in (write_iso2709, write_marcxml) if records else ():
        assert [type(item) for item in read(b"".join(write(records)))] == [Entry] * len(records)
