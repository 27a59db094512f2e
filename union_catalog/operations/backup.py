"""The whole catalogue as one file that either database can be restored from.

The file is a zip: `manifest.json`, and a member of JSON lines for each table. It names the
migrations that it was made at, so a later release restores that schema and then upgrades it.
"""

import zipfile
from base64 import b64decode, b64encode
from pathlib import Path
from typing import Any

import orjson
from django.core.management import call_command
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from union_catalog.accounts.models import User
from union_catalog.bulk import batched, insert_rows
from union_catalog.catalog.models import Source
from union_catalog.catalog.publications import rebuild_search_index
from union_catalog.operations import sequences
from union_catalog.snapshots import one_moment
from union_catalog.text.messages import Message, Refusal

_FORMAT = 1
_MANIFEST = "manifest.json"
_AS_JSON_HAS_THEM = (models.JSONField, models.TextField, models.CharField, models.IntegerField)
Migration = tuple[str, str]
Table = type[models.Model]


def write_backup(path: Path) -> int:
    """Back up one moment of the catalogue, while it stays in use. Returns the number of rows."""
    draft = path.with_name(path.name + ".part")
    draft.touch(mode=0o600)  # it holds password hashes and remote sources' credentials
    try:
        with (
            one_moment(),
            zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        ):
            loader = MigrationLoader(connection)
            applied = sorted(key for key in loader.applied_migrations if key in loader.graph.nodes)
            if not applied:
                raise Refusal(Message("There is no catalogue here to back up."))
            tables = {t._meta.db_table: _write_table(archive, t) for t in _tables(loader, applied)}
            manifest = {"format": _FORMAT, "migrations": applied, "tables": tables}
            archive.writestr(_MANIFEST, orjson.dumps(manifest, option=orjson.OPT_INDENT_2))
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    return sum(table["rows"] for table in tables.values())


def restore_backup(path: Path) -> int:
    """Fill an empty catalogue from a backup, all or nothing. Returns the number of rows."""
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = orjson.loads(archive.read(_MANIFEST))
            if archive.testzip():
                raise zipfile.BadZipFile
            tables = _prepare_schema(manifest)
            with transaction.atomic():
                with connection.cursor() as cursor:
                    # Migrating has filled a few tables, which the backup has its own rows for.
                    for table in tables:
                        cursor.execute(
                            f"DELETE FROM {connection.ops.quote_name(table._meta.db_table)}"
                        )
                for table in tables:
                    _read_table(archive, table, manifest["tables"][table._meta.db_table])
    except (zipfile.BadZipFile, KeyError, orjson.JSONDecodeError) as error:
        values = {"path": str(path)}
        raise Refusal(Message("%(path)s is not a backup, or it is damaged.", values)) from error
    call_command("migrate", verbosity=0)
    rebuild_search_index()
    return sum(table["rows"] for table in manifest["tables"].values())


def _tables(loader: MigrationLoader, migrations: list[Migration]) -> list[Table]:
    found = loader.project_state(migrations).apps.get_models(include_auto_created=True)
    return [table for table in found if table._meta.managed and not table._meta.proxy]


def _write_table(archive: zipfile.ZipFile, table: Table) -> dict[str, Any]:
    fields = [field.name for field in table._meta.concrete_fields]
    count = 0
    with archive.open(f"{table._meta.db_table}.jsonl", "w", force_zip64=True) as member:
        for row in table._base_manager.order_by("pk").values_list(*fields).iterator(200):
            member.write(orjson.dumps(row, default=_as_text, option=orjson.OPT_APPEND_NEWLINE))
            count += 1
    return {"fields": fields, "rows": count, "last_id": sequences.last_id(table)}


def _as_text(value: Any) -> str:
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _prepare_schema(manifest: dict[str, Any]) -> list[Table]:
    executor = MigrationExecutor(connection)
    wanted: list[Migration] = [(app, name) for app, name in manifest["migrations"]]
    if manifest["format"] > _FORMAT or any(
        key not in executor.loader.graph.nodes for key in wanted
    ):
        raise Refusal(Message("This backup was made by a later release. Upgrade first."))
    present = connection.introspection.table_names()
    if any(m._meta.db_table in present and m.objects.exists() for m in (Source, User)):
        raise Refusal(Message("This catalogue is in use. Restore into an empty one."))
    applied = set(executor.loader.applied_migrations)
    if applied - set(wanted):
        executor.migrate([(app, None) for app in sorted({app for app, _ in applied})])
    latest = dict(sorted(wanted))
    MigrationExecutor(connection).migrate(list(latest.items()))
    return _tables(executor.loader, wanted)


def _read_table(archive: zipfile.ZipFile, table: Table, described: dict[str, Any]) -> None:
    fields: list[Any] = [table._meta.get_field(name) for name in described["fields"]]
    readers = [
        (place, b64decode if isinstance(field, models.BinaryField) else field.to_python)
        for place, field in enumerate(fields)
        if not isinstance(field, _AS_JSON_HAS_THEM)
    ]
    with archive.open(f"{table._meta.db_table}.jsonl") as member:
        for rows in batched(map(orjson.loads, member), 200):
            for row in rows:
                for place, read in readers:
                    if row[place] is not None:
                        row[place] = read(row[place])
            insert_rows(table, described["fields"], rows)
    sequences.set_last_id(table, described["last_id"])
