import html
import json

import pytest

from tests.formats.marc.samples import read, titles
from union_catalog.formats.entries import UnreadableFile
from union_catalog.formats.marc.record import Field

LEADER = "00000nam a2200000 i 4500"
FIELDS = [Field("001", data="7"), Field("245", "1 ", (("a", "Мир & $5"), ("c", "Лев")))]


def xml(title="Мир &amp; $5", prefix="", attributes=""):
    text = (
        f'<record{attributes}><leader>{LEADER}</leader><controlfield tag="001">7</controlfield>'
        f'<datafield tag="245" ind1="1" ind2=" "><subfield code="a">{title}</subfield>'
        '<subfield code="c">Лев</subfield></datafield></record>'
    )
    return text.replace("<", f"<{prefix}").replace(f"<{prefix}/", f"</{prefix}")


def as_json(title="Мир & $5"):
    subfields = [{"a": title}, {"c": "Лев"}]
    fields = [{"001": "7"}, {"245": {"ind1": "1", "ind2": " ", "subfields": subfields}}]
    return json.dumps({"fields": fields, "leader": LEADER}, ensure_ascii=False)


def sru(data):
    return f"<response><record><recordData>{data}</recordData></record></response>"


CARRIERS = {
    "bare": xml(),
    "slim": f'<collection xmlns="http://www.loc.gov/MARC21/slim">{xml()}</collection>',
    "exchange": f'<x:collection xmlns:x="info:lc/xmlns/marcxchange-v2">'
    f"{xml(prefix='x:')}</x:collection>",
    "sru": sru(xml()),
    "sru string": sru(html.escape(xml())),
    "oai": '<OAI-PMH><record><header status="deleted"/></record>'
    f"<record><header/><metadata>{xml()}</metadata></record></OAI-PMH>",
    "comment": f"<collection><!-- {xml('Old')} -->{xml()}</collection>",
    "ampersand": xml("Мир & $5\x0b"),
    "declaration": '<?xml version="1.0" encoding="ISO-8859-1"?>\n' + xml(),
    "json": as_json(),
    "json wrapped": f'{{"total": 1, "records": [{as_json()}]}}',
    "mrk": f"=LDR  {LEADER}\n=001  7\n=245  1\\$aМир & {{dollar}}5$cЛев\n",
    "aleph": f"000000007 LDR   L {LEADER.replace(' ', '^')}\n000000007 001   L 7\n"
    "000000007 2451  L $$aМир & $5$$cЛев\n",
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("carrier", CARRIERS)
def test_every_carrier_gives_the_same_record(carrier, encoding):
    (entry,) = read(CARRIERS[carrier].replace("\n", "\r\n").encode(encoding))
    assert (entry.marc.leader, entry.marc.fields) == (LEADER, FIELDS)


@pytest.mark.parametrize(
    "text",
    [
        f"<collection>{xml('A')}{xml('<b>')}{xml('C')}</collection>",
        f"<collection>{xml('A')}{xml('B')[:-30]}{xml('C')}</collection>",
        f'[{as_json("A")}, {{"leader": "", "fields": 5}}, {as_json("C")}]',
        f'{as_json("A")}\n{{"leader": oops}}\n{as_json("C")}\n',
        "=LDR  x\n=245  00$aA\n\n=LDR  x\n=?\n\n=LDR  x\n=245  00$aC\n",
        "000000001 24500 L $$aA\n000000002 24500 L $$aB\nrubbish\n000000003 24500 L $$aC",
        "#200: ^AA\n*****\nrubbish\n*****\n#200: ^AC\n*****\n",
    ],
)
def test_a_damaged_record_costs_only_itself(text):
    assert titles(text) == ["A", None, "C"]


@pytest.mark.parametrize(
    "text", [f"<collection>{xml()}", f"<collection>{xml()}{xml()[:90]}", f"[{as_json()},"]
)
def test_truncated_files_are_refused(text):
    with pytest.raises(UnreadableFile, match="truncated"):
        read(text)


@pytest.mark.parametrize(
    ("one", "whole"), [(xml, "<collection>{}</collection>"), (as_json, "[{}]")]
)
def test_records_that_straddle_chunks(one, whole):
    wanted = [f'Book "{number}" \\ {{{"x" * (number % 97)}' for number in range(900)]
    assert titles(whole.format(",".join(map(one, wanted)))) == wanted


def test_xml_entities_are_never_expanded(tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("secret")
    with pytest.raises(UnreadableFile, match="entities"):
        read(f'<!DOCTYPE record [<!ENTITY x SYSTEM "{secret.as_uri()}">]>{xml("&x;")}')


def test_marcxchange_embedded_data():
    (entry,) = read(
        '<record><datafield tag="200"><subfield code="a">Т. 2</subfield></datafield>'
        '<datafield tag="461"><embeddeddata><controlfield tag="001">9</controlfield>'
        '<datafield tag="200" ind1="1"><subfield code="a">Сочинения</subfield></datafield>'
        "</embeddeddata></datafield></record>"
    )
    assert (entry.description.full_title, entry.description.links[0].id) == ("Сочинения. Т. 2", "9")


def test_mnemonics():
    text = "=LDR  x\n=001  RU\\NLR\\1\\\n"
    text += "=245  00$a{Lstrok}{acute}od{acute}z {eacute} {U+0416} {set} {12}"
    (entry,) = read(text)
    assert (entry.description.id, entry.description.title) == (r"RU\NLR\1", "Łódź é Ж {set} {12}")


def test_an_irbis_volume_takes_its_sets_title_and_author():
    (entry,) = read(
        "#920: SPEC\n#903: Ш-1\n#200: ^VКн. 3\n#461: ^CСочинения^GНаука^DМосква\n#210: ^D1998\n"
        "#961: ^ZДА^AШукшин^BВ. М.^GВасилий Макарович\n#215: ^A528\n#1119: guid\n*****\n"
    )
    volume = entry.description
    assert (volume.id, volume.full_title, volume.publisher) == ("Ш-1", "Сочинения. Кн. 3", "Наука")
    assert (volume.contributors[0].heading, volume.pages) == ("Шукшин, Василий Макарович", "528 с.")
    assert {found.first("a") for found in entry.marc.tagged("886")} >= {"461", "961", "1119"}


def test_an_irbis_article():
    (entry,) = read(
        "#920: ASP\n#200: ^AСтатья\n#463: ^CВестник^J1992^V37^H3/4^S10-15\n#963: ^I0130-2698\n"
        "#331: О чём она\n*****"
    )
    item = entry.description
    assert (item.type, item.venue, item.year, item.issn) == (
        "article",
        "Вестник",
        1992,
        ["0130-2698"],
    )
    assert (item.volume, item.issue, item.pages, item.abstract) == (
        "37",
        "3/4",
        "10-15",
        "О чём она",
    )


@pytest.mark.parametrize(
    "text",
    [
        "=LDR  00000nz  a2200000n  4500\n=100  1\\$aБлок, Александр\n",
        "=001  1\n=100  1\\$aБлок, Александр\n",
        "000000001 LDR   L -----nz--a22-----n--4500\n000000001 1001  L $$aБлок, Александр",
        '{"leader": "00000nx  a2200000   450 ", "fields": [{"200": {"subfields": '
        '[{"a": "Блок"}, {"b": "Александр"}]}}]}',
        "#210: ^AБлок^BА.^GАлександр\n#920: ATHRA\n*****\n",
    ],
)
def test_authority_records_in_each_carrier(text):
    (entry,) = read(text)
    assert (entry.description.kind, entry.description.heading) == ("person", "Блок, Александр")
