"""Keeping PostgreSQL's planner informed during bulk work."""

from django.db import connection

# Tables that have grown by half since they were last analysed, and are past a megabyte.
_OUTGROWN = """
    SELECT oid::regclass::text FROM pg_class
    WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
      AND pg_relation_size(oid) > GREATEST(1.5 * relpages, 128) * current_setting('block_size')::int
"""
# Tables past ten megabytes, under nine tenths of whose pages are known to hold only live rows.
_CHURNED = """
    SELECT oid::regclass::text FROM pg_class
    WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
      AND pg_relation_size(oid) / current_setting('block_size')::int
          > GREATEST(relallvisible / 0.9, 1280)
"""


def refresh_statistics() -> None:
    """Autovacuum may come too late; until then, look-ups by id scan whole tables."""
    _maintain("ANALYZE", _OUTGROWN)


def vacuum_churned() -> None:
    """After a large load. Until a vacuum, no query can be answered from an index alone."""
    _maintain("VACUUM", _CHURNED)


def _maintain(command: str, tables_query: str) -> None:
    if connection.vendor != "postgresql" or connection.in_atomic_block:
        return
    with connection.cursor() as cursor:
        cursor.execute(tables_query)
        for (table,) in cursor.fetchall():
            cursor.execute(f"{command} (SKIP_LOCKED) {table}")
