import io
import random

import pytest

from union_catalog.formats.entries import UnreadableFile
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.reading import read_file
from union_catalog.formats.references.reader import READERS

BOOK = "Орлов Д.В. Механика сплошных сред. М.: Наука, 2005. 320 с."
ARTICLE = "Белова А.Н. Волны в пористых средах // Вестник физики. 2019. № 3. С. 45–52."
TITLES = ["Механика сплошных сред", "Волны в пористых средах"]


def read(text, encoding="utf-8"):
    return list(read_file(io.BytesIO(text.encode(encoding))))


def titles(entries):
    return [entry.description.title for entry in entries]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize(
    "layout",
    [
        "{}\n{}",
        "Список литературы\r\n\r\n1. {}\r\n2. {}\r\n",
        "[1] {}\n\n[2] {}\n",
        "1)\t{}\r2)\t{}",
        "1\t{}\n2\t{}",
        "1 {}\n2 {}",
        "• {}\n• {}",
        "- {}\n- {}",
    ],
)
def test_layouts_and_encodings(layout, encoding):
    entries = read(layout.format(BOOK, ARTICLE), encoding)
    assert titles(entries) == TITLES
    assert [entry.description.contributors[0].family for entry in entries] == ["Орлов", "Белова"]
    assert [entry.position for entry in entries] == [1, 2]
    assert entries[0].text.endswith(BOOK)


@pytest.mark.parametrize(("numbers", "indent"), [(("1. ", "2. "), ""), (("", ""), "    ")])
def test_wrapped_references_are_joined(numbers, indent):
    book = BOOK.replace(" сред.", f"\n{indent}сред.")
    article = ARTICLE.replace(" 2019", f"\n{indent}2019")
    entries = read(f"{numbers[0]}{book}\n{numbers[1]}{article}")
    assert titles(entries) == TITLES
    assert [entry.description.year for entry in entries] == [2005, 2019]


def test_unnumbered_reference_is_not_joined_to_a_numbered_one():
    assert len(read(f"1. {BOOK}\n{ARTICLE}\n2. {BOOK}")) == 3


def test_line_that_is_not_understood_is_kept():
    _, odd, _ = read(f"{BOOK}\nуточнить у автора\n{ARTICLE}")
    assert (odd.text, odd.description.title) == ("уточнить у автора", "уточнить у автора")
    assert odd.description.doubtful == ["title"]
    assert "not understood" in str(odd.warnings[0])


def test_references_run_together_are_reported():
    [entry] = read(f"1. {BOOK} 2. {ARTICLE}")
    assert (entry.description.title, entry.description.year) == (TITLES[0], 2005)
    assert ARTICLE in entry.text
    assert "several references" in str(entry.warnings[0])


def test_byline_longer_than_the_head_of_the_file():
    [entry] = read("Константинопольский А.А., " * 2999 + ARTICLE)
    assert (entry.description.title, len(entry.description.contributors)) == (TITLES[1], 3000)


def test_list_typed_without_spaces_is_not_taken_for_a_table():
    assert titles(read(f"Ким А.А.,Попов Б.Б.,Юдин В.В.,{ARTICLE}")) == TITLES[1:]


def test_rule_repeats_the_authors_before():
    entries = read(
        "Hale, Mary. 1996. Rivers of the North. London: Routledge.\n"
        "———. 2004. Lakes of the South. London: Routledge."
    )
    assert [entry.description.contributors[0].heading for entry in entries] == ["Hale, Mary"] * 2


@pytest.mark.parametrize(
    "content",
    [
        "Dear colleagues,\nThe library will close on 3 May 2024. Please return your books.\nAnna",
        "В 2019 г. библиотека получила 300 книг. Об этом сообщил И.И. Иванов.\nРемонт окончен.",
        "1. Купить бумагу.\n2. Позвонить Иванову И.И.\n3. Сдать отчёт за 2023 год.",
        "Орлов Д.В.;Механика;М.: Наука;2005;320 с.\nБелова А.Н.;Волны;М.: Мир;2019;100 с.",
        "Orlov D.V.\tMechanics\tNauka\t2005\tp. 320\nBelova A.N.\tWaves\tMir\t2019\tp. 10",
        "2024-05-01 10:00:01 GET https://example.org/a 200\n2024-05-01 10:00:02 GET /b 404",
        "https://example.org/a\nhttps://example.org/b",
        "int main() { // 2019\n  return 0;\n}",
        random.Random(1).randbytes(3000),
    ],
)
def test_other_content_is_not_claimed(content):
    data = content if isinstance(content, bytes) else content.encode()
    assert not READERS[0].sniff(InputFile(io.BytesIO(data)))


def test_prose_is_refused_with_a_reason():
    with pytest.raises(UnreadableFile):
        read("Nothing but a note to self.")


def test_real_bibliographies(shared_data):
    with (shared_data / "formats/references/gost_journal_lists.txt").open("rb") as file:
        entries = list(read_file(file))
    assert len(entries) == 415
    assert sum(bool(entry.description.type) for entry in entries) > 390


def test_the_headings_of_a_lists_sections_are_skipped():
    entries = read(f"Труды кафедры\n2005\n1. {BOOK}\n2019 г.\nСтатьи в журналах:\n1. {ARTICLE}")
    assert [entry.text for entry in entries] == [f"1. {BOOK}", f"1. {ARTICLE}"]
