"""Read-only, time-limited connections to the three kinds of database, and how their SQL differs."""

import math
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, parse_qsl, unquote, urlsplit

from django.conf import settings

from union_catalog.exchange.faults import TOO_SLOW, Fault
from union_catalog.exchange.fetching import refuse_credentials
from union_catalog.exchange.models import Remote
from union_catalog.text.folding import fold
from union_catalog.text.messages import Message

_BAD_ADDRESS = Message(
    "The address must be postgresql://host/database, mysql://host/database "
    "or sqlite:///path/to/file."
)
_TLS_OPTIONS = {"postgresql": {"sslmode", "sslrootcert"}, "mysql": {"ssl_ca"}}
_SCHEMES = {"postgres": "postgresql", "mariadb": "mysql"}


@dataclass(frozen=True)
class Dialect:
    cursor: Callable[[Remote, SplitResult, float], AbstractContextManager[Any]]
    quote: str  # around a column's name
    percent: str  # how a statement with parameters spells "%"
    contains: str  # whether column {} has the parameter in it, in either case, with е for ё
    pattern: Callable[[str], str]  # that parameter, for a word of letters and digits


def dialect_of(address: str) -> Dialect:
    """Refuses an address that names no supported database."""
    try:
        parts = urlsplit(address)
        port = parts.port
    except ValueError:
        raise Fault(_BAD_ADDRESS) from None
    refuse_credentials(parts.netloc)
    scheme = _SCHEMES.get(parts.scheme, parts.scheme)
    has_server = bool(parts.hostname) and port != 0
    if scheme not in _DIALECTS or has_server == (scheme == "sqlite") or not parts.path.strip("/"):
        raise Fault(_BAD_ADDRESS)
    given = {name for name, _ in parse_qsl(parts.query)}
    if unknown := given - _TLS_OPTIONS.get(scheme, set()):
        raise Fault(Message("The address cannot have the option %(name)s.", {"name": min(unknown)}))
    return _DIALECTS[scheme]


@contextmanager
def open_cursor(remote: Remote, seconds: float) -> Iterator[Any]:
    """A cursor that streams the rows of one statement. The driver's errors become `Fault`s."""
    deadline = time.monotonic() + seconds
    try:
        with dialect_of(remote.address).cursor(remote, urlsplit(remote.address), seconds) as cursor:
            yield cursor
    except _DriverError as error:
        if time.monotonic() >= deadline:
            raise Fault(TOO_SLOW) from None
        text = str(error).strip().partition("\n")[0]
        for secret in filter(None, (remote.password, remote.username)):
            text = text.replace(secret, "…")
        raise Fault(Message("The database reports: %(text)s", {"text": text[:300]})) from None


class _DriverError(Exception):
    pass


@contextmanager
def _catching(*errors: type[Exception]) -> Iterator[None]:
    try:
        yield
    except errors as error:
        raise _DriverError(error.args[-1] if error.args else type(error).__name__) from None


@contextmanager
def _sqlite(remote: Remote, address: SplitResult, seconds: float) -> Iterator[Any]:
    path = Path("/", unquote(address.path).lstrip("/")).resolve()
    if path == Path(str(settings.DATABASES["default"]["NAME"])).resolve():
        raise Fault(Message("That is the catalogue's own database."))
    deadline = time.monotonic() + seconds
    with (
        _catching(sqlite3.Error),
        closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", seconds, uri=True)) as database,
    ):
        database.text_factory = bytes  # old files are not always UTF-8
        database.create_function("folded", 1, _folded, deterministic=True)
        database.set_progress_handler(lambda: time.monotonic() > deadline, 10_000)
        yield database.cursor()


def _folded(value: bytes | None) -> str:
    return fold(cell_text(value))


def cell_text(value: Any) -> str:
    if isinstance(value, list):  # an array in PostgreSQL
        return "; ".join(filter(None, map(cell_text, value)))
    if isinstance(value, bytes):
        try:
            value = value.decode()
        except UnicodeDecodeError:
            from union_catalog.formats.encodings import best_code_page

            value = value.decode(best_code_page(value), "replace")
    return "" if value is None else str(value).replace("\0", "").strip()


@contextmanager
def _postgresql(remote: Remote, address: SplitResult, seconds: float) -> Iterator[Any]:
    import psycopg

    options: dict[str, Any] = {
        **dict(parse_qsl(address.query)),
        "host": address.hostname,
        "port": address.port or 5432,
        "dbname": unquote(address.path[1:]),
        "user": remote.username,
        "password": remote.password,
        "connect_timeout": math.ceil(remote.timeout),
        "client_encoding": "utf8",
    }
    with _catching(psycopg.Error), closing(psycopg.connect(**options)) as database:
        database.read_only = True
        limit = str(math.ceil(seconds * 1000))
        database.execute("SELECT set_config('statement_timeout', %s, true)", [limit])
        with database.cursor("publications") as cursor:
            yield cursor


def _either_case(word: str) -> str:
    """A regular expression, because ILIKE knows no Cyrillic in a database with the C locale."""
    letters = ("её" if letter in "её" else letter for letter in word.lower())
    return "".join(f"[{each}{each.upper()}]" for each in letters)


@contextmanager
def _mysql(remote: Remote, address: SplitResult, seconds: float) -> Iterator[Any]:
    try:
        import pymysql
    except ImportError:
        raise Fault(
            Message("The MySQL driver is not installed: pip install 'union-catalog[mysql]'.")
        ) from None
    options: dict[str, Any] = {
        "host": address.hostname,
        "port": address.port or 3306,
        "database": unquote(address.path[1:]),
        "user": remote.username,
        "password": remote.password.encode(),
        "charset": "utf8mb4",
        "connect_timeout": remote.timeout,
        "read_timeout": seconds,
    }
    if authority := dict(parse_qsl(address.query)).get("ssl_ca"):
        options |= {"ssl_ca": authority, "ssl_verify_cert": True, "ssl_verify_identity": True}
    with (
        _catching(pymysql.Error, OSError),
        pymysql.connect(**options) as database,
        database.cursor(pymysql.cursors.SSCursor) as cursor,
    ):
        if "MariaDB" in database.get_server_info():
            cursor.execute("SET max_statement_time = %s", [seconds])
        else:
            cursor.execute("SET max_execution_time = %s", [math.ceil(seconds * 1000)])
        cursor.execute("SET group_concat_max_len = 1000000")  # or long bylines are cut short
        cursor.execute("START TRANSACTION READ ONLY")
        yield cursor


_DIALECTS = {
    "sqlite": Dialect(_sqlite, '"', "%", "instr(folded(CAST({} AS BLOB)), ?) > 0", fold),
    "postgresql": Dialect(_postgresql, '"', "%%", "CAST({} AS text) ~ %s", _either_case),
    "mysql": Dialect(
        _mysql,
        "`",
        "%%",
        "CONVERT({} USING utf8mb4) COLLATE utf8mb4_unicode_ci LIKE %s",
        "%{}%".format,
    ),
}
