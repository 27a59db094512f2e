import json
import zipfile

import pytest
from django.core.management import CommandError, call_command
from django.db.migrations.loader import MigrationLoader

from dedup.curation import merge_by_hand
from tests.installation import MODES
from union_catalog.catalog.models import Publication, Record
from union_catalog.catalog.publications import correct_fields
from union_catalog.catalog.storing import delete_entries
from union_catalog.training import decisions

pytestmark = pytest.mark.django_db(transaction=True)
TABLE = (
    "id,title,authors,year\n1,Механка,Орлов Д.,2001\n2,Механика,Орлов Д.,2001\n3,Оптика,,\n4,X,,\n"
)
AFTERWARDS = """
from dedup.curation import undo_step
from dedup.models import Merge
from union_catalog.catalog.models import Source
from union_catalog.catalog.search.query import Search, find_publications
from union_catalog.catalog.storing import save_record
from union_catalog.formats.description import Description
undo_step(Merge.objects.get().pk, None)
print(find_publications(Search("орлов")).count())
print(save_record(Source.objects.get(), Description()).pk)
"""


@pytest.fixture
def backup(import_file, user_with_role, tmp_path):
    import_file(TABLE)
    a, b, c, deleted = Record.objects.order_by("pk").values_list("pk", flat=True)
    merge_by_hand(Publication, a, b, user_with_role("curator"))
    correct_fields(a, {"title": "Механика сред"}, None)
    decisions.decide("duplicates", a, c, "different")
    delete_entries(Record, [deleted])
    call_command("backup", tmp_path / "backup.zip")
    return tmp_path / "backup.zip"


def tables(path):
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.endswith(".jsonl")]
        return {name: list(map(json.loads, archive.read(name).splitlines())) for name in names}


@pytest.mark.parametrize("mode", MODES)
def test_a_catalogue_moves_whole_and_goes_on_working(backup, install, mode, tmp_path):
    site = install(mode)
    site.manage("restore", backup)
    site.manage("backup", tmp_path / "again.zip")
    assert tables(tmp_path / "again.zip") == tables(backup)
    found, new_id = map(int, site.manage("shell", "--no-imports", "-c", AFTERWARDS).split())
    assert found == 2
    assert new_id == Record.objects.latest("pk").pk + 2  # the deleted record's id is not reused


@pytest.mark.server_mode
def test_an_embedded_catalogue_moves_to_postgresql(backup, install, tmp_path):
    embedded, server = install("embedded"), install("server")
    embedded.manage("restore", backup)
    embedded.manage("backup", tmp_path / "embedded.zip")
    server.manage("restore", tmp_path / "embedded.zip")
    server.manage("backup", tmp_path / "server.zip")
    assert tables(tmp_path / "server.zip") == tables(backup)


def test_restore_refuses_a_catalogue_in_use_a_later_release_and_other_files(backup, tmp_path):
    with pytest.raises(CommandError, match="in use"):
        call_command("restore", backup)
    with zipfile.ZipFile(tmp_path / "later.zip", "w") as later:
        migrations = [*MigrationLoader(None).graph.leaf_nodes(), ("catalog", "9999_later")]
        later.writestr("manifest.json", json.dumps({"format": 1, "migrations": migrations}))
    with pytest.raises(CommandError, match="later release"):
        call_command("restore", tmp_path / "later.zip")
    (tmp_path / "cut.zip").write_bytes(backup.read_bytes()[:-100])
    with pytest.raises(CommandError, match="damaged"):
        call_command("restore", tmp_path / "cut.zip")
    assert Record.objects.count() == 3
