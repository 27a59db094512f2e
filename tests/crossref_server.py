"""A local stand-in for Crossref."""

import json
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import pytest


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        doi = unquote(urlsplit(self.path).path).removeprefix("/works/")
        status, headers, body = self.server.replies.get(doi, (404, {}, b"Resource not found."))
        self.server.answering.wait(5)
        with suppress(OSError):  # the client may have given up
            self.send_response(status)
            for name, value in headers.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *args):
        pass


class _Server(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.requests, self.replies = [], {}
        self.answering = threading.Event()
        self.answering.set()

    def add(self, doi, title, authors=(), year=None, venue="", **fields):
        """Register a work; `authors` are (family, given), `fields` go by Crossref's names."""
        work = {
            "DOI": doi,
            "type": "journal-article",
            "title": [title],
            "author": [{"family": family, "given": given} for family, given in authors],
            "issued": {"date-parts": [[year]]},
            "container-title": [venue],
            **fields,
        }
        self.reply(doi, 200, json.dumps({"status": "ok", "message": work}).encode())

    def reply(self, doi, status, body=b"", headers=None):
        self.replies[doi] = (status, headers or {}, body)


@pytest.fixture
def crossref(monkeypatch):
    server = _Server()
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    monkeypatch.setenv("CROSSREF_URL", server.url)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield server
    server.answering.set()
    server.shutdown()
    server.server_close()
