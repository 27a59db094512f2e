"""The full-text index has no model, because each database has its own kind."""

from django.db import migrations

STATEMENTS = {
    "postgresql": [
        "CREATE TABLE catalog_search (id bigint PRIMARY KEY, words tsvector NOT NULL)",
        "CREATE INDEX catalog_search_words ON catalog_search USING gin (words)",
    ],
    "sqlite": [
        "CREATE VIRTUAL TABLE catalog_search USING fts5("
        "title, author, other, tokenize='ascii', detail='column', columnsize=0)"
    ],
}


def create(apps, editor):
    for statement in STATEMENTS[editor.connection.vendor]:
        editor.execute(statement)


def drop(apps, editor):
    editor.execute("DROP TABLE catalog_search")


class Migration(migrations.Migration):
    dependencies = [("catalog", "0001_initial")]
    operations = [migrations.RunPython(create, drop)]
