"""Triggers that note every change to what reports read.

Links are changed by bulk statements in many places. The database itself writes the note, in
the writer's transaction, so no writer has to remember reports and none can forget them.
Notes are only ever appended: writers never wait for each other over them.
"""

from typing import Any, NamedTuple

from django.db import connection, transaction

# Raise it when `facts` changes its layout or its rules: everything is then read again.
_VERSION = 1
_PREFIX = "reports_note_"
_LOCK = 0x55430007


class _Watch(NamedTuple):
    table: str
    event: str
    target: str
    when: str = "TRUE"


_WAS_LINKED, _IS_LINKED = "OLD.scientist_id IS NOT NULL", "NEW.scientist_id IS NOT NULL"
# Merges, corrections and source priorities all end in an update of the publication's row.
# New names are not watched, which would slow imports: they come with a new or changed description.
_WATCHES = (
    _Watch("catalog_publication", "INSERT", "NEW.id"),
    _Watch("catalog_publication", "UPDATE", "NEW.id"),
    _Watch("catalog_publication", "DELETE", "OLD.id"),
    _Watch("catalog_record", "UPDATE OF publication_id, description, verified_at", "NEW.id"),
    _Watch("catalog_contribution", "DELETE", "OLD.record_id", _WAS_LINKED),
    _Watch(
        "catalog_contribution",
        "UPDATE OF scientist_id, role",
        "NEW.record_id",
        f"{_WAS_LINKED} OR {_IS_LINKED}",
    ),
)
_TRIGGERS = {f"{_PREFIX}{_VERSION}_{number}": watch for number, watch in enumerate(_WATCHES)}


def is_tracking() -> bool:
    return _installed() == set(_TRIGGERS)


def lock_facts() -> None:
    """Take turns at writing blocks. On SQLite every transaction holds the one write lock."""
    if connection.vendor == "postgresql":
        _execute(f"SELECT pg_advisory_xact_lock({_LOCK})")


@transaction.atomic
def start_afresh() -> None:
    """Forget the stored facts, and note every publication as changed."""
    lock_facts()
    if not is_tracking():
        _drop_triggers()
        _create_tables()
        for name, watch in _TRIGGERS.items():
            _create_trigger(name, watch)
    _execute(
        "DELETE FROM reports_block",
        "DELETE FROM reports_change",
        "INSERT INTO reports_change (target) SELECT id FROM catalog_publication",
    )


def before_migrating(plan: Any = None, **_: Any) -> None:
    """A trigger would stand in the way of altering the columns that it names."""
    if plan:
        _drop_triggers()


def after_migrating(plan: Any = None, **_: Any) -> None:
    """`flush` ends here too, with no plan, having emptied the tables past the triggers."""
    present = set(connection.introspection.table_names())
    if all(watch.table in present for watch in _WATCHES) and (plan is None or not is_tracking()):
        start_afresh()


def _installed() -> set[str]:
    if connection.vendor == "postgresql":
        query = "SELECT tgname FROM pg_trigger WHERE pg_table_is_visible(tgrelid)"
    else:
        query = "SELECT name FROM sqlite_master WHERE type = 'trigger'"
    with connection.cursor() as cursor:
        cursor.execute(query)
        return {name for (name,) in cursor.fetchall() if name.startswith(_PREFIX)}


def _create_tables() -> None:
    is_sqlite = connection.vendor == "sqlite"
    serial, blob = ("integer", "blob") if is_sqlite else ("bigserial", "bytea")
    _execute(
        "DROP TABLE IF EXISTS reports_change",
        "DROP TABLE IF EXISTS reports_block",
        f"CREATE TABLE reports_change (id {serial} PRIMARY KEY, target bigint NOT NULL)",
        "CREATE INDEX reports_change_target ON reports_change (target)",
        "CREATE TABLE reports_block (id bigint PRIMARY KEY, "
        f"publications {blob}, duplicates {blob}, names {blob}, topics {blob})",
    )


def _create_trigger(name: str, watch: _Watch) -> None:
    head = f"CREATE TRIGGER {name} AFTER {watch.event} ON {watch.table} FOR EACH ROW"
    note = f"INSERT INTO reports_change (target) VALUES ({watch.target});"
    if connection.vendor == "postgresql":
        _execute(
            f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql "
            f"AS $$ BEGIN {note} RETURN NULL; END $$",
            f"{head} WHEN ({watch.when}) EXECUTE FUNCTION {name}()",
        )
    else:
        _execute(f"{head} WHEN {watch.when} BEGIN {note} END")


def _drop_triggers() -> None:
    is_sqlite = connection.vendor == "sqlite"
    for name in map(connection.ops.quote_name, _installed()):
        _execute(f"DROP TRIGGER {name}" if is_sqlite else f"DROP FUNCTION {name}() CASCADE")


def _execute(*statements: str) -> None:
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
