"""Writing many rows without building a model instance for each.

`bulk_create` spends longer preparing values than the database does storing them. Rows here
are tuples in the order of `fields`; a JSON field takes Python data.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from typing import Any, TypeVar

import orjson
from django.db import connection, models
from django.db.models.expressions import RawSQL

Item = TypeVar("Item")
Row = Sequence[Any]
_GROUP = 50
_NOT_PLAIN = (models.DateField, models.DecimalField, models.DurationField, models.UUIDField)


def batched(items: Iterable[Item], size: int = 2000) -> Iterator[list[Item]]:
    """Lists short enough for one `__in` look-up on either database."""
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def compact_json(value: Any) -> bytes:
    """For JSON that waits in memory: orjson's own result holds on to 8 KB, however short it is."""
    return bytes(memoryview(orjson.dumps(value)))


def id_list(numbers: Iterable[int | None]) -> RawSQL:
    """For `__in`. Django takes longer to prepare a thousand parameters than the look-up takes."""
    listed = str([int(n) for n in numbers if n is not None])[1:-1]
    return RawSQL(listed or "SELECT 0 WHERE 1 = 0", ())


def text_list(texts: Sequence[str]) -> RawSQL:
    """As `id_list`, for a batch of texts. They go as parameters, which Django leaves alone here."""
    return RawSQL(",".join(["%s"] * len(texts)) or "SELECT '' WHERE 1 = 0", texts)


def id_batches(numbers: Iterable[int]) -> Iterator[RawSQL]:
    """`batched`, each batch as an `id_list`."""
    return map(id_list, batched(numbers))


def reserve_ids(model: type[models.Model], count: int) -> list[int]:
    """Primary keys, never used before, for rows to be inserted now or later."""
    assert connection.in_atomic_block, "SQLite's write lock is what reserves the keys"
    if not count:
        return []
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT pg_get_serial_sequence(%s, 'id')", [table])
            sequence = cursor.fetchone()[0]
            cursor.execute("SELECT nextval(%s) FROM generate_series(1, %s)", [sequence, count])
            return sorted(pk for (pk,) in cursor.fetchall())
        cursor.execute("SELECT COALESCE(MAX(seq), 0) FROM sqlite_sequence WHERE name = %s", [table])
        last = cursor.fetchone()[0]
        cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
        cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, last + count])
    return list(range(last + 1, last + 1 + count))


def insert_rows(model: type[models.Model], fields: Sequence[str], rows: Iterable[Row]) -> None:
    """Insert rows; the fields that are not named get their defaults."""
    named = _fields(model, fields)
    if not (adapted := _adapted(named, rows)):
        return
    others = [f for f in model._meta.concrete_fields if f not in named and not f.primary_key]
    blank = model()
    [defaults] = _adapted(others, [[field.pre_save(blank, add=True) for field in others]])
    columns = ", ".join(_column(field) for field in (*named, *others))
    target = f"{connection.ops.quote_name(model._meta.db_table)} ({columns})"
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with connection.wrap_database_errors, cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in adapted:
                    copy.write_row((*row, *defaults))
        else:
            _insert_in_groups(cursor, target, adapted, defaults)


def _insert_in_groups(cursor: Any, target: str, rows: Sequence[Row], defaults: Row) -> None:
    """SQLite pays for each statement and each value, so rows share both where they can.

    OR FAIL leaves undoing to the transaction. Otherwise every statement would first copy
    each page that it touches to a journal of its own.
    """
    places = f"({', '.join(['%s'] * len(rows[0]))})"
    head = f"INSERT OR FAIL INTO {target} SELECT *{', %s' * len(defaults)} FROM (VALUES"
    whole = len(rows) - len(rows) % _GROUP
    for size, part in ((_GROUP, rows[:whole]), (1, rows[whole:])):
        if part:
            groups = (list(chain(defaults, *group)) for group in batched(part, size))
            cursor.executemany(f"{head} {', '.join([places] * size)})", groups)


def update_rows(model: type[models.Model], fields: Sequence[str], rows: Iterable[Row]) -> None:
    """Update rows; each holds the values of `fields` and then its primary key."""
    named = _fields(model, fields)
    if not (adapted := _adapted(named, rows)):
        return
    table = connection.ops.quote_name(model._meta.db_table)
    changes = ", ".join(f"{_column(field)} = %s" for field in named)
    with connection.cursor() as cursor:
        cursor.executemany(
            f"UPDATE {table} SET {changes} WHERE {_column(model._meta.pk)} = %s", adapted
        )


def _fields(model: type[models.Model], names: Sequence[str]) -> list[Any]:
    return [model._meta.get_field(name) for name in names]


def _column(field: Any) -> str:
    return connection.ops.quote_name(field.column)


def _json(value: Any) -> str:
    return orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY).decode()


def _adapted(fields: Sequence[models.Field], rows: Iterable[Row]) -> list[Row]:
    adapters: list[tuple[int, Callable[[Any], Any]]] = []
    for place, field in enumerate(fields):
        if isinstance(field, models.JSONField):
            adapters.append((place, _json))
        elif isinstance(field, models.DateTimeField):
            adapters.append((place, connection.ops.adapt_datetimefield_value))
        elif isinstance(field, _NOT_PLAIN):
            adapters.append((place, partial(field.get_db_prep_save, connection=connection)))
    if not adapters:
        return list(rows)
    adapted: list[Any] = list(map(list, rows))
    for place, adapt in adapters:
        for row in adapted:
            if row[place] is not None:
                row[place] = adapt(row[place])
    return adapted
