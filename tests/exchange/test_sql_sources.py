import pytest
from django.db import connection

from tests.remote_servers import add_remote
from tests.sql_databases import ENGINES, JOURNAL
from union_catalog.catalog import hooks
from union_catalog.catalog.models import ImportProblem, Record
from union_catalog.exchange.answers import Wanted
from union_catalog.exchange.faults import Fault
from union_catalog.exchange.harvesting.starting import start_due_harvests, start_harvest
from union_catalog.exchange.models import Remote
from union_catalog.exchange.remotes import try_remote
from union_catalog.exchange.searching import RemoteSearch
from union_catalog.exchange.sql.connections import dialect_of, open_cursor
from union_catalog.jobs.local import run_here

SLOW = {
    "sqlite": "(WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x FROM n) SELECT sum(x) FROM n)",
    "postgresql": "length(pg_sleep(5)::text)",
    "mysql": "SLEEP(5)",
}
QUERY = "SELECT * FROM articles WHERE journal LIKE '%физика%' -- the journal's own"


def found(remote, title="", author="", limit=50):
    [answer] = RemoteSearch([remote], Wanted.typed(title, author), limit).answers()
    assert answer.fault is None
    return [int(entry.description.id) for entry in answer.entries] + ["…"] * answer.has_more


@pytest.mark.parametrize("engine", ENGINES)
def test_a_database_is_searched_within_its_limits(sql_database, engine):
    _, settings = sql_database(engine, JOURNAL)
    remote = Remote(kind="sql", query=QUERY, **settings)
    assert found(remote, author="КОРОЛЕВ Д.") == [1, 2, 3]
    assert found(remote, author="королёв", limit=1) == [1, "…"]
    assert found(remote, "цунами численного", "Яковлева") == [1]
    assert found(remote, "100%", "O'Brien") == [4]
    assert found(remote, author="Иванов") == []
    assert found(remote, "' OR 1=1; --") == found(remote, "ц_нами") == []

    with pytest.raises(Fault, match=r"(?i)read.?only|syntax"), open_cursor(remote, 5) as cursor:
        cursor.execute("DELETE FROM articles")
    for query, cause in (
        ("DELETE FROM articles", "The database reports"),
        ("SELECT * FROM missing", "missing"),
        ("SELECT id, year FROM articles", "Map one of the query's columns to title: id, year"),
    ):
        with pytest.raises(Fault, match=cause):
            try_remote(Remote(kind="sql", query=query, **settings))
    slow = Remote(
        kind="sql",
        query=f"SELECT title, {SLOW[engine]} AS id FROM articles",
        timeout=0.2,
        **settings,
    )
    with pytest.raises(Fault, match="in time"):
        try_remote(slow)
    assert found(remote, author="Королев") == [1, 2, 3]


@pytest.mark.server_mode
def test_a_function_in_the_query_cannot_write(sql_database):
    _, settings = sql_database("postgresql", f"{JOURNAL}; CREATE SEQUENCE numbers")
    with pytest.raises(Fault, match="read-only"):
        try_remote(
            Remote(kind="sql", query="SELECT title, nextval('numbers') FROM articles", **settings)
        )


@pytest.mark.parametrize("engine", ENGINES)
def test_a_scheduled_import_follows_the_database(db, sql_database, engine, run_jobs, monkeypatch):
    monkeypatch.setattr(hooks, "after_import", [])
    run, settings = sql_database(engine, JOURNAL)
    remote = add_remote("sql", "Journal", query=QUERY, every_hours=24, **settings)
    start_due_harvests()
    run_jobs()
    assert Record.objects.get(external_id="1").described.pages == "45-58"

    def harvest():
        job = run_here(start_harvest(remote.pk)).children.get()
        return {name: count for name, count in job.counts.items() if count}

    run(
        "UPDATE articles SET year = 2006 WHERE id = 1; DELETE FROM articles WHERE id = 2;"
        "INSERT INTO articles (id, title, journal) VALUES (5, 'Новая', 'физика'),"
        " (5, 'Повтор', 'физика'), (NULL, 'Без номера', 'физика')"
    )
    assert harvest() == {"new": 1, "changed": 1, "unchanged": 2, "deleted": 1, "damaged": 2}
    assert "Повтор" in bytes(ImportProblem.objects.earliest("position").raw).decode()

    run("DELETE FROM articles")
    assert harvest() == {} and Record.objects.count() == 4
    assert "were kept" in Remote.objects.get().warning["template"]


@pytest.mark.parametrize(
    "address",
    [
        "oracle://db/x",
        "mysql://db",
        "postgresql:///x",
        "sqlite://db/x",
        "mysql://a:b@db/x",
        "sqlite:///x?mode=rw",
    ],
)
def test_unusable_addresses_are_refused(address):
    with pytest.raises(Fault):
        dialect_of(address)


def test_a_missing_file_is_named_and_not_created(tmp_path):
    with pytest.raises(Fault, match="unable to open"):
        try_remote(Remote(kind="sql", address=f"sqlite://{tmp_path}/no.db", query="SELECT 1"))
    assert not list(tmp_path.iterdir())


def test_the_catalogues_own_file_is_no_source(db):
    if connection.vendor != "sqlite":
        pytest.skip("the catalogue is not in a file")
    address = f"sqlite://{connection.settings_dict['NAME']}"
    with pytest.raises(Fault, match="own database"):
        try_remote(Remote(kind="sql", address=address, query="SELECT 1"))


@pytest.mark.parametrize("engine", ENGINES[1:])
def test_a_refused_login_is_not_shown(sql_database, engine):
    settings = sql_database(engine, "SELECT 1")[1] | {"username": "nobody9", "password": "пароль9"}
    with pytest.raises(Fault, match="The database reports") as raised:
        try_remote(Remote(kind="sql", query="SELECT 1", **settings))
    assert "nobody9" not in str(raised.value) and "пароль9" not in str(raised.value)
