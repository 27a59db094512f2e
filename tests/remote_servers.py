"""Stand-ins for remote sources on loopback, and the synthetic replies that they give."""

import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit
from xml.sax.saxutils import escape

import pytest

from union_catalog.exchange.models import Remote
from union_catalog.exchange.remotes import save_remote


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.params = dict(parse_qsl(urlsplit(self.path).query))
        self.server.requests.append(self)
        with suppress(OSError):  # the client may have given up
            reply = self.server.answer(self)
            if reply is None:
                return
            status, headers, body = reply if isinstance(reply, tuple) else (200, {}, reply)
            self.send_response_only(status)
            for name, value in headers.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body.encode() if isinstance(body, str) else body)

    def log_message(self, *args):
        pass


@pytest.fixture
def serve(monkeypatch):
    """`serve(answer)`: a server with `.url` and `.requests`, each with `.params` and `.headers`.

    `answer(request)` gives a body, or (status, headers, body), or None if it wrote its own reply.
    To be slow it waits on `request.server.closing`.
    """
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    servers = []

    def start(answer):
        server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        server.answer, server.requests, server.closing = answer, [], threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        servers.append(server)
        return server

    yield start
    for server in servers:
        server.closing.set()
        server.shutdown()
        server.server_close()


def add_remote(kind, name, address, priority=None, **settings):
    remote = Remote(kind=kind, address=address, **settings)
    save_remote(remote, name, priority)
    return remote


def marcxml(number, title, author="Orlov, Dmitri", year=2001, isbn=""):
    fields = [("020", "a", isbn), ("100", "a", author), ("245", "a", title), ("260", "c", year)]
    return (
        '<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>'
        f'<controlfield tag="001">{number}</controlfield>'
        + "".join(
            f'<datafield tag="{tag}" ind1="1" ind2="0">'
            f'<subfield code="{code}">{escape(str(text))}</subfield></datafield>'
            for tag, code, text in fields
            if text
        )
        + "</record>"
    )


def dublin_core(**elements):
    body = "".join(f"<dc:{name}>{escape(text)}</dc:{name}>" for name, text in elements.items())
    return f'<dc xmlns:dc="http://purl.org/dc/elements/1.1/">{body}</dc>'


def sru_reply(records=(), total=None, more="", namespace="http://www.loc.gov/zing/srw/"):
    listed = "".join(f"<record><recordData>{data}</recordData></record>" for data in records)
    return (
        f'<searchRetrieveResponse xmlns="{namespace}">'
        f"<numberOfRecords>{len(records) if total is None else total}</numberOfRecords>"
        f"<records>{listed}</records>{more}</searchRetrieveResponse>"
    )
