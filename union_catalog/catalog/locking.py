"""Taking turns at changing which rows belong together."""

from django.db import connection

_GROUPS_LOCK = 0x55430001


def lock_groups() -> None:
    """Wait until no other transaction is regrouping; the lock ends with this transaction.

    Merges are short and rare beside reads, and one lock cannot deadlock with itself.
    """
    assert connection.in_atomic_block
    # On SQLite every transaction already holds the one write lock.
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_GROUPS_LOCK])
