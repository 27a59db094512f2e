import threading
from datetime import UTC, datetime, timedelta

import pytest
from django.db import OperationalError, connection, transaction
from django.utils import timezone
from lxml import etree
from oaipmh_scythe import Scythe

from dedup.curation import merge_by_hand, undo_step
from linking.authorities.editing import create_authority
from linking.authorities.linker import link_names
from linking.authorities.links import choose_authority
from union_catalog.catalog.models import Authority, Publication, Record
from union_catalog.catalog.storing import delete_entries
from union_catalog.exchange.models import Publishing
from union_catalog.exchange.oai import provider
from union_catalog.exchange.oai.items import settled_time
from union_catalog.formats.description import AuthorityDescription

NAMES = {"o": "http://www.openarchives.org/OAI/2.0/"}
LONG_AGO = datetime(2020, 1, 2, 3, 4, 5, 600, UTC)


@pytest.fixture
def books(add_record):
    Publishing(pk=1, oai_pmh=True, contact="desk@example.org", namespace="example.org").save()
    titles = ["Механика", "Optics & <lenses>", "Botany", "Algebra", "Geology"]
    stored = [
        add_record(t, "Orlov, D.", source="ab"[n % 2], type="book") for n, t in enumerate(titles)
    ]
    Publication.objects.update(updated_at=LONG_AGO)
    return stored


def name(record):
    return f"oai:example.org:{record.pk}"


def ask(client, query):
    return etree.fromstring(client.get(f"/oai?{query}").content)


def listed(client, query=""):
    """Whether each listed item is live, by its number."""
    reply = ask(client, f"verb=ListIdentifiers&metadataPrefix=oai_dc&{query}")
    return {
        int(header[0].text.rpartition(":")[2]): header.get("status") != "deleted"
        for header in reply.iterfind(".//o:header", NAMES)
    }


@pytest.mark.parametrize("path", ["/oai?verb=Identify", "/sru"])
def test_nothing_is_published_until_the_admin_says_so(client, db, path):
    assert client.get(path).status_code == 404


def test_a_real_harvester_takes_it_whole_and_incrementally(live_server, books, monkeypatch):
    monkeypatch.setenv("no_proxy", "localhost")
    monkeypatch.setattr(provider, "RECORDS_PER_PAGE", 2)
    kept, absorbed = books[:2]
    with Scythe(f"{live_server.url}/oai") as harvester:

        def changes():
            found = harvester.list_records(metadata_prefix="marc21", from_="2020-01-02T03:04:06Z")
            return {each.header.identifier: each.deleted for each in found}

        assert harvester.identify().deletedRecord == "persistent"
        assert [each.setName for each in harvester.list_sets()] == ["a", "b"]
        whole = list(harvester.list_records(metadata_prefix="oai_dc"))
        assert [each.metadata["title"] for each in whole] == [[b.described.title] for b in books]

        step = merge_by_hand(Publication, kept.pk, absorbed.pk, None)
        assert changes() == {name(kept): False, name(absorbed): True}
        assert len(harvester.get_record(name(kept), "marcxml").header.setSpecs) == 2

        Publication.objects.update(updated_at=LONG_AGO)
        undo_step(step.pk, None)
        assert changes() == {name(kept): False, name(absorbed): False}
        assert "lenses" in harvester.get_record(name(absorbed), "marc21").raw


def test_each_set_hears_of_the_deletion_of_what_it_held(client, books):
    first, second, third, _, fifth = (book.pk for book in books)
    in_a, in_b = (f"set=source-{book.source_id}&from=2021-01-01" for book in books[:2])
    merge_by_hand(Publication, first, second, None)
    assert listed(client, in_a) == {first: True}
    assert listed(client, in_b) == {first: True, second: False}
    delete_entries(Record, [first, fifth])
    assert listed(client, in_a) == {first: False, fifth: False}
    assert listed(client, in_b) == {first: False, second: True}
    assert listed(client)[third]
    gone = ask(client, f"verb=GetRecord&metadataPrefix=marc21&identifier=oai:example.org:{fifth}")
    assert gone.find(".//o:header", NAMES).get("status") == "deleted"
    assert gone.find(".//o:metadata", NAMES) is None


def test_a_set_hears_that_a_live_publication_has_left_it(client, books):
    first, second = (book.pk for book in books[:2])
    in_a, in_b = (f"set=source-{book.source_id}&from=2021-01-01" for book in books[:2])
    undo_step(merge_by_hand(Publication, first, second, None).pk, None)
    assert listed(client, in_b) == {first: False, second: True}
    assert listed(client, in_a) == {first: True}
    assert listed(client)[first]
    reply = ask(client, f"verb=ListRecords&metadataPrefix=oai_dc&{in_b}")
    [left] = reply.xpath(".//o:record[o:header/@status]", namespaces=NAMES)
    assert left.xpath(".//o:setSpec/text()", namespaces=NAMES) == [f"source-{books[1].source_id}"]
    assert left.find("o:metadata", NAMES) is None


def test_authority_links_move_datestamps(client, books):
    kept, absorbed = (
        create_authority(AuthorityDescription(family="Orlov", given="D.")) for _ in range(2)
    )
    name = books[2].contributions.get()
    choose_authority(name.pk, absorbed.pk, None)
    assert listed(client, "from=2021-01-01") == {books[2].pk: True}
    Publication.objects.update(updated_at=LONG_AGO)
    merge_by_hand(Authority, kept.pk, absorbed.pk, None)
    assert listed(client, "from=2021-01-01") == {books[2].pk: True}
    for changed in ({books[0].pk: True}, {}):  # the second run makes the same link
        Publication.objects.update(updated_at=LONG_AGO)
        link_names(books[0].contributions.all())
        assert listed(client, "from=2021-01-01") == changed


@pytest.mark.parametrize(
    ("period", "count"),
    [
        ("from=2020-01-02&until=2020-01-02", 5),
        ("from=2020-01-02T03:04:05Z&until=2020-01-02T03:04:05Z", 5),
        ("until=2020-01-02T03:04:04Z", 0),
        ("from=2020-01-03", 0),
        ("from=0001-01-01&until=9999-12-31", 5),
    ],
)
def test_both_ends_of_a_period_are_inclusive(client, books, period, count):
    assert len(listed(client, period)) == count


def test_a_change_during_a_harvest_skips_nothing(client, books, monkeypatch):
    monkeypatch.setattr(provider, "HEADERS_PER_PAGE", 2)
    given, seen, cursors = {"metadataPrefix": "oai_dc"}, [], []
    while all(given.values()):
        reply = etree.fromstring(client.post("/oai", {"verb": "ListIdentifiers", **given}).content)
        seen += [each.text for each in reply.iterfind(".//o:identifier", NAMES)]
        token = reply.find(".//o:resumptionToken", NAMES)
        given = {"resumptionToken": token.text}
        cursors.append(token.get("cursor"))
        delete_entries(Record, [books[0].pk])
    assert seen == [*map(name, books), name(books[0])]
    assert cursors == ["0", "2", "4"]


def test_errors_have_the_protocols_codes(client, books):
    listing = "verb=ListRecords&metadataPrefix=oai_dc"
    for query, code in {
        "": "badVerb",
        "verb=Identify&verb=Identify": "badVerb",
        "verb=Identify&set=x": "badArgument",
        "verb=Identify&%00=x": "badArgument",
        "verb=ListRecords": "badArgument",
        f"{listing}&metadataPrefix=oai_dc": "badArgument",
        f"{listing}&resumptionToken=x": "badArgument",
        f"{listing}&from=2020-13-01": "badArgument",
        f"{listing}&from=2021-01-01&until=2020-01-01": "badArgument",
        f"{listing}&from=2020-01-01&until=2021-01-01T00:00:00Z": "badArgument",
        f"{listing}&set=theses": "noRecordsMatch",
        "verb=ListRecords&metadataPrefix=mods": "cannotDisseminateFormat",
        "verb=ListRecords&resumptionToken=я:%00:x": "badResumptionToken",
        "verb=ListSets&resumptionToken=x": "badResumptionToken",
        "verb=ListMetadataFormats&identifier=oai:other.org:1": "idDoesNotExist",
        f"verb=ListMetadataFormats&identifier=oai:example.org:{'9' * 30}": "idDoesNotExist",
    }.items():
        date, request, error = ask(client, query)
        assert (etree.QName(date).localname, error.get("code")) == ("responseDate", code), query
        assert bool(request.attrib) == (code not in ("badVerb", "badArgument")), query


def test_a_list_takes_the_same_queries_at_any_length(client, books, add_record, count_queries):
    path = "/oai?verb=ListRecords&metadataPrefix=marc21"
    before = count_queries(client, path)
    add_record("One more", "Li, Yu")
    assert count_queries(client, path) == before


def test_a_harvester_is_asked_to_wait_while_the_database_is_locked(client, books, monkeypatch):
    def locked():
        raise OperationalError("database is locked")

    monkeypatch.setattr(provider.items, "settled_time", locked)
    response = client.get("/oai?verb=Identify")
    assert (response.status_code, response["Retry-After"]) == (503, "60")


def test_no_change_dated_before_a_reply_is_still_invisible(transactional_db, books):
    stamp, stamped, asked = [], threading.Event(), threading.Event()

    def write_slowly():
        with transaction.atomic():
            Publication.objects.update(language="eng")
            stamp.append(timezone.now())
            Publication.objects.update(updated_at=stamp[0])
            stamped.set()
            asked.wait(0.3)
        connection.close()

    writer = threading.Thread(target=write_slowly)
    writer.start()
    stamped.wait()
    reply_date = settled_time()
    is_visible = Publication.objects.filter(updated_at__gt=LONG_AGO + timedelta(1)).exists()
    asked.set()
    writer.join()
    assert is_visible or reply_date <= stamp[0]
