"""Keeping PostgreSQL's planner informed during bulk work."""

from django.db import connection

# Tables that have grown by half since they were last analysed, and are past a megabyte.
_OUTGROWN = """
    SELECT oid::regclass::text FROM pg_class
    WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
      AND pg_relation_size(oid) > GREATEST(1.5 * relpages, 128) * current_setting('block_size')::int
"""


def refresh_statistics() -> None:
    """Autovacuum may come too late; until then, look-ups by id scan whole tables."""
    if connection.vendor != "postgresql" or connection.in_atomic_block:
        return
    with connection.cursor() as cursor:
        cursor.execute(_OUTGROWN)
        for (table,) in cursor.fetchall():
            cursor.execute(f"ANALYZE (SKIP_LOCKED) {table}")
