import socket

import pytest

from union_catalog.exchange import crossref as client
from union_catalog.exchange.crossref import BadReply, Unavailable, UnknownDoi, look_up

DOI = "10.5555/a"


def test_a_doi_in_any_form_is_described(crossref, monkeypatch):
    monkeypatch.setenv("CROSSREF_MAILTO", "library@example.org")
    crossref.add("10.5555/a#1/../b?c", "Tides", [("Orlov", "D. V.")], 2020, "Seas", volume="4")
    found = look_up("https://doi.org/10.5555/A#1/../b?c")
    assert (found.title, found.year, found.venue, found.volume) == ("Tides", 2020, "Seas", "4")
    assert crossref.requests == ["/works/10.5555%2Fa%231%2F..%2Fb%3Fc?mailto=library%40example.org"]


def test_an_unknown_doi_and_no_doi(crossref):
    with pytest.raises(UnknownDoi, match="does not know"):
        look_up(DOI)
    with pytest.raises(UnknownDoi, match="is not a DOI"):
        look_up("tides")
    assert len(crossref.requests) == 1


@pytest.mark.parametrize(
    ("status", "asked", "pause"), [(429, "7", 7), (429, "", 60), (503, "", 60)]
)
def test_a_busy_server_says_how_long_to_wait(crossref, status, asked, pause):
    crossref.reply(DOI, status, headers={"Retry-After": asked})
    with pytest.raises(Unavailable) as refusal:
        look_up(DOI)
    assert refusal.value.retry_after == pause


@pytest.mark.parametrize("body", [b"<html>", b"[]", b'{"message": 5}'])
def test_a_reply_that_is_no_work(crossref, body):
    crossref.reply(DOI, 200, body)
    with pytest.raises(BadReply, match="cannot be read"):
        look_up(DOI)


def test_limits_on_size_and_time(crossref, monkeypatch):
    crossref.add(DOI, "Tides" * 100)
    monkeypatch.setattr(client, "MAX_REPLY_BYTES", 100)
    with pytest.raises(BadReply, match="too large"):
        look_up(DOI)
    monkeypatch.setenv("CROSSREF_TIMEOUT", "0.05")
    crossref.answering.clear()
    with pytest.raises(Unavailable, match="in time"):
        look_up(DOI)


def test_an_alias_is_followed_on_the_same_server_only(crossref):
    crossref.add("10.5555/b", "Tides")
    crossref.reply(DOI, 301, headers={"Location": "/works/10.5555/b"})
    assert look_up(DOI).doi == "10.5555/b"
    other_name = crossref.url.replace("127.0.0.1", "localhost")
    for target in (f"{other_name}/works/10.5555/b", f"/works/{DOI}"):
        crossref.reply(DOI, 301, headers={"Location": target})
        with pytest.raises(BadReply):
            look_up(DOI)


def test_offline_and_switched_off(crossref, monkeypatch):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setenv("CROSSREF_URL", f"http://127.0.0.1:{deaf.getsockname()[1]}")
        with pytest.raises(Unavailable, match="cannot be reached"):
            look_up(DOI)
    monkeypatch.setenv("CROSSREF_URL", "")
    with pytest.raises(Unavailable, match="switched off"):
        look_up(DOI)
