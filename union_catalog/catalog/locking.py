"""Taking turns at changing which rows belong together."""

from django.db import connection

_GROUPS_LOCK = 0x55430001


def lock_groups(*, shared: bool = False) -> None:
    """Wait until no other transaction is regrouping; the lock ends with this transaction.

    Merges are short and rare beside reads, and one lock cannot deadlock with itself.
    A `shared` lock only keeps changes out; its holder must not go on to ask for the whole lock.
    """
    assert connection.in_atomic_block
    # On SQLite every transaction already holds the one write lock.
    if connection.vendor == "postgresql":
        function = "pg_advisory_xact_lock_shared" if shared else "pg_advisory_xact_lock"
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT {function}(%s)", [_GROUPS_LOCK])
