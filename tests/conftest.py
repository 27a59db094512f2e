import io
from pathlib import Path

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import translation
from hypothesis import HealthCheck, settings

from union_catalog.accounts.models import Role, User
from union_catalog.catalog.imports.loading import start_import
from union_catalog.catalog.imports.staging import source_named
from union_catalog.catalog.storing import save_record
from union_catalog.formats.description import Description, Person
from union_catalog.jobs.dispatch import without_workers
from union_catalog.jobs.local import run_here
from union_catalog.jobs.models import Job
from union_catalog.text.names import split_names

pytest_plugins = ["tests.browser", "tests.crossref_server", "tests.installation"]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_data():
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the public sample files (../shared/data) are not here")
    return folder


@pytest.fixture(autouse=True)
def _in_english_and_without_workers():
    # A request in Russian leaves its language active in the thread.
    with translation.override("en"), without_workers():
        yield


@pytest.fixture
def user_with_role(db):
    """`user_with_role("curator")`: the account of that name and role."""

    def get(role, username=None):
        return User.objects.get_or_create(username=username or role, role=Role(role))[0]

    return get


@pytest.fixture
def signed_in(client, user_with_role):
    """`signed_in("curator")`: Django's test client, signed in with that role."""

    def sign_in(role):
        client.force_login(user_with_role(role))
        return client

    return sign_in


@pytest.fixture
def add_record(db):
    """`add_record("Title", "Orlov, D. V.; Li, Yu", year=2001, source="a")`: a stored Record."""

    def add(title, authors="", source="main", priority=None, **fields):
        owner = source_named(source)
        if priority is not None:
            owner.priority = priority
            owner.save()
        fields.setdefault("contributors", [Person(n.family, n.given) for n in split_names(authors)])
        return save_record(owner, Description(title=title, **fields))

    return add


@pytest.fixture
def import_file(db):
    """`import_file(bytes_or_text, "name.csv", source="a")`: the finished Import; no matching."""

    def run(content, name="records.csv", match=False, **options):
        data = content.encode() if isinstance(content, str) else content
        load = start_import(io.BytesIO(data), name, match=match, **options)
        run_here(load.job)
        load.refresh_from_db()
        return load

    return run


@pytest.fixture
def run_jobs(db):
    """`run_jobs()`: do what a worker would with the jobs that pages have queued."""

    def run():
        while job := Job.objects.filter(state__in=Job.ACTIVE).order_by("pk").first():
            run_here(job)

    return run


@pytest.fixture
def count_queries(db):
    """`count_queries(client, "/path/")`: how many queries the page takes."""

    def count(client, path):
        with CaptureQueriesContext(connection) as queries:
            assert client.get(path).status_code == 200
        return len(queries)

    return count
