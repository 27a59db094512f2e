import datetime
import gzip
import io
import zipfile

import pytest
import xlsxwriter

from union_catalog.formats.entries import Damaged, ReadOptions, UnknownColumns, UnreadableFile
from union_catalog.formats.reading import read_file
from union_catalog.formats.tables.rows import read_rows

TABLE = (
    "Авторы,Название,Год,Журнал\n"
    '"Орлов, Д. В.; Королёв, Семён","Волны, вихри и струи",2019,Акустический журнал\n'
    "Жуков П.А.,Теория упругости,2020,Механика\n"
)
SEMICOLONS = (
    "Авторы;Название;Год;Журнал\n"
    '"Орлов, Д. В.; Королёв, Семён";Волны, вихри и струи;2019;Акустический журнал\n'
    "Жуков П.А.;Теория упругости;2020;Механика\n"
)
EXPECTED = [
    (["Орлов, Д. В.", "Королёв, Семён"], "Волны, вихри и струи", 2019, "Акустический журнал"),
    (["Жуков, П.А."], "Теория упругости", 2020, "Механика"),
]


def read(content, name="table", mapping=None):
    data = content.encode() if isinstance(content, str) else content
    return list(read_file(io.BytesIO(data), name, ReadOptions(column_mapping=mapping)))


def summary(entries):
    descriptions = [entry.description for entry in entries]
    return [([p.heading for p in d.contributors], d.title, d.year, d.venue) for d in descriptions]


def workbook(*sheets, **options):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "dd.mm.yyyy", **options}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 1, row)
    return file.getvalue()


VARIANTS = {
    "plain": TABLE,
    "bom": TABLE.encode("utf-8-sig"),
    "utf-16": TABLE.encode("utf-16"),
    "cp1251": SEMICOLONS.encode("cp1251"),
    "gzip": gzip.compress(TABLE.encode()),
    "tabs": SEMICOLONS.replace(";", "\t").replace("\t ", "; "),
    "separator hint": "sep=;\n" + SEMICOLONS,
    "crlf": TABLE.replace("\n", "\r\n"),
    "cr": TABLE.replace("\n", "\r"),
    "no last line end": TABLE.rstrip(),
    "header case": TABLE.replace("Авторы,Название,Год", " АВТОРЫ ,название:,Год_издания"),
    "english header": TABLE.replace("Авторы,Название,Год,Журнал", "Author(s),Title,Year,Journal"),
    "empty rows": TABLE.replace("\n", "\n\n,,,\n"),
    "title above": "Список трудов, 2020 год\nГод\n\n" + TABLE,
    "column numbers": TABLE.replace("Журнал\n", "Журнал\n1,2,3,4\n-,-,,\n"),
    "header repeated": TABLE.replace("Жуков", "Авторы,Название,Год,Журнал\nЖуков"),
    "year as number": TABLE.replace("2019", "2019.0"),
    "year with thousands": SEMICOLONS.replace("2019", "2\xa0019,00"),
    "year as date": TABLE.replace("2019", "01.02.2019").replace("2020", "2020-12-31 00:00:00"),
    "entities": TABLE.replace("Теория упругости", "<i>Теория</i>&nbsp;&#1091;пругости"),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_table_reads_the_same_however_it_was_saved(variant):
    assert summary(read(VARIANTS[variant])) == EXPECTED


@pytest.mark.parametrize("options", [{}, {"constant_memory": True}, {"date_1904": True}])
def test_a_workbook_is_read_from_the_sheet_that_has_the_table(options):
    rows = [
        ["Список трудов"],
        [],
        ["Авторы", "Название", "Год", "Журнал"],
        ["Орлов, Д. В.; Королёв, Семён", "Волны, вихри и струи", 2019, "Акустический журнал"],
        ["Жуков П.А.", "Теория упругости", datetime.date(2020, 1, 1), "Механика"],
    ]
    assert summary(read(workbook([["Как заполнять"]], rows, **options))) == EXPECTED


def test_an_opendocument_sheet_is_read():
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    year = '<table:table-cell office:value-type="float" office:value="2019"/>'
    rows = [cell.format("Title") + cell.format("Year"), cell.format("Waves") + year]
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        spaces = " ".join(
            f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
            for name in ("office", "table", "text")
        )
        archive.writestr("content.xml", f"<d {spaces}><table:table>{body}</table:table></d>")
    assert summary(read(file.getvalue())) == [([], "Waves", 2019, "")]


def test_ids_sources_and_unknown_columns_are_kept():
    (entry,) = read(
        "id,source,title,authors,author_ids,citations,Shelf\n"
        'r1,acm,Waves,"Li, Yu; Orlov, D.; Ng, A.",s1; ; s3,scopus: 12; rsci: 0,B-7\n'
    )
    d = entry.description
    assert (d.id, d.source, d.citations) == ("r1", "acm", {"scopus": 12, "rsci": 0})
    assert [person.ids.get("scientist") for person in d.contributors] == ["s1", None, "s3"]
    assert "Shelf: B-7" in entry.text


def test_ids_that_do_not_line_up_with_the_authors_link_nobody():
    (entry,) = read('title,authors,author_ids\nWaves,"Li, Yu; Orlov, D.",s1\n')
    assert [person.ids for person in entry.description.contributors] == [{}, {}]
    assert "2 authors but 1 values" in str(entry.warnings[0])


@pytest.mark.parametrize(
    ("table", "title", "venue"),
    [
        ("Publication Title,Title\nNature,Waves\n", "Waves", "Nature"),
        ("Publication Title,Journal\nWaves,Nature\n", "Waves", "Nature"),
        ("Название (рус.),Название (англ.),Источник\nВолны,Waves,Nature\n", "Волны", "Nature"),
        ("title\nWaves, again\n", "Waves, again", ""),
        ('title\tvenue\n"Waves" again\tNature\n', '"Waves" again', "Nature"),
        ('title\tvenue\n"Waves\tNature\nJets\tScience\n', '"Waves', "Nature"),
    ],
)
def test_awkward_headers_and_quotes(table, title, venue):
    d = read(table)[0].description
    assert (d.title, d.venue) == (title, venue)


def test_numbered_columns_are_joined_and_a_reference_column_is_parsed():
    (joined,) = read("Автор 1,Автор 2,Название\nОрлов Д.В.,Жуков П.А.,Волны\n")
    assert [p.family for p in joined.description.contributors] == ["Орлов", "Жуков"]
    (parsed,) = read(
        "id;Библиографическая ссылка\n"
        "7;Орлов Д. В. Волны в трубах // Акустический журнал. 2019. Т. 65, № 2. С. 5–10.\n"
    )
    d = parsed.description
    assert (d.id, d.title, d.year) == ("7", "Волны в трубах", 2019)


def test_what_a_spreadsheet_has_spoiled_is_pointed_out():
    (entry,) = read("title,pages,isbn,volume\nWaves,05.10.2019,9.78502E+12,12.0\n")
    d = entry.description
    assert (d.volume, d.isbn, d.doubtful) == ("12", [], ["pages"])
    assert ["05.10.2019" in str(entry.warnings[0]), "rounded" in str(entry.warnings[1])] == [1, 1]


def test_a_shifted_row_and_a_footer_are_set_aside():
    shifted, good, footer = read("year,title\n2019,Waves, again\n2020,Jets\nTotal: 2\n")
    assert "Line 2 has 3 cells" in str(shifted.reason)
    assert (good.position, good.description.title) == (2, "Jets")
    assert isinstance(footer, Damaged)


@pytest.mark.parametrize(
    ("content", "error", "cause"),
    [
        ("Кто;Что;Когда\nОрлов;Волны;2019\n", UnknownColumns, "Кто, Что, Когда"),
        ("id,name,orcid\n1,Orlov,\n", UnknownColumns, "not recognised"),
        ("title,year,Year\nWaves,2019,2020\n", UnknownColumns, "Columns 2 and 3"),
        ('title,year\nWaves,2019\n"Jets and', UnreadableFile, "line 3 is never closed"),
        (TABLE + "Ли Ю.,Стру", UnreadableFile, "middle of line 4"),
        ("title,year\n", UnreadableFile, "no records"),
        (workbook([]), UnreadableFile, "empty"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_a_refusal_names_its_cause(content, error, cause):
    with pytest.raises(error, match=cause):
        read(content)


MAPPING = {
    "fields": {
        "authors": [{"column": "Фамилия"}, {"column": "Имя", "join": ", "}],
        "title": [{"column": "Что"}],
        "venue": [{"column": "Где", "split": ",", "part": 1}],
        "year": [{"column": "Где", "split": ",", "part": -1}],
    }
}


def test_a_mapping_joins_and_splits_columns_wherever_they_stand():
    table = "Отчёт\nГДЕ;Что;Фамилия;Имя\nМеханика, т. 5, 2020;Волны;Орлов;Денис\n"
    assert summary(read(table, mapping=MAPPING)) == [(["Орлов, Денис"], "Волны", 2020, "Механика")]


def test_a_saved_mapping_gives_way_to_a_table_that_it_does_not_fit():
    by_position = {"header": False, "fields": {"title": [{"column": "#2"}]}}
    assert summary(read(TABLE, mapping=MAPPING)) == EXPECTED
    assert summary(read(TABLE, mapping=by_position)) == EXPECTED
    bare = read("Орлов\tВолны\t2019\nЖуков\tСтруи\t2020\n", mapping=by_position)
    assert [entry.description.title for entry in bare] == ["Волны", "Струи"]


def test_typed_references_are_not_taken_for_a_table():
    lines = (
        "Orlov D., Li Y. Waves in long pipes. Acoustical Physics, 2019, vol. 65, pp. 5-10.\n"
        "Zhukov P., Ng A. Jets in still air. Fluid Dynamics, 2020, vol. 55, pp. 11-19.\n"
    )
    assert [entry.description.year for entry in read(lines, "list.txt")] == [2019, 2020]


def test_any_table_is_read_as_rows_by_field():
    data = "Штат\n\nФ.И.О.;Кабинет\nОрлов Д. В.;12\n".encode("cp1251")
    (row,) = read_rows(io.BytesIO(data), {"name": ["ФИО"], "orcid": []}, ["name"])
    assert (row.number, row["name"], row["orcid"]) == (4, "Орлов Д. В.", "")
    assert row.cells["Кабинет"] == "12"
    with pytest.raises(UnknownColumns, match="orcid"):
        list(read_rows(io.BytesIO(data), {"name": ["ФИО"], "orcid": []}, ["orcid"]))


@pytest.mark.parametrize(
    ("header", "row", "expected"),
    [
        ("Название журнала, сборника;№ выпуска", "Механика;3", {"venue": "Механика", "issue": "3"}),
        ("Том;№", "5;3", {"issue": "3"}),
        ("№;Год;Том, номер", "1;2019;5, 3", {"issue": "", "volume": ""}),
        ("Item Type;Type", "journalArticle;", {"type": "article"}),
        ("Source;Volume;StartPage", "Nature;5;1", {"venue": "Nature", "source": ""}),
        ("Source;Volume;Pages", "library;5;1", {"venue": "", "source": "library"}),
        (
            "Выходные данные",
            "Вестник МГУ. 2019. № 3. С. 12-19.",
            {"venue": "Вестник МГУ", "year": 2019, "issue": "3", "contributors": []},
        ),
        ("Выходные данные", "М.: Наука, 2019. 200 с.", {"publisher": "Наука", "venue": ""}),
        ("Выходные данные", "СПб., 2005. 150 с.", {"place": "СПб.", "venue": ""}),
    ],
)
def test_columns_as_other_lists_name_them(header, row, expected):
    (entry,) = read(f"Title;{header}\nВолны;{row}\n")
    expected = {"title": "Волны", **expected}
    assert {name: getattr(entry.description, name) for name in expected} == expected


def test_a_name_in_three_columns():
    entries = read("Фамилия;Имя;Отчество;Название;Год\nОрлов;Денис;Ильич;Волны;2019\n")
    assert summary(entries) == [(["Орлов, Денис Ильич"], "Волны", 2019, "")]


def test_a_reference_that_opens_with_a_columns_name_is_no_table():
    (entry,) = read("Page, L. (1998). Ranking the web. Stanford, CA: InfoLab.\n")
    assert entry.format == "references"


def test_every_sheet_with_the_same_columns_is_read():
    first, second, other = read(
        workbook(
            [["Название", "Год"], ["Волны", 2019]],
            [["За 2020 год"], ["Год", "Название"], [2020, "Вихри"]],
            [["Название", "Примечание"], ["Струи", "в печати"]],
        )
    )
    assert summary([first, second]) == [([], "Волны", 2019, ""), ([], "Вихри", 2020, "")]
    assert (second.position, other.position, other.reason.values) == (2, 3, {"number": 3})
