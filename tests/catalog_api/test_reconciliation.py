import json
from urllib.parse import urlencode

import pytest

from dedup.curation import merge_by_hand
from linking.authorities.editing import create_authority
from linking.authorities.links import choose_authority
from union_catalog.catalog.models import Scientist
from union_catalog.exchange.models import Publishing
from union_catalog.formats.description import AuthorityDescription

FORM = "application/x-www-form-urlencoded"


@pytest.fixture(autouse=True)
def _switched_on(db):
    Publishing(pk=1, reconciliation=True, name="Test Library").save()


@pytest.fixture
def ask(client):
    """`ask("text", "type", year=2001)`: the candidates of one query."""

    def send(text, kind=None, **properties):
        query = {"query": text, "properties": [{"pid": k, "v": v} for k, v in properties.items()]}
        batch = {"q0": query | ({"type": kind} if kind else {})}
        reply = client.post("/reconcile", urlencode({"queries": json.dumps(batch)}), FORM)
        found = reply.json()["q0"]["result"]
        assert [c["score"] for c in found] == sorted((c["score"] for c in found), reverse=True)
        return found

    return send


def matches(candidates):
    return [candidate["id"] for candidate in candidates if candidate["match"]]


def authority(family, given, **more):
    return create_authority(AuthorityDescription(family=family, given=given, **more))


def test_every_address_of_the_manifest_works_across_origins(client, faculty):
    manifest = client.get("/reconcile").json()
    assert (manifest["versions"], manifest["name"]) == (["0.2"], "Test Library")
    assert [t["id"] for t in manifest["defaultTypes"]] == ["authority", "scientist", "publication"]
    services = [*manifest["suggest"].values(), manifest["extend"]["propose_properties"]]
    addresses = [service["service_url"] + service["service_path"] for service in services]
    entity = f"scientist-{faculty.zhukov.pk}"
    addresses += [manifest[name]["url"].replace("{{id}}", entity) for name in ("preview", "view")]
    replies = [client.get(address) for address in addresses]
    assert [reply.status_code for reply in replies] == [200] * 5 + [302]
    assert replies[-1]["Location"] == faculty.zhukov.get_absolute_url()
    replies += [client.options("/reconcile"), client.get("/reconcile?queries=[")]
    assert {reply["Access-Control-Allow-Origin"] for reply in replies} == {"*"}
    Publishing.objects.update(reconciliation=False)
    assert {client.get(address).status_code for address in [*addresses, "/reconcile"]} == {404}


def test_namesakes_among_authorities_match_only_when_told_apart(ask, add_record):
    elder = authority("Орлов", "Дмитрий Викторович", dates="1901-1970")
    younger = authority("Орлов", "Дмитрий Викторович", dates="1975-")
    only = authority("Жуковский", "Пётр Ильич", ids={"viaf": "12345"})
    for number in range(12):
        record = add_record(f"Оптика {number}", "Орлов, Дмитрий Викторович", year=2005)
        choose_authority(record.contributions.get().pk, younger.pk, None)
    found = ask("Орлов, Дмитрий Викторович", "authority")
    assert len(found) == 2 and matches(found) == []
    assert matches(ask("Орлов Дмитрий Викторович (1901–1970)")) == [f"authority-{elder.pk}"]
    assert matches(ask("Орлов Д. В.", "authority", dates="1975-")) == [f"authority-{younger.pk}"]
    for query in ("Zhukovskii, Petr Ilich", "https://viaf.org/viaf/12345", f"authority-{only.pk}"):
        assert matches(ask(query, "authority")) == [f"authority-{only.pk}"], query


def test_a_number_counts_only_in_its_own_scheme(ask):
    holder = authority("Жуков", "Пётр", ids={"idref": "12345"})
    assert ask("Петров, Иван", "authority", viaf="12345") == []
    assert ask("https://viaf.org/viaf/12345", "authority") == []
    assert matches(ask("12345", "authority")) == [f"authority-{holder.pk}"]


def test_namesakes_among_scientists_match_only_when_told_apart(ask, faculty):
    physicist, botanist = (f"scientist-{one.pk}" for one in (faculty.physicist, faculty.botanist))
    found = ask("Орлов Д. В.", "scientist")
    assert {candidate["id"] for candidate in found} == {physicist, botanist} and not matches(found)
    paper = {"coauthors": ["Жуков П. И."], "title": "Мхи тундры", "year": 2023.0}
    assert matches(ask("Orlov D. V.", ["scientist"], **paper)) == [botanist]
    assert matches(ask("", "scientist", orcid="orcid.org/0000-0002-1825-0097")) == [physicist]
    assert matches(ask("Орлов, Дмитрий Викторович", "scientist")) == [physicist]


def test_publications_by_title_reference_or_number(ask, add_record):
    facts = {"type": "article", "venue": "Оптика", "volume": "5", "pages": "10-19"}
    title = "Дифракция света на решётках"
    paper = add_record(title, "Орлов, Д. В.", year=2023, doi="10.1000/abc", **facts)
    add_record(title, "Смит, А.", year=1999)
    assert len(found := ask(title)) == 2 and matches(found) == []
    reference = f"Орлов Д. В. {title} // Оптика. 2023. Т. 5. С. 10–19."
    described = ask(title, authors={"id": "x", "name": "Орлов Д. В."}, year=2023, venue="Оптика")
    for found in (described, ask(reference), ask("https://doi.org/10.1000/ABC")):
        assert matches(found) == [f"publication-{paper.pk}"]
    assert matches(ask(title, authors="Орлов Д. В.", year=2019)) == []
    add_record(title, "Орлов, Д. В.", year=2023, source="unmerged", venue="Оптика")
    assert matches(ask(title, authors="Орлов Д. В.", year=2023)) == []


@pytest.mark.parametrize(
    "text", ["", "???", "1", "authority-999", pytest.param("я " * 3000, id="long")]
)
def test_a_strange_cell_finds_nothing(ask, text):
    assert ask(text, year="n/a", coauthors=[None, True, ""]) == []


@pytest.mark.parametrize(
    ("batch", "status"),
    [
        ({}, 200),
        ([], 400),
        ({"q": {}}, 400),
        ({"q": None}, 400),
        ({"q": {"query": "a", "limit": 0}}, 400),
        ({"q": {"query": "a", "type": "planet"}}, 400),
        ({"q": {"properties": [{"pid": "colour", "v": "red"}]}}, 400),
        ({str(number): {"query": "a"} for number in range(26)}, 413),
    ],
)
def test_malformed_batches(client, batch, status):
    assert client.get("/reconcile", {"queries": json.dumps(batch)}).status_code == status


def test_suggestions(client, faculty):
    def suggested(what, **query):
        return [
            one["name"] for one in client.get(f"/reconcile/suggest/{what}", query).json()["result"]
        ]

    assert suggested("entity", prefix="Яков", type="scientist") == ["Яковлева, Юлия Петровна"]
    everything = suggested("entity", prefix="Орлов")
    assert len(everything) == 7 and suggested("entity", prefix="Орлов", cursor=5) == everything[5:]
    assert suggested("entity", prefix=f"scientist-{faculty.zhukov.pk}") == ["Жуков, Пётр Ильич"]
    assert suggested("type", prefix="sci") == ["Scientist"]
    assert suggested("property", prefix="orc") == ["ORCID"]


def test_facts_are_fetched_even_by_a_merged_away_id(client, faculty):
    merge_by_hand(Scientist, faculty.physicist.pk, faculty.botanist.pk, None)
    old = f"scientist-{faculty.botanist.pk}"
    asked = {"ids": [old, "unknown"], "properties": [{"id": "orcid"}]}
    reply = client.post("/reconcile", urlencode({"extend": json.dumps(asked)}), FORM).json()
    assert reply == {
        "meta": [{"id": "orcid", "name": "ORCID"}],
        "rows": {old: {"orcid": [{"str": "0000-0002-1825-0097"}]}, "unknown": {"orcid": []}},
    }


def test_a_preview_may_be_framed_and_keeps_text_as_text(client, add_record):
    reply = client.get(f"/reconcile/preview/publication-{add_record('<b>Оптика</b>').pk}")
    assert "&lt;b&gt;Оптика" in reply.text and "X-Frame-Options" not in reply
    assert "frame-ancestors" not in reply["Content-Security-Policy"]
