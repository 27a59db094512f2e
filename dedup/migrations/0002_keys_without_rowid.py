"""The keys' table is all primary key, so SQLite would keep each row twice: once as its index."""

from django.db import migrations

_COLUMNS = '"key", "rank", "record_id"'


def rebuild(options):
    def alter(apps, editor):
        if editor.connection.vendor != "sqlite":
            return
        editor.execute(
            'CREATE TABLE new_blockkey ("key" bigint NOT NULL, "rank" integer NOT NULL, '
            f'"record_id" bigint NOT NULL, PRIMARY KEY ({_COLUMNS})) {options}'
        )
        editor.execute(
            f"INSERT INTO new_blockkey SELECT {_COLUMNS} FROM dedup_blockkey ORDER BY {_COLUMNS}"
        )
        editor.execute("DROP TABLE dedup_blockkey")
        editor.execute("ALTER TABLE new_blockkey RENAME TO dedup_blockkey")

    return alter


class Migration(migrations.Migration):
    dependencies = [("dedup", "0001_initial")]
    operations = [migrations.RunPython(rebuild("WITHOUT ROWID"), rebuild(""))]
