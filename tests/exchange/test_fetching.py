import base64
import gzip

import pytest

from union_catalog.exchange import fetching
from union_catalog.exchange.faults import Busy, Fault
from union_catalog.exchange.fetching import check_address, fetch


def test_only_http_and_https_are_fetched(serve, tmp_path):
    server = serve(lambda request: "hello")
    (tmp_path / "reply.xml").write_text("<a/>")
    for address in ((tmp_path / "reply.xml").as_uri(), server.url.replace("http", "ftp")):
        with pytest.raises(Fault, match="must begin with http"):
            fetch(address, seconds=5)
    assert not server.requests


@pytest.mark.parametrize("address", ["", "example.org/sru", "http://", "http://[x", "http://a:b"])
def test_malformed_addresses_are_refused(address):
    with pytest.raises(Fault, match="must begin with http"):
        check_address(address)


def test_an_address_holds_no_password():
    with pytest.raises(Fault, match="apart from the address"):
        check_address("https://reader:secret@example.org/")


def test_a_redirect_within_the_server_keeps_the_query_and_credentials(serve):
    def answer(request):
        return (
            "here"
            if request.path.startswith("/new")
            else (301, {"Location": "/new?" + request.path[2:]}, "")
        )

    server = serve(answer)
    assert fetch(server.url + "?db=x", {"q": "я"}, seconds=5, credentials=("a", "b")) == b"here"
    assert server.requests[1].params == {"db": "x", "q": "я"}
    assert (
        server.requests[1].headers["Authorization"] == f"Basic {base64.b64encode(b'a:b').decode()}"
    )


def test_a_redirect_to_another_server_or_scheme_is_not_followed(serve, tmp_path):
    other = serve(lambda request: "elsewhere")
    for place in (other.url, (tmp_path / "reply.xml").as_uri()):
        server = serve(lambda request, place=place: (302, {"Location": place}, ""))
        with pytest.raises(Fault, match="redirects to"):
            fetch(server.url, seconds=5, credentials=("a", "b"))
    assert not other.requests


def test_redirects_end(serve):
    server = serve(lambda request: (302, {"Location": "/again"}, ""))
    with pytest.raises(Fault, match="too many times"):
        fetch(server.url, seconds=5)


@pytest.mark.parametrize("packed", [False, True])
def test_replies_are_limited_in_size(serve, monkeypatch, packed):
    monkeypatch.setattr(fetching, "MAX_REPLY_BYTES", 1000)

    def answer(request):
        body = b"x" * int(request.params["n"])
        return (200, {"Content-Encoding": "gzip"}, gzip.compress(body)) if packed else body

    server = serve(answer)
    assert fetch(server.url, {"n": 1000}, seconds=5) == b"x" * 1000
    with pytest.raises(Fault, match="too large"):
        fetch(server.url, {"n": 100_000}, seconds=5)


@pytest.mark.parametrize("start", [b"HTTP/1.0 200 OK\r\nX-Slow: ", b"HTTP/1.0 200 OK\r\n\r\n"])
def test_a_reply_that_trickles_is_cut_off(serve, start):
    def answer(request):
        request.wfile.write(start)
        while not request.server.closing.wait(0.02):
            request.wfile.write(b"x")

    with pytest.raises(Fault, match="in time"):
        fetch(serve(answer).url, seconds=0.2)


def test_a_reply_that_stops_short_is_not_taken_for_whole(serve):
    server = serve(lambda request: (200, {"Content-Length": "100"}, "short"))
    with pytest.raises(Fault, match="broke off"):
        fetch(server.url, seconds=5)


@pytest.mark.parametrize(
    ("asked", "seconds"),
    [("120", 120), ("Mon, 01 Jan 2001 00:10:00 GMT", 600), ("soon", 300), ("9" * 30, 86400)],
)
def test_retry_after_is_read_by_the_servers_clock(serve, asked, seconds):
    headers = {"Retry-After": asked, "Date": "Mon, 01 Jan 2001 00:00:00 GMT"}
    with pytest.raises(Busy) as raised:
        fetch(serve(lambda request: (503, headers, "")).url, seconds=5)
    assert raised.value.seconds == seconds
