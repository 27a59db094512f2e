import pytest

from tests.formats.marc.samples import RUSMARC_BOOK, RUSMARC_LEADER, iso, read, titled, titles
from union_catalog.formats.entries import UnreadableFile

A, B, C = map(titled, ("First", "Second", "Third"))
MARC8_LEADER = "00000nam  2200000 i 4500"


@pytest.mark.parametrize("encoding", ["cp866", "cp1251", "koi8-r", "utf-8"])
def test_one_record_reads_the_same_in_every_encoding(encoding):
    (entry,) = read(iso(RUSMARC_BOOK, encoding, RUSMARC_LEADER))
    (reference,) = read(iso(RUSMARC_BOOK, "utf-8", RUSMARC_LEADER))
    assert entry.description.title == "Теоретическая механика"
    assert entry.marc.fields == reference.marc.fields


def test_a_false_declaration_gives_the_right_text_and_a_warning():
    (truthful,) = read(iso(RUSMARC_BOOK, "cp1251", RUSMARC_LEADER))
    (lying,) = read(iso(RUSMARC_BOOK, "cp866", RUSMARC_LEADER))
    (by_leader,) = read(iso("245 00$aОсновы гидравлики", "cp1251"))
    assert truthful.warnings == []
    assert lying.warnings[0].values == {"declared": "CP1251", "actual": "CP866"}
    assert by_leader.description.title == "Основы гидравлики"
    assert by_leader.warnings[0].values == {"declared": "UTF-8", "actual": "CP1251"}


@pytest.mark.parametrize(
    ("raw", "title"),
    [
        (b"\xe2Etudes sur l'abbaye", "Études sur l'abbaye"),
        (b"Price \xb98.99", "Price £8.99"),
        (b"\x1b(NwOJNA I MIR\x1b(B 1", "Война и мир 1"),
        (b"H\x1bb2\x1bsO &#x2013; water", "H₂O – water"),
        (b"\x1b$1!0!\x1b(B", "一"),
        (b"$1!0!(B", "一"),
        (b"Pr\xc2ejug\xc2es", "Préjugés"),  # ISO 5426
        (b"\xc2Etude de \xddT\xdesvetaeva", "Étude de T\ufe20s\ufe21vetaeva"),
        (b"M\xfcller caf\xe9", "Müller café"),  # Latin-1
        ("Țară și oraș".encode().decode("latin-1").encode(), "Țară și oraș"),
        ("Война".encode().decode("cp1251").encode(), "Война"),
        ("Нагрев до 25 С°".encode(), "Нагрев до 25 С°"),
    ],
)
def test_library_and_doubled_encodings(raw, title):
    filler = b"?" * len(raw)
    data = iso(f"245 00$a{filler.decode()}", leader=MARC8_LEADER).replace(filler, raw)
    assert titles(data) == [title]


def test_encodings_may_change_between_records_and_fields():
    pages = ["cp866"] * 5 + ["utf-8", "cp1251", "koi8-r"]
    assert set(titles(b"".join(iso("245 00$aИстория России", page) for page in pages))) == {
        "История России"
    }
    mixed = iso("245 00$aОчень длинное заглавие книги\n250   $a?????? ???????")
    (entry,) = read(mixed.replace(b"?????? ???????", "Второе издание".encode("cp1251")))
    assert entry.description.edition == "Второе издание"


def test_a_record_with_one_cyrillic_letter_follows_the_rest_of_its_file():
    data = iso(RUSMARC_BOOK, "cp866") + iso("200 1 $aWindows\n215   $a240 с.", "cp866")
    assert read(data)[1].description.pages == "240 с."


@pytest.mark.parametrize("encoding", ["cp866", "cp1251", "koi8-r"])
def test_capitals_and_short_words_are_not_taken_for_another_encoding(encoding):
    wanted = ["ФOРМИРОВАНИЕ ПОПУЛЯЦИЙ ХАРИУСА", "ЦИФРЫ ЭПОХИ", "ЖУЮЩИЙ ЁЖИК", "Тишайший"]
    data = iso(RUSMARC_BOOK, encoding) + b"".join(iso(f"200 1 $a{t}", encoding) for t in wanted)
    assert titles(data)[1:] == wanted


def test_the_user_may_name_the_encoding():
    assert titles(iso("245 00$aΟδύσσεια", "cp1253"), encoding="windows-1253") == ["Οδύσσεια"]
    with pytest.raises(UnreadableFile, match="not known"):
        read(A, encoding="klingon")


@pytest.mark.parametrize(
    "middle",
    [
        b"00999" + B[5:],
        b"00010" + B[5:],
        b"     " + B[5:],
        b"\r\n" + B + b"\r\n",
        B[:-1],
        B[:12] + b"00000" + B[17:],
        B.replace(b"2450011", b"2450009"),
        B[:17] + "т".encode() + B[18:],
        B[:30] + b"\r\n" + B[30:60] + b"\r\n" + B[60:],
    ],
    ids=["long", "short", "blank", "breaks", "unterminated", "base", "field", "leader", "wrapped"],
)
def test_faults_in_mid_file_lose_nothing(middle):
    assert titles(A + middle + C) == ["First", "Second", "Third"]


@pytest.mark.parametrize("bad", [B[:40], B[:-9], B[:30] + b"??" + B[32:], b"rubbish\x1d"])
def test_a_damaged_record_is_set_aside_with_its_bytes(bad):
    first, damaged, last = read(A + bad + C)
    assert (damaged.position, damaged.offset, damaged.raw) == (2, len(A), bad)
    assert (first.description.title, last.description.title, last.position) == ("First", "Third", 3)


def test_a_truncated_file_is_refused_unless_its_whole_records_are_wanted():
    with pytest.raises(UnreadableFile, match="middle of record 2"):
        read(A + B[:-9])
    assert titles(A + B[:-9], keep_truncated=True) == ["First", None]
    assert titles(A + B[:-1]) == titles(A + B + b"\x1a") == ["First", "Second"]


@pytest.mark.parametrize("stray", ["\x1e", "\x1d"])
def test_a_stray_terminator_inside_a_field(stray):
    (entry,) = read(iso(f"245 00$aTitle\n500   $aone {stray}two\n520   $aLast"))
    assert (entry.description.notes, entry.description.abstract) == (["one two"], "Last")


def test_fields_stored_out_of_directory_order():
    data = iso("245 00$aTitle\n500   $aNotes")
    (entry,) = read(data[:24] + data[36:48] + data[24:36] + data[48:])
    assert (entry.description.title, entry.description.notes) == ("Title", ["Notes"])


def test_a_record_longer_than_its_leader_can_say():
    notes = "\n".join(f"500   $a{number} {'x' * 900}" for number in range(150))
    long, after = read(iso(f"245 00$aLong\n{notes}") + C)
    assert [note.split()[0] for note in long.description.notes] == list(map(str, range(150)))
    assert after.description.title == "Third"
