"""The last id that a table has given out. History names deleted rows, so none is given twice."""

from django.db import connection, models


def last_id(table: type[models.Model]) -> int:
    if not table._meta.auto_field:
        return 0
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            statement = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
            cursor.execute(statement, [table._meta.db_table, table._meta.auto_field.column])
        else:
            statement = "SELECT MAX(seq) FROM sqlite_sequence WHERE name = %s"
            cursor.execute(statement, [table._meta.db_table])
        return cursor.fetchone()[0] or 0


def set_last_id(table: type[models.Model], value: int) -> None:
    if not (value and table._meta.auto_field):
        return
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            statement = "SELECT setval(pg_get_serial_sequence(%s, %s), %s)"
            cursor.execute(statement, [table._meta.db_table, table._meta.auto_field.column, value])
        else:
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table._meta.db_table])
            cursor.execute(
                "INSERT INTO sqlite_sequence VALUES (%s, %s)", [table._meta.db_table, value]
            )
