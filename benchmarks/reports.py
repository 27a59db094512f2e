"""How long a report takes to open over a large synthetic catalogue.

    python -m benchmarks.reports [--publications 300000] [--catalogue DIR]

The catalogue is a new SQLite one, or the empty database of DATABASE_URL. Each page goes through
the whole of Django. Reports cache nothing in the process, so every page is counted anew.
"""

import argparse
import os
import resource
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.core.management import call_command

_PAGES = (
    *(f"?by={by}" for by in ("year", "department", "scientist", "journal", "type", "topic")),
    "?by=department&counting=fractional&year_from=2020&versus_from=2015&versus_to=2019",
    "?by=scientist&department=1&verified=on&indexed=scopus",
    "list/works/",
    "list/records/",
    "list/h_index/",
)


@contextmanager
def timed(label: str) -> Iterator[None]:
    cpu, clock = time.process_time(), time.perf_counter()
    yield
    cpu, clock = time.process_time() - cpu, time.perf_counter() - clock
    print(f"cpu {cpu:6.2f} s   clock {clock:6.2f} s   {label}", flush=True)


def measure(publications: int) -> None:
    from django.test import Client
    from django.utils import timezone

    from benchmarks.reports_catalogue import fill
    from union_catalog.accounts.models import Role, User
    from union_catalog.catalog.models import Record
    from union_catalog.reports.store import catch_up

    call_command("migrate", verbosity=0)
    if not Record.objects.exists():
        with timed("generating the catalogue"):
            fill(publications)
    with timed("catching up with what has changed (done once, in the background)"):
        catch_up()

    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.get_or_create(username="admin", role=Role.ADMIN)[0])
    client.get("/jobs/")  # as signing in would: the routes and the layout are loaded

    def open_page(page: str, note: str = "") -> None:
        with timed(f"/reports/{page}{note}"):
            response = client.get(f"/reports/{page}")
        assert response.status_code == 200, response.status_code

    for page in _PAGES:
        open_page(page)
    scattered = range(1, publications, max(publications // 500, 1))
    Record.objects.filter(pk__in=scattered).update(verified_at=timezone.now())
    open_page("", f" right after {len(scattered)} scattered changes")
    print(f"peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--publications", type=int, default=300_000)
    parser.add_argument("--catalogue", help="a folder in which to keep it for the next run")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["UNION_CATALOG_DATA"] = options.catalogue or scratch
        os.environ["DJANGO_SETTINGS_MODULE"] = "union_catalog.settings"
        django.setup()
        measure(options.publications)


if __name__ == "__main__":
    main()
