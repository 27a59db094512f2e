"""The examples are synthetic, in the layout that each system exports."""

import contextlib
import csv
import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from union_catalog.formats.entries import Damaged, Entry, UnreadableFile
from union_catalog.formats.reading import read_file
from union_catalog.formats.tables.output import write_xlsx

ORCID = "0000-0002-1825-0097"
EXAMPLES = {
    "bibtex": r"""@string{ac = "Acoustical"}
@comment{not an @article{entry}}
% @book{commented, title = {Out}}
@Article{orlov19,
  author = {Orlov, Denis}, author = "Yu Li and others",  % a field given twice
  title = {Waves in {P}ipes}
  journal = ac # " Physics", date = {2019-03}, volume = 65, number = {2}, pages = {105--110},
  doi = {10.1000/a\_1}, langid = {english}
}
""",
    "ris": """Provider: a publisher

TY  - JOUR
A1  - Orlov, Denis
A1  - Li, Yu
T1  - Waves in
  Pipes
JO  - Acoust. Phys.
JF  - Acoustical Physics
Y1  - 2019/03//
VL  - 65
IS  - 2
SP  - 105
EP  - 110
UR  - https://doi.org/10.1000/a_1
ER  -
""",
    "pubmed": f"""PMID- 123
VI  - 65
IP  - 2
DP  - 2019 Mar
TI  - [Waves in
      Pipes].
PG  - 105-10
LID - S123 [pii]
LID - 10.1000/a_1 [doi]
FAU - Orlov, Denis
AU  - Orlov D
AUID- ORCID: {ORCID}
AD  - Tomsk University.
FAU - Li, Yu
AU  - Li Y
FIR - Investigator, Ivan
AD  - Elsewhere.
JT  - Acoustical Physics
SO  - Acoust Phys. 2019.
""",
    "pubmed-xml": f"""<?xml version="1.0"?><!DOCTYPE PubmedArticleSet SYSTEM "pubmed.dtd">
<PubmedArticleSet><PubmedArticle><MedlineCitation><PMID>123</PMID><Article><Journal><JournalIssue>
<Volume>65</Volume><Issue>2</Issue><PubDate><Year>2019</Year></PubDate></JournalIssue>
<Title>Acoustical Physics</Title></Journal><ArticleTitle>Waves in <i>Pipes</i>.</ArticleTitle>
<Pagination><MedlinePgn>105-10</MedlinePgn></Pagination><AuthorList><Author>
<LastName>Orlov</LastName><ForeName>Denis</ForeName><Identifier Source="ORCID">{ORCID}</Identifier>
<AffiliationInfo><Affiliation>Tomsk University.</Affiliation></AffiliationInfo></Author>
<Author><LastName>Li</LastName><ForeName>Yu</ForeName></Author></AuthorList></Article>
</MedlineCitation><PubmedData><ArticleIdList><ArticleId IdType="doi">10.1000/a_1</ArticleId>
</ArticleIdList></PubmedData></PubmedArticle></PubmedArticleSet>""",
    "wos": f"""FN Clarivate Analytics Web of Science
VR 1.0
PT J
AU Orlov, D
   Li, Y
AF Orlov, Denis
   Li, Yu
TI Waves in
   Pipes
SO Acoustical Physics
C1 [Orlov, Denis] Tomsk University.
RI Orlov, Denis V/B-1234-2008
OI Stranger, Sam/0000-0001-5109-3700; Orlov,
   D./{ORCID}
TC 7
PY 2019
VL 65
IS 2
BP 105
EP 110
DI 10.1000/a_1
UT WOS:000282053100002
ER

EF""",
    "wos-table": "PT\tAF\tTI\tSO\tC1\tOI\tTC\tPY\tVL\tIS\tBP\tEP\tDI\tUT\n"
    "J\tOrlov, Denis; Li, Yu\tWaves in Pipes\tAcoustical Physics\t[Orlov, Denis] Tomsk University\t"
    f"Orlov, Denis/{ORCID}\t7\t2019\t65\t2\t105\t110\t10.1000/a_1\tWOS:000282053100002\t\n",
    "scopus": """Scopus
EXPORT DATE: 11 February 2025

Orlov D., Li Y.
AUTHOR FULL NAMES: Orlov, Denis (571); Li, Yu (572)
571; 572
Waves in Pipes
(2019) Acoustical Physics, 65 (2), pp. 105 - 110, Cited 7 times.
DOI: 10.1000/a_1
https://www.scopus.com/inward/record.uri?eid=2-s2.0-851&partnerID=40

REFERENCES: Ng A., Jets,
(2001) Science, 3, pp. 1-2
DOCUMENT TYPE: Article
SOURCE: Scopus
""",
    "scopus-table": "Authors,Author(s) ID,Title,Year,Source title,Volume,Issue,Page start,Page end,"
    "Cited by,Affiliations,Authors with affiliations,Funding Text 1,DOI,Source,EID\n"
    '"Orlov D., Li Y.",571;572;,Waves in Pipes,2019,Acoustical Physics,65,2,105,110,7,'
    '"Tomsk University; MIT","Orlov, D., Tomsk University; Li, Y., MIT",Thanks,More thanks,'
    "10.1000/a_1,Scopus,2-s2.0-851\n",
    "elibrary": f"""<journal><titleid>1</titleid><issn>2313-5980</issn>
<journalInfo lang="RUS"><title>Акустический журнал</title></journalInfo>
<journalInfo lang="ENG"><title>Acoustical Physics</title></journalInfo>
<issue><volume>65</volume><number>2</number><dateUni>2019</dateUni><articles><article>
<pages>105-110</pages><langPubl>ENG</langPubl><authors><author num="001" id="438">
<authorCodes><orcid>{ORCID}</orcid></authorCodes>
<individInfo lang="RUS"><surname>Орлов</surname><initials>Денис</initials></individInfo>
<individInfo lang="ENG"><surname>Orlov</surname><initials>Denis</initials>
<orgName>Tomsk University</orgName></individInfo></author>
<author><individInfo lang="ENG"><surname>Li</surname><initials>Yu</initials></individInfo></author>
</authors><artTitles><artTitle lang="RUS">Волны в трубах</artTitle>
<artTitle lang="ENG">Waves in Pipes</artTitle></artTitles><codes><doi>10.1000/a_1</doi></codes>
</article></articles></issue></journal>""",
    "amsbib": r"""\RBibitem{Orl19}
\by D.~Orlov, Y.~Li
\paper Waves in~Pipes % a remark
\jour Acoustical Physics \yr 2019 \vol 65 \issue 2 \pages 105--110
\crossref{https://doi.org/10.1000/a_1}
\transl
\jour Sound Letters \yr 2020 \vol 3 \pages 7--9
\crossref{https://doi.org/10.1000/b}
""",
}
_ITEM = {
    "author": [
        {"family": "Orlov", "given": "Denis", "ORCID": f"http://orcid.org/{ORCID}"}
        | {"affiliation": [{"name": "Tomsk University"}]},
        {"family": "Li", "given": "Yu"},
    ],
    "issued": {"date-parts": [["2019", 3]]},
    "volume": 65,
    "issue": "2",
    "page": "105–110",
    "DOI": "10.1000/a_1",
}
EXAMPLES["csl-json"] = json.dumps(
    [{**_ITEM, "title": "Waves in Pipes", "container-title": "Acoustical Physics"}]
)
_WORK = {"title": ["Waves in <i>Pipes</i>"], "container-title": ["Acoustical Physics"]}
EXAMPLES["crossref"] = json.dumps(
    {"message-type": "work", "message": {**_ITEM, **_WORK, "is-referenced-by-count": 7}}
)


def read(content):
    return list(read_file(io.BytesIO(content.encode() if isinstance(content, str) else content)))


def example(name):
    return read(EXAMPLES[name])[0].description


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_one_article_is_the_same_in_every_format(name, encoding):
    (entry,) = read(EXAMPLES[name].replace("\n", "\r\n").encode(encoding))
    d = entry.description
    assert (entry.format, d.title, d.venue) == (name, "Waves in Pipes", "Acoustical Physics")
    assert (d.year, d.volume, d.issue, d.pages, d.doi) == (
        2019,
        "65",
        "2",
        "105-110",
        "10.1000/a_1",
    )
    assert [(p.family, p.given[0]) for p in d.contributors] == [("Orlov", "D"), ("Li", "Y")]
    assert "Orlov" in entry.text
    assert not d.source


@pytest.mark.parametrize(
    "name", ["pubmed", "pubmed-xml", "wos", "wos-table", "elibrary", "crossref"]
)
def test_an_orcid_and_an_affiliation_go_to_their_own_author(name):
    orlov, li = example(name).contributors
    assert (orlov.ids["orcid"], orlov.affiliations) == (ORCID, ["Tomsk University"])
    assert (li.ids, li.affiliations) == ({}, [])


def test_indexes_ids_and_citation_counts_are_kept():
    wos = example("wos")
    assert (wos.identifiers, wos.citations) == ({"wos": ["WOS:000282053100002"]}, {"wos": 7})
    assert wos.contributors[0].ids["researcherid"] == "B-1234-2008"
    assert example("crossref").citations == {"crossref": 7}
    for scopus in map(example, ("scopus", "scopus-table")):
        assert (scopus.id, scopus.citations) == ("2-s2.0-851", {"scopus": 7})
        assert [person.ids["scopus"] for person in scopus.contributors] == ["571", "572"]
    assert example("scopus-table").contributors[1].affiliations == ["MIT"]


def test_an_orcid_goes_to_neither_of_two_namesakes():
    text = EXAMPLES["wos"].replace("Li, Yu", "Orlov, Dmitry")
    assert not any("orcid" in person.ids for person in read(text)[0].description.contributors)


def test_parallel_titles_names_and_translations_are_kept():
    d = example("elibrary")
    assert (d.parallel_titles, d.contributors[0].other_forms) == (
        ["Волны в трубах"],
        ["Орлов, Денис"],
    )
    (link,) = example("amsbib").links
    assert link.relation == "translated_as"
    assert link.details == {
        "venue": "Sound Letters",
        "year": "2020",
        "volume": "3",
        "pages": "7-9",
        "doi": "10.1000/b",
    }


def test_an_elibrary_list_of_publications():
    (entry,) = read(
        '<items><item id="55"><genre>статья в журнале</genre><yearpubl>2019</yearpubl>'
        "<cited>4</cited><source><journal><title>Механика</title></journal></source>"
        '<titles><title lang="RU">Волны</title></titles><authors><author><lastname>Орлов</lastname>'
        "<initials>Д.В.</initials><authorid>438</authorid></author></authors></item></items>"
    )
    d = entry.description
    assert (d.id, d.title, d.venue, d.year, d.citations) == (
        "55",
        "Волны",
        "Механика",
        2019,
        {"rsci": 4},
    )
    assert d.contributors[0].ids == {"rsci": "438"}


def test_the_excel_export_of_web_of_science():
    header = ["Publication Type", "Authors", "Article Title", "Source Title", "UT (Unique WOS ID)"]
    row = ["J", "Orlov, D; ATLAS Collaboration", "Waves", "Nature", "WOS:000282053100002"]
    (entry,) = read(b"".join(write_xlsx(header, [row])))
    d = entry.description
    assert (entry.format, d.id, d.organisations) == ("wos-table", row[4], ["ATLAS Collaboration"])


def test_biblatex_entries_inherit_from_parents_on_either_side():
    _, chapter, _, volume = read("""
        @mvbook{set, author = {Гегель, Георг}, title = {Сочинения}, publisher = {Мысль}}
        @inbook{part, crossref = {book}, title = {Глава}, pages = {5--9}}
        @collection{book, title = {Сборник}, editor = {Орлов, Д.}, year = 1999, crossref = {part}}
        @book{two, crossref = {set}, volume = 2}""")
    d = chapter.description
    assert (d.title, d.venue, d.year, d.contributors[0].role) == (
        "Глава",
        "Сборник",
        1999,
        "editor",
    )
    d = volume.description
    assert (d.full_title, d.publisher, d.links[0].relation) == ("Сочинения. 2", "Мысль", "set")


@pytest.mark.parametrize(
    ("names", "people", "bodies"),
    [
        ("{Barnes and Noble} and Ludwig van Beethoven", ["van Beethoven, Ludwig"], 1),
        (
            "King, Jr., Martin and Gabriel {García Márquez}",
            ["King, Martin", "García Márquez, Gabriel"],
            0,
        ),
        ("family=Meer, given=Jan, prefix=van der", ["van der Meer, Jan"], 0),
        ("Орлов Д.В., Жуков П.А.", ["Орлов, Д.В.", "Жуков, П.А."], 0),
    ],
)
def test_bibtex_names(names, people, bodies):
    d = read(f"@book{{title = {{T}}, author = {{{names}}}}}")[0].description
    assert ([p.heading for p in d.contributors], len(d.organisations)) == (people, bodies)


def test_a_remark_in_an_exported_table_is_no_record():
    entry, remark = read(EXAMPLES["scopus-table"] + "Checked by the department\n")
    assert (type(entry), type(remark)) == (Entry, Damaged)


def test_a_broken_item_does_not_spoil_the_next():
    for text in (
        "@book{a, title = {Open,\n@book{b, title = {Whole}}",
        '[{"id": 1}, {"title": "Whole", "DOI": ""}]',
        "\\bibitem{a} \\book Plain\n\\Bibitem{b} \\book Whole",
    ):
        broken, whole = read(text)
        assert isinstance(broken, Damaged)
        assert (whole.position, whole.description.title) == (2, "Whole")


@pytest.mark.parametrize("name", sorted(EXAMPLES.keys() - {"amsbib", "wos-table", "scopus-table"}))
def test_a_truncated_file_is_refused(name):
    text = EXAMPLES[name]
    whole = f"{text}\n" if name in ("pubmed", "scopus") else ""
    with pytest.raises(UnreadableFile, match="truncated"):
        read(whole + text[: text.rindex("110" if "110" in text else "105") + 2])


@pytest.mark.parametrize(
    "text",
    [
        "@book{a, title = " + "{" * 500 + "}" * 501,
        '{"DOI": "10.1000/a", "x": ' + "[" * 500 + "]" * 500 + "}",
        '{"DOI": "10.1000/a", "x": ' + "[" * 50_000 + "]" * 50_000 + "}",
    ],
    ids=["bibtex", "json", "json beyond the parser"],
)
def test_deep_nesting_is_refused(text):
    with pytest.raises(UnreadableFile, match="nested"):
        read(text)


@pytest.mark.parametrize("name", EXAMPLES)
@settings(max_examples=25)
@given(
    st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 20), st.text('{}[]"\\,;\n\t<@0', max_size=3)),
        max_size=4,
    )
)
def test_a_mutated_file_is_read_or_refused(name, edits):
    text = EXAMPLES[name]
    for share, length, insertion in edits:
        start = int(share * len(text))
        text = text[:start] + insertion + text[start + length :]
    with contextlib.suppress(UnreadableFile):
        positions = [item.position for item in read(text)]
        assert positions == list(range(1, len(positions) + 1))


def test_every_public_sample_is_read_in_full(shared_data):
    folder = shared_data / "formats"
    with (folder / "expected.csv").open(encoding="utf-8") as file:
        samples = [row for row in csv.DictReader(file) if row["kind"] == "publications"]
    assert samples
    for sample in samples:
        entries = [e for e in read((folder / sample["file"]).read_bytes()) if isinstance(e, Entry)]
        start = sample["sample_title_or_heading"][:20]
        assert len(entries) == int(sample["records"]), sample["file"]
        assert any(entry.description.title.startswith(start) for entry in entries), sample["file"]
