import pytest

from tests.formats.marc.samples import MARC21_BOOK, RUSMARC_BOOK, RUSMARC_LEADER, described, record
from union_catalog.formats.description import Description, Person
from union_catalog.formats.marc.authorities import life_years

ARTICLE_LEADER = "00000naa2 2200000 i 450 "


def test_a_marc21_book():
    assert described(MARC21_BOOK) == Description(
        id="b1",
        type="book",
        carrier="print",
        title="The river",
        subtitle="a history",
        responsibility="J.R. Smith",
        contributors=[Person("Smith", "John Robert", "Smith, J. R.", dates="1950-", tag="100")],
        year=2001,
        pages="xii, 200 p.",
        publisher="Plenum",
        place="New York",
        edition="2nd ed.",
        language="eng",
        isbn=["9780306406157"],
        keywords=["Rivers -- History"],
    )


def test_a_rusmarc_book():
    author = Person("Королёв", "Семён Петрович", dates="1920-1999", authority_id="A17", tag="700")
    assert described(RUSMARC_BOOK, RUSMARC_LEADER) == Description(
        id=r"RU\TEST\1",
        type="book",
        carrier="print",
        title="Теоретическая механика",
        subtitle="учебное пособие",
        responsibility="С. П. Королёв",
        contributors=[author],
        year=1989,
        pages="320 с.",
        publisher="Наука",
        place="М.",
        edition="2-е изд.",
        language="rus",
        isbn=["5-02-013850-9"],
    )


def test_the_dialect_comes_from_the_fields_not_the_leader():
    assert record(RUSMARC_BOOK).dialect == "unimarc"
    assert record(MARC21_BOOK, RUSMARC_LEADER).dialect == "marc21"


def test_a_name_with_an_880_is_one_person_with_both_forms():
    item = described(
        "100 1 $6880-01$aZhukov, Petr.\n245 10$6880-02$aZima.\n"
        "880 1 $6100-01/(N$aЖуков, Пётр.\n880 10$6245-02/(N$aЗима."
    )
    (person,) = item.contributors
    assert (person.heading, person.other_forms) == ("Zhukov, Petr", ["Жуков, Пётр"])
    assert (item.title, item.parallel_titles) == ("Zima", ["Зима"])


@pytest.mark.parametrize(
    ("field", "heading", "role"),
    [
        ("700 1 $aLee, J. Robert$q(John)$etranslator.", "Lee, John Robert", "translator"),
        ("700 1 $aLee, Bill$q(William)$4edt", "Lee, Bill", "editor"),
        ("700 1 $aОзеров П.П.$eсост.", "Озеров, П.П.", "compiler"),
        ("700 1 $aAmrein$DUrsula", "Amrein, Ursula", "author"),
        ("700 12$aLee, Ann.$tPoems.", "Lee, Ann", "other"),
        ("700 0 $aЕкатерина$bII$cимп.", "Екатерина II", "author"),
        ("702  1$aОрлов$bД. В.$4730", "Орлов, Д. В.", "translator"),
        ("702  1$aОрлов$bД. В.$4340 ред.", "Орлов, Д. В.", "editor"),
        ("701  1$aОрлов$DДмитрий Васильевич", "Орлов, Дмитрий Васильевич", "author"),
        ("701  1$aОрлов Дмитрий Васильевич", "Орлов, Дмитрий Васильевич", "author"),
        ("701  0$aПётр$dI", "Пётр I", "author"),
    ],
)
def test_names(field, heading, role):
    title = "245 00$aT" if field.startswith("700") else "200 1 $aT"
    (person,) = described(f"{title}\n{field}").contributors
    assert (person.heading, person.role) == (heading, role)


def test_every_name_field_counts_in_record_order_even_an_empty_one():
    item = described("200 1 $aT\n702  1$aВ\n701  1$4070\n700  1$aА$pМГУ\n600  1$aГ")
    assert [person.family for person in item.contributors] == ["В", "", "А"]
    assert (item.contributors[2].affiliations, item.subject_persons[0].family) == (["МГУ"], "Г")


def test_an_orcid_is_not_an_authority_link():
    item = described("100 1 $aLee, A.$0(orcid)0000-0002-1825-0097$0(DE-588)12\n245 00$aT")
    person = item.contributors[0]
    assert (person.ids, person.authority_id) == ({"orcid": "0000-0002-1825-0097"}, "(DE-588)12")


@pytest.mark.parametrize("title", ["\x88The \x89fig", "\x98The \x9cfig", "<<The >>fig"])
def test_non_sort_marks_are_dropped(title):
    assert described(f"200 1 $a{title}").title == "The fig"


@pytest.mark.parametrize(
    ("fields", "parts"),
    [
        ("200 0 $aВып. 13.\n461  0$1001S$12001 $aЭтюды$vВып. 13", ("Этюды", "Вып. 13", "")),
        ("200 1 $aТ. 2 : Стихи\n461  0$0S$tЭтюды", ("Этюды", "Т. 2", "Стихи")),
        ("200 0 $aСтихи\n461  0$1001S$12001 $aЭтюды$vТ. 2", ("Стихи", "", "")),
        ("245 00$aЧ. 1\n773 18$tЭтюды / А. Б.$gЧ. 1$wS", ("Этюды", "Ч. 1", "")),
    ],
)
def test_a_volume_with_no_title_of_its_own_takes_its_sets(fields, parts):
    item = described(fields)
    assert (item.title, item.part_number, item.part_title) == parts
    assert [(link.relation, link.id, link.title) for link in item.links] == [("set", "S", "Этюды")]


@pytest.mark.parametrize(
    "fields",
    [
        "245 00$aT\n773 0 $tВестник.$gVol. 5, no. 2 (1999), p. 10-15$x0130-2698",
        "245 00$aT\n773 0 $tВестник$gvolume:5$gnumber:2$gpages:10-15$gyear:1999$x01302698",
        "245 00$aT\n773 0 $g5 (1999), 2, 10-15\n773 08$tВестник$x0130-2698",
        "200 1 $aT\n461  0$1011  $a0130-2698$12001 $aВестник\n"
        "463  0$12000 $aТ. 5, № 2$vС. 10-15$1210  $d1999",
    ],
)
def test_an_article_in_its_journal(fields):
    item = described(fields, ARTICLE_LEADER)
    assert (item.type, item.venue, item.year) == ("article", "Вестник", 1999)
    assert (item.volume, item.issue, item.pages, item.issn) == ("5", "2", "10-15", ["0130-2698"])


@pytest.mark.parametrize(
    ("fields", "carrier"),
    [
        ("245 00$aT$h[microform]", "microform"),
        ("245 00$aT\n300   $a1 online resource (20 p.)", "online"),
        ("007 cr\n245 00$aT\n300   $a20 p.\n856 41$uhttp://example.org", "print"),
        ("200 1 $aT$bЭлектронный ресурс\n215   $a1 электрон. опт. диск", "disc"),
        ("245 00$aT", ""),
    ],
)
def test_carriers(fields, carrier):
    assert described(fields).carrier == carrier


@pytest.mark.parametrize(
    ("dates", "years"),
    [
        ("1840-1893", (1840, 1893)),
        ("1955-....", (1955, None)),
        ("-1920", (None, 1920)),
        ("d. 1920", (None, 1920)),
        ("19..-....", (None, None)),
        ("19530130", (1953, None)),
        ("30.01.1953-02.03.2001", (1953, 2001)),
        ("active 1900-1910", (None, None)),
    ],
)
def test_life_years(dates, years):
    assert life_years(dates) == years
