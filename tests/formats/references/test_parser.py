from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from union_catalog.formats.description import TYPES, Description
from union_catalog.formats.references.parser import MAX_TAGGED_CHARACTERS, parse_reference

RUSSIAN = "Теплопроводность пористых сред при низких температурах"
ENGLISH = "Heat transfer in porous media at low temperatures"
RUSSIAN_ARTICLES = [
    "Орлов, Д.В. {} / Д.В. Орлов, А.Н. Белова // Вестник физики. – 2019. – Т. 12, № 3. – С. 45–52.",
    "Орлов Д. В., Белова А. Н. {} // Вестник физики. 2019. Т. 12, № 3. С. 45–52.",
    "{} / Д. В. Орлов, А. Н. Белова. – Текст : непосредственный // Вестник физики. – 2019."
    " – Т. 12, № 3. – С. 45-52.",
    "12.Орлов Д.В.,Белова А.Н. {}//Вестник физики.-2019.-Т.12.-№3.-С.45-52",
    "Орлов Д.В., Белова А.Н. {}. Вестник физики. 2019;12(3):45-52.",
    "Д.В. Орлов, А.Н. Белова. {} // Вестник физики. 2019. Т. 12, № 3. С. 45–52. (IF 3.8, Q1)",
    "Орлов Д.В., Белова А.Н. [и др.]. {} //Вестник физики. – 2019. – Т. 12. – №. 3. – С. 45-52.",
]
ENGLISH_ARTICLES = [
    "Orlov, D. V., & Belova, A. N. (2019). {}. Journal of Physics, 12(3), 45–52.",
    "7. Orlov DV, Belova AN. {}. Journal of Physics. 2019 Mar;12(3):45-52.",
    "[7] D. V. Orlov and A. N. Belova, “{},” Journal of Physics, vol. 12, no. 3, pp. 45–52, 2019.",
    "Orlov D.V., Belova A.N. {} // Journal of Physics. 2019. Vol. 12, No. 3. P. 45–52.",
]


def families(found):
    return [person.family for person in found.contributors]


@pytest.mark.parametrize(
    ("form", "title", "authors", "venue"),
    [(form, RUSSIAN, ["Орлов", "Белова"], "Вестник физики") for form in RUSSIAN_ARTICLES]
    + [(form, ENGLISH, ["Orlov", "Belova"], "Journal of Physics") for form in ENGLISH_ARTICLES],
)
def test_every_style_gives_the_same_article(form, title, authors, venue):
    found = parse_reference(form.format(title))
    assert (found.type, found.title, families(found)) == ("article", title, authors)
    assert (found.venue, found.year, found.volume, found.issue) == (venue, 2019, "12", "3")
    assert found.pages == "45-52"
    assert "title" not in found.doubtful


def test_book():
    found = parse_reference(
        "Орлов, Д. В. Механика сплошных сред : учеб. пособие / Д. В. Орлов ; под ред. А. Н."
        " Беловой. – 2-е изд., испр. – СПб. : Лань, 2005. – 320 с. – ISBN 0-306-40615-2."
    )
    assert (found.type, found.title) == ("book", "Механика сплошных сред")
    assert (found.subtitle, found.edition) == ("учеб. пособие", "2-е изд., испр.")
    assert (found.place, found.publisher, found.year) == ("СПб.", "Лань", 2005)
    assert (found.pages, found.isbn) == ("320 с.", ["9780306406157"])
    people = [(person.family, person.role) for person in found.contributors]
    assert people == [("Орлов", "author"), ("Белова", "editor")]


@pytest.mark.parametrize(
    ("rest", "kind"),
    [
        (": дис. ... канд. техн. наук : 05.13.01. Томск, 2010. 150 с.", "thesis"),
        (" // Материалы V Всерос. науч. конф. Томск: Изд-во ТГУ, 2010. С. 5–9.", "conference"),
        (" // Физика холода / под ред. А.Н. Беловой. М.: Наука, 2010. С. 5–9.", "chapter"),
        (" : пат. 2123456 Рос. Федерация / Д.В. Орлов ; опубл. 10.02.2010, Бюл. № 4.", "patent"),
    ],
)
def test_kinds_of_work(rest, kind):
    found = parse_reference(f"Орлов Д.В. {RUSSIAN}{rest}")
    assert (found.type, found.title, found.year) == (kind, RUSSIAN, 2010)
    assert families(found) == ["Орлов"]


@pytest.mark.parametrize("doi", ["DOI: 10.5555/AB.1(2).", "https://doi.org/10.5555/ab.1(2)"])
def test_doi_is_taken_out(doi):
    found = parse_reference(f"{ENGLISH_ARTICLES[0].format(ENGLISH)} {doi}")
    assert (found.doi, found.pages, found.urls) == ("10.5555/ab.1(2)", "45-52", [])


def test_date_of_access_is_not_the_year():
    found = parse_reference(
        "Правила приёма в аспирантуру [Электронный ресурс] // Сайт университета. – Режим доступа:"
        " https://example. org/2018/rules (дата обращения: 05.03.2021)."
    )
    assert (found.title, found.carrier) == ("Правила приёма в аспирантуру", "online")
    assert (found.year, found.urls) == (None, ["https://example.org/2018/rules"])
    assert "year" in found.doubtful


def test_title_of_two_sentences_stays_out_of_the_heading():
    found = parse_reference("Орлов, Д.В. Старый Томск. Портрет города. – Томск : Ветер, 2018.")
    assert (found.title, families(found)) == ("Старый Томск. Портрет города", ["Орлов"])


def test_name_cited_whole_stays_out_of_the_title():
    found = parse_reference(f"Орлов Д.В., Фам Тхи Лан {RUSSIAN} // Вестник физики. 2019. № 3.")
    assert (found.title, found.contributors[1].printed) == (RUSSIAN, "Фам Тхи Лан")


def test_surname_with_particles_after_the_slash():
    found = parse_reference(f"{ENGLISH} / D. Orlov, J. van der Meer. – London : Hale, 2018.")
    assert families(found) == ["Orlov", "van der Meer"]


def test_single_word_before_the_journal_is_a_title():
    found = parse_reference("Editorial // Northern Geology. – 2024. – Vol. 65, № 2. – P. 256–263.")
    assert (found.title, found.contributors) == ("Editorial", [])


def test_reference_without_a_title_says_so():
    found = parse_reference("Orlov D.V., Belova A.N. // J. Phys. Chem. 2014. V. 48. P. 134–142.")
    assert (found.title, found.venue, found.volume) == ("", "J. Phys. Chem.", "48")
    assert "title" in found.doubtful


def test_mistyped_isbn_is_kept_and_doubted():
    found = parse_reference("Орлов Д.В. Механика. М.: Наука, 2005. 320 с. ISBN 5-02-000000-1.")
    assert found.isbn == ["5-02-000000-1"]
    assert "isbn" in found.doubtful


def test_other_text_becomes_a_doubtful_title():
    line = "спросить на кафедре про ту статью"
    assert parse_reference(line) == Description(title=line, doubtful=["title"])


@pytest.mark.parametrize("name", ["{} D.V.", "{}, D. V.", "D. V. {}", "{} DV"])
def test_three_thousand_authors(name):
    letters = "abcdefghiklmnop"
    names = [f"Or{a}{b}{c}ov" for a in letters for b in letters for c in letters][:3000]
    byline = ", ".join(map(name.format, names)).rstrip(".")
    found = parse_reference(f"{byline}. {ENGLISH} // Journal of Physics. 2019. Vol. 12. P. 45.")
    assert (families(found), found.title, found.year) == (names, ENGLISH, 2019)


@pytest.mark.parametrize("unit", ["(", "a", "1", "А. ", ", ", "Ab, ", "http://", "// ", "— "])
def test_endless_line_is_cut_short(unit):
    found = parse_reference(unit * 500_000)
    assert len(found.title) <= MAX_TAGGED_CHARACTERS
    assert found.doubtful


def test_threads_do_not_mix_their_references():
    lines = [form.format(RUSSIAN) for form in RUSSIAN_ARTICLES] * 8
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(parse_reference, lines)) == list(map(parse_reference, lines))


@given(st.sampled_from(RUSSIAN_ARTICLES + ENGLISH_ARTICLES), st.integers(0, 120), st.text())
def test_any_damage_still_gives_a_description(form, at, noise):
    line = form.format(RUSSIAN)
    for text in (noise, line[:at] + noise, line[:at] + noise + line[at + 3 :]):
        found = parse_reference(text)
        assert Description.from_json(found.to_json()) == found
        assert found.type in ("", *TYPES)
        assert found.title or "title" in found.doubtful
        assert all(hasattr(found, name) for name in found.doubtful)


@given(st.integers(1900, 2030), st.integers(1, 300), st.integers(1, 12), st.integers(1, 3000))
def test_numbers_come_back(year, volume, issue, page):
    found = parse_reference(
        f"Орлов Д.В. {RUSSIAN} // Вестник. {year}. Т. {volume}. № {issue}. С. {page}–{page + 9}."
    )
    assert (found.year, found.volume, found.issue) == (year, str(volume), str(issue))
    assert found.pages == f"{page}-{page + 9}"


def test_a_surname_after_the_last_initials_does_not_open_the_title():
    found = parse_reference("И. И. Иванов, П. П. Петров. Синтез оксидов // ЖЭТФ. 2017. С. 123.")
    assert (families(found), found.title) == (["Иванов", "Петров"], "Синтез оксидов")


def test_what_follows_et_al_or_the_editors_is_no_name():
    assert (
        parse_reference("Ivanov I.I. [et al.]. Risk // Hygiene. 2019. No. 4. P. 5.").title == "Risk"
    )
    found = parse_reference(
        "Ivanov I.I. Title of work. In: Smith J. (ed.) Big Book. Berlin: Springer, 2010, pp. 1-20."
    )
    assert (found.type, found.venue) == ("chapter", "Big Book")


@pytest.mark.parametrize(("date", "year"), [("05.09.2019", 2019), ("20.08.02", 2002)])
def test_a_patent_is_dated_by_its_publication(date, year):
    found = parse_reference(
        "Пат. 2700000 Российская Федерация. Способ очистки воды / Орлов Д. В. ; заявитель НИИ воды."
        f" – № 2000100000/09 ; заявл. 18.12.00 ; опубл. {date}, Бюл. № 23. – 3 с."
    )
    assert (found.type, found.year, found.venue) == ("patent", year, "")
