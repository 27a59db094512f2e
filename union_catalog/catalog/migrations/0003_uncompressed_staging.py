"""Staged batches live for minutes and are half compressed already: PostgreSQL need not try."""

from django.db import migrations


def storage(kind):
    def alter(apps, editor):
        if editor.connection.vendor == "postgresql":
            editor.execute(f"ALTER TABLE catalog_stagedbatch ALTER data SET STORAGE {kind}")

    return alter


class Migration(migrations.Migration):
    dependencies = [("catalog", "0002_search_index")]
    operations = [migrations.RunPython(storage("EXTERNAL"), storage("EXTENDED"))]
