from xml.sax.saxutils import escape

import pytest

from tests.remote_servers import dublin_core, marcxml, sru_reply
from union_catalog.exchange.answers import Wanted
from union_catalog.exchange.models import Remote
from union_catalog.exchange.searching import RemoteSearch

DIAGNOSTIC = (
    "<diagnostic><uri>info:srw/diagnostic/1/%s</uri><details>dc.title</details></diagnostic>"
)


def search(server, title="waves", author="", limit=50, **settings):
    remote = Remote(kind="sru", address=server.url, **settings)
    return RemoteSearch([remote], Wanted.typed(title, author), limit).answers()[0]


def titles(answer):
    return [entry.description.title for entry in answer.entries]


@pytest.mark.parametrize("version", ["1.1", "1.2", "2.0"])
def test_pages_are_counted_from_one(serve, version):
    def two_at_a_time(request):
        start = int(request.params["startRecord"])
        records = [marcxml(n, f"Book {n}") for n in range(start, min(start + 2, 6))]
        if version == "2.0":
            return sru_reply(
                records, 5, namespace="http://docs.oasis-open.org/ns/search-ws/sruResponse"
            )
        return sru_reply(records, 5)

    server = serve(two_at_a_time)
    answer = search(server, version=version)
    assert titles(answer) == [f"Book {n}" for n in range(1, 6)] and not answer.has_more
    assert [request.params["startRecord"] for request in server.requests] == ["1", "3", "5"]
    first = server.requests[0].params
    expected = (None, None) if version == "2.0" else (version, "searchRetrieve")
    assert (first.get("version"), first.get("operation")) == expected
    cut = search(server, version=version, limit=3)
    assert (len(cut.entries), cut.has_more, cut.total) == (3, True, 5)


def test_the_users_words_are_quoted(serve):
    server = serve(lambda request: sru_reply())
    search(server, r'why? or a"b\ *', "Орлов Д.В.", author_index="bath.name")
    assert server.requests[0].params["query"] == (
        r'dc.title = "why\?" and dc.title = "or" and dc.title = "a\"b\\" and bath.name = "Орлов"'
    )


def test_escaped_records_dublin_core_and_a_diagnostic_in_place_of_a_record(serve):
    records = [escape(marcxml(1, "Волны & ветер")), DIAGNOSTIC % 64, dublin_core(title="Прибой")]
    reply = '<?xml version="1.0" encoding="windows-1251"?>' + sru_reply(records)
    answer = search(serve(lambda request: reply.encode("cp1251")))
    assert (titles(answer), answer.unreadable, answer.fault) == (
        ["Волны & ветер", "Прибой"],
        1,
        None,
    )
    assert all(entry.description.id for entry in answer.entries)


@pytest.mark.parametrize(
    ("number", "records", "fault"),
    [
        (16, [], "The server reports: Unsupported index: dc.title"),
        (61, [], "None"),
        (80, [marcxml(1, "Book")], "None"),
    ],
)
def test_diagnostics_come_with_http_200(serve, number, records, fault):
    reply = sru_reply(records, more=f"<diagnostics>{DIAGNOSTIC % number}</diagnostics>")
    answer = search(serve(lambda request: reply))
    assert (str(answer.fault), len(answer.entries)) == (fault, len(records))


def test_a_failing_second_page_keeps_the_first(serve):
    replies = [sru_reply([marcxml(1, "Book")], 2), (500, {}, "")]
    answer = search(serve(lambda request: replies.pop(0)))
    assert titles(answer) == ["Book"] and "500" in str(answer.fault)


def test_a_server_that_ignores_the_position_gives_each_record_once(serve):
    answer = search(serve(lambda request: sru_reply([marcxml(1, "Book")], 900)), limit=3)
    assert titles(answer) == ["Book"]
