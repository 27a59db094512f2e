from contextlib import suppress

import pytest
import sruthi
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from dedup.curation import merge_by_hand
from union_catalog.catalog.models import Publication
from union_catalog.exchange.models import Publishing
from union_catalog.exchange.sru import cql
from union_catalog.exchange.sru.diagnostics import Diagnostic


@pytest.fixture
def books(add_record):
    Publishing(pk=1, sru=True, name="Town library").save()
    return [
        add_record("Механика жидкостей", "Королёв, С. П.", year=2001, isbn=["0-306-40615-2"]),
        add_record("Fluid mechanics", "Orlov, D.", year=2005, language="eng"),
        add_record("Solid mechanics?", "Orlov, D.; Li, Yu", year=2010, doi="10.5555/S"),
    ]


def ask(client, **params):
    response = client.get("/sru", params)
    assert response.status_code == 200
    return etree.fromstring(response.content)


def test_an_independent_client_pages_through_and_reads_diagnostics(live_server, books, monkeypatch):
    monkeypatch.setenv("no_proxy", "localhost")
    address = f"{live_server.url}/sru"
    for version in ("1.1", "1.2"):
        client = sruthi.Client(address, maximum_records=1, record_schema="dc", sru_version=version)
        found = client.searchretrieve("dc.creator = orlov")
        assert found.count == 2
        assert [each["title"] for each in found] == ["Fluid mechanics", "Solid mechanics?"]
    explained = sruthi.explain(address)
    assert explained.database["title"] == "Town library"
    assert "creator" in explained.index["dc"] and set(explained.schema) == {"marcxml", "dc"}
    with pytest.raises(sruthi.SruError, match="Unsupported index"):
        sruthi.searchretrieve(address, "shelf = 1")


def test_queries_mean_what_cql_says(client, books):
    for query, expected in {
        "королев": [0],
        'dc.title all "ЖИДКОСТЬ механики"': [0],
        'title any "fluid solid"': [1, 2],
        "DC.Title = mech* AND author = li": [2],
        "mechanics not dc.creator = li": [1],
        "fluid or solid and li": [2],
        "fluid or (solid and li)": [1, 2],
        r'dc.title = "mechanics\?"': [1, 2],
        '"and"': [],
        "dc.title = orlov": [],
        "dc.date >= 2005": [1, 2],
        'dc.date within "2000 2005"': [0, 1],
        "dc.date <> 2005": [0, 2],
        "bath.isbn = 9780306406157": [0],
        'dc.identifier = "10.5555/s"': [2],
        "dc.language = en": [1],
        f"rec.id = {books[1].pk}": [1],
        "cql.allRecords = 1": [0, 1, 2],
        "fluid" + " or x1 not x2" * 12: [1],
        "x1 or (fluid not (" * 9 + "x2" + "))" * 9: [1],
    }.items():
        reply = ask(client, query=query)
        assert reply.find("{*}diagnostics") is None, query
        numbers = [int(each.text) for each in reply.iterfind(".//{*}controlfield[@tag='001']")]
        assert numbers == [books[n].pk for n in expected], query


def test_faults_are_diagnostics(client, books):
    for params, number in [
        ({"operation": "scan"}, 4),
        ({"version": "3.0"}, 5),
        ({"startRecord": "0"}, 6),
        ({"maximumRecords": "many"}, 6),
        ({"query": ""}, 7),
        ({"colour": "red"}, 8),
        ({"query": '"open'}, 10),
        ({"query": "a and"}, 10),
        ({"query": "(" * 900 + "a" + ")" * 900}, 13),
        ({"query": "title < a"}, 19),
        ({"query": "title =/stem a"}, 20),
        ({"query": 'title = ""'}, 27),
        ({"query": "me?h"}, 28),
        ({"query": "dc.date = soon"}, 36),
        ({"query": " or ".join("a" * 40)}, 38),
        ({"query": "a prox b"}, 39),
        ({"startRecord": "3"}, 61),
        ({"recordSchema": "mods"}, 66),
        ({"recordPacking": "json"}, 71),
        ({"query": "a sortBy title"}, 80),
    ]:
        reply = ask(
            client, **{"version": "1.2", "operation": "searchRetrieve", "query": "orlov", **params}
        )
        assert reply.findtext(".//{*}uri") == f"info:srw/diagnostic/1/{number}", params


def test_version_two_with_escaped_records(client, books):
    reply = ask(client, query="orlov", startRecord=2, recordXMLEscaping="string")
    assert etree.QName(reply).namespace == "http://docs.oasis-open.org/ns/search-ws/sruResponse"
    assert reply.findtext(".//{*}recordPosition") == "2"
    assert reply.find("{*}nextRecordPosition") is None
    assert "Solid mechanics?" in "".join(
        etree.fromstring(reply.findtext(".//{*}recordData")).itertext()
    )


def test_a_merged_publication_is_counted_once(client, books):
    merge_by_hand(Publication, books[1].pk, books[2].pk, None)
    reply = ask(client, query="cql.allRecords = 1", maximumRecords=0)
    assert (reply.findtext("{*}numberOfRecords"), reply.find("{*}records")) == ("2", None)


@given(st.text('aя \\"*?^()=\n', max_size=200))
def test_a_quoted_term_is_only_ever_that_term(text):
    clause = cql.parse(f"dc.title = {cql.quote(text)}")
    assert (clause.index, cql.unescape(clause.term)) == ("dc.title", text)


@given(st.lists(st.sampled_from(['"', "\\", "(", ")", "=", "/", "and", "a", " ", ">", "sortby"])))
def test_any_query_is_parsed_or_diagnosed(pieces):
    with suppress(Diagnostic):
        assert isinstance(cql.parse("".join(pieces)), cql.Clause | cql.Boolean)
