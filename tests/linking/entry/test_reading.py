import pytest

from linking.entry import reading
from linking.entry.bylines import byline_text, follow_names, read_byline
from linking.entry.reading import read_pasted, read_upload
from union_catalog.formats.description import Person
from union_catalog.text.messages import Refusal

BIBTEX = "@article{k, title={Tides}, author={Orlov, D. V.}, journal={Seas}, year=2020}"
RIS = "TY  - JOUR\nAU  - Orlov, D. V.\nTI  - Tides\nJO  - Seas\nPY  - 2020\nER  - "
TABLE = 'id,title,authors,venue,year,citations\n7,Tides,"Orlov, D. V.",Seas,2020,900\n'


@pytest.mark.parametrize("text", [BIBTEX, RIS, TABLE])
def test_structured_text_brings_no_id_and_no_citations(text, draft_of, user_with_role):
    found = draft_of(user_with_role("staff"), text).described
    assert (found.title, found.year, found.type) == ("Tides", 2020, "article")
    assert (found.id, found.citations) == ("", {})


def test_a_reference_wrapped_by_a_pdf_is_one(reference):
    [item] = read_pasted(reference.replace(" на ", "\nна ").replace(" // ", "\n// "))
    assert item.description.title == "Рассеяние звука на пузырьках в вязкой жидкости"


@pytest.mark.parametrize(
    "text", ["10.5555/a\n10.5555/b", "1. https://doi.org/10.5555/a\n2. DOI: 10.5555/b"]
)
def test_a_list_of_dois(text):
    found = [(item.is_bare_doi, item.description.doi) for item in read_pasted(text)]
    assert found == [(True, "10.5555/a"), (True, "10.5555/b")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_lines_that_are_not_understood_are_kept(reference, encoding):
    lines = [reference, "спросить у Пети", "ещё одна про мхи", "и та, в сборнике"]
    items = read_upload("\r\n".join(lines).encode(encoding), "list.txt")
    assert [item.text for item in items] == lines
    assert [bool(item.warnings) for item in items] == [False, True, True, True]


def test_what_cannot_be_a_list_is_refused(reference, monkeypatch):
    for content in (b"", b"%PDF-1.7\n", bytes(range(256))):
        with pytest.raises(Refusal):
            read_upload(content)
    monkeypatch.setattr(reading, "MOST_ITEMS", 2)
    with pytest.raises(Refusal, match="up to 2 items"):
        read_pasted("\n".join([reference] * 3))


def test_choices_and_ids_follow_their_names():
    people = [Person("Li", "Y.", ids={"orcid": "x"}), Person("Orlof", "D."), Person("Li", "Y.")]
    assert read_byline(byline_text(people), people) == people
    assert read_byline("Li Y., D. Orlof, Li Y.", people) == people
    retyped = read_byline("Orlov D.\r\nZhukov P., Wang X.\nLi, Y.\nLi, Y.", people)
    assert [p.family for p in retyped] == ["Orlov", "Zhukov", "Wang", "Li", "Li"]
    assert retyped[3].ids == {"orcid": "x"}
    assert follow_names({1: 11, 2: 12, 3: 13}, people, retyped) == {4: 11, 5: 13}
