"""Three synthetic databases of different schemas whose records overlap, on any of three engines."""

import os
import sqlite3
import uuid
from contextlib import ExitStack, closing
from urllib.parse import unquote, urlsplit

import pytest

from tests.environment import unavailable
from tests.remote_servers import add_remote
from union_catalog.exchange.sql.mapping import read_mapping

ENGINES = [
    "sqlite",
    pytest.param("postgresql", marks=pytest.mark.server_mode),
    pytest.param("mysql", marks=pytest.mark.server_mode),
]
JOURNAL = """
    CREATE TABLE articles (id int, title text, authors text, year int, journal text, volume text,
        issue text, pages text);
    INSERT INTO articles VALUES
    (1, 'Численное моделирование волн цунами в прибрежной зоне', 'Королёв С.П., Яковлева Ю.П.',
        2005, 'Вычислительная физика', '10', '3', '45-58'),
    (2, 'Адаптивные сетки для уравнений мелкой воды. Часть 1', 'Королёв С.П.', 2007,
        'Вычислительная физика', '12', '1', '3-19'),
    (3, 'Адаптивные сетки для уравнений мелкой воды. Часть 2', 'Королёв С.П.', 2007,
        'Вычислительная физика', '12', '2', '20-37'),
    (4, 'Устойчивость разностных схем на 100% сетках', 'Селиванов А.А., O''Brien K.', 2003,
        'Вычислительная физика', '8', '4', '7-15')"""
STAFF = """
    CREATE TABLE works (work_no int, work_name text, printed date, outlet text, doi text);
    CREATE TABLE bylines (work_no int, person text);
    INSERT INTO works VALUES
    (71, 'ЧИСЛЕННОЕ МОДЕЛИРОВАНИЕ ВОЛН ЦУНАМИ В ПРИБРЕЖНОЙ ЗОНЕ', '2005-06-01',
        'Вычислительная физика', '10.5555/vf.2005.45'),
    (72, 'Адаптивные сетки для уравнений мелкой воды. Ч. I', '2007-02-01', 'Вычисл. физика', NULL),
    (73, 'Накат длинных волн на пологий откос', '2010-01-01', 'Физика океана', NULL);
    INSERT INTO bylines VALUES (71, 'Королев, Семен Петрович'), (71, 'Яковлева, Юлия Петровна'),
    (72, 'Королев, Семен Петрович'), (73, 'Королев, Семен Петрович')"""
STAFF_COLUMNS = "id=work_no title=work_name authors=people year=printed venue=outlet doi=doi"
WEB_COLUMNS = "id=code title=caption authors=who year=dated urls=href"
WEB = """
    CREATE TABLE links (code text, caption text, who text, dated text, href text);
    INSERT INTO links VALUES
    ('a', 'Численное моделировние волн цунами в прибрежной зоне', 'С.П. Королев, Ю.П. Яковлева',
        '2005 г.', 'https://example.org/tsunami.pdf'),
    ('b', 'Накат длинных волн на пологий откос', 'С.П. Королев', '2010', NULL)"""


@pytest.fixture
def sql_database(tmp_path):
    """`sql_database("mysql", script)`: `run(script)` for it, and a remote's settings."""
    with ExitStack() as stack:

        def create(engine, script):
            name = f"union_catalog_{uuid.uuid4().hex[:12]}"
            make = {"sqlite": _sqlite, "postgresql": _postgresql, "mysql": _mysql}[engine]
            execute, settings = make(stack, name, tmp_path)

            def run(statements):
                for statement in statements.split(";"):
                    execute(statement)

            run(script)
            return run, settings

        yield create


def _sqlite(stack, name, folder):
    database = stack.enter_context(closing(sqlite3.connect(folder / name, isolation_level=None)))
    return database.execute, {"address": f"sqlite://{folder / name}"}


def _postgresql(stack, name, folder):
    import psycopg

    if not os.environ.get("DATABASE_URL"):
        unavailable("set DATABASE_URL to test PostgreSQL")
    url = urlsplit(os.environ["DATABASE_URL"])

    def connect(database):
        address = url._replace(path=f"/{database}").geturl()
        return stack.enter_context(psycopg.connect(address, autocommit=True))

    server = connect("postgres")
    server.execute(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING 'UTF8' LOCALE 'C'")
    stack.callback(server.execute, f"DROP DATABASE {name} WITH (FORCE)")
    return connect(name).execute, _settings(url, name)


def _mysql(stack, name, folder):
    pymysql = pytest.importorskip("pymysql")
    if not os.environ.get("MYSQL_TEST_URL"):
        pytest.skip("set MYSQL_TEST_URL, such as mysql://root@127.0.0.1:3306, to test MySQL")
    url = urlsplit(os.environ["MYSQL_TEST_URL"])
    settings = _settings(url, name)
    login = {"user": settings["username"], "password": settings["password"], "autocommit": True}
    server = stack.enter_context(pymysql.connect(host=url.hostname, port=url.port or 3306, **login))
    cursor = server.cursor()
    cursor.execute(f"CREATE DATABASE {name} CHARACTER SET cp1251 COLLATE cp1251_bin")
    stack.callback(cursor.execute, f"DROP DATABASE {name}")
    server.select_db(name)
    return cursor.execute, settings


def _settings(url, name):
    return {
        "address": f"{url.scheme}://{url.netloc.rpartition('@')[2]}/{name}",
        "username": unquote(url.username or ""),
        "password": unquote(url.password or ""),
    }


def add_three_databases(sql_database, engines=("sqlite",) * 3):
    """The journal's has the usual column names and the highest priority."""
    joined = {
        "sqlite": "group_concat(person, '; ')",
        "postgresql": "array_agg(person)",
        "mysql": "GROUP_CONCAT(person SEPARATOR '; ')",
    }[engines[1]]
    staff = (
        f"SELECT w.*, (SELECT {joined} FROM bylines b WHERE b.work_no = w.work_no) AS people"
        " FROM works w"
    )
    described = [
        ("Journal", JOURNAL, "SELECT * FROM articles;", ""),
        ("Staff", STAFF, staff, STAFF_COLUMNS),
        ("Web", WEB, "SELECT * FROM links", WEB_COLUMNS),
    ]
    for rank, (engine, (name, script, query, lines)) in enumerate(
        zip(engines, described, strict=True)
    ):
        mapping = read_mapping(lines.replace(" ", "\n"))
        add_remote(
            "sql",
            name,
            priority=3 - rank,
            query=query,
            column_mapping=mapping and mapping.to_json(),
            **sql_database(engine, script)[1],
        )
