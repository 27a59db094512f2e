"""Real processes are killed and cut off; the catalogue must equal that of an undisturbed run."""

import os
import resource
import shutil
import signal
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import yaml

from tests.environment import unavailable
from tests.installation import MODES, ROOT, wait_for
from union_catalog.demo.sample.records import synthetic_records
from union_catalog.formats.writing import WRITERS

CATALOGUE = {
    "records": "SELECT id, external_id, checksum, publication_id FROM catalog_record",
    "names": "SELECT record_id, position, family, name_key FROM catalog_contribution",
    "publications": "SELECT id, title, record_count FROM catalog_publication",
    "questions": "SELECT task, left_id, right_id FROM training_question WHERE listed",
}
# Also true once the stage is past, so that a slow machine which misses it does not wait forever.
REACHED = """
    SELECT 1 FROM jobs_job job WHERE state = 'failed' OR kind = '{0}' AND (stage > {1} OR EXISTS (
        SELECT 1 FROM jobs_chunk WHERE job_id = job.id AND stage = {1} AND state = 'running'))
"""


@pytest.fixture(scope="module")
def table():
    return b"".join(WRITERS["csv"].write(each.description for each in synthetic_records(2100)))


@pytest.fixture
def undisturbed(table, install):
    site = install()
    (site.folder.parent / "all.csv").write_bytes(table)
    site.manage("migrate")
    site.manage("import_records", site.folder.parent / "all.csv")
    return catalogue(site)


def catalogue(site):
    return {name: sorted(site.query(statement)) for name, statement in CATALOGUE.items()}


def upload(curator, content):
    return curator.post("/imports/", data={"match": "on"}, files={"uploads": ("all.csv", content)})


def during(site, kind, stage):
    wait_for(lambda: site.query(REACHED.format(kind, stage)), every=0.01)


def settled(site, curator):
    """Wait for the jobs. One that gave up must say so and offer to run again."""
    active = "SELECT 1 FROM jobs_job WHERE state IN ('queued', 'running')"
    for _ in range(3):
        wait_for(lambda: not site.query(active))
        failed = site.query("SELECT id FROM jobs_job WHERE state = 'failed'")
        if not failed:
            return
        for (pk,) in failed:
            assert "Run again" in curator.get(f"/jobs/{pk}/").text
            curator.post(f"/jobs/{pk}/retry/")
    pytest.fail("a job keeps failing")


class Embedded:
    def __init__(self, site):
        self.site = site
        site.serve()

    def kill_worker(self):
        """`serve` starts another by itself."""
        threads = Path(f"/proc/{self.site.server.pid}/task")
        [pid] = [pid for path in threads.glob("*/children") for pid in path.read_text().split()]
        os.kill(int(pid), signal.SIGKILL)


class Composed:
    """The very commands of docker-compose.yml, with a Redis of the test's own."""

    def __init__(self, site):
        if not shutil.which("redis-server"):
            unavailable("redis-server is not on PATH")
        self.site = site
        services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
        self.commands = {name: service.get("command") for name, service in services.items()}
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = str(probe.getsockname()[1])
        site.env["REDIS_URL"] = f"redis://127.0.0.1:{self.port}/0"
        self.start_redis()
        # The later options win: the tests listen on loopback only.
        site.serve(*self.commands["web"][2:], "--host", "127.0.0.1", "--port", "0")
        self.worker = site.start("-m", *self.commands["worker"])
        site.start("-m", *self.commands["beat"], "--schedule", site.folder / "beat")

    def start_redis(self):
        program, *options = self.commands["redis"]
        options += ["--bind", "127.0.0.1", "--port", self.port]
        self.redis = self.site.start(*options, program=program, stdout=subprocess.DEVNULL)

    def kill_worker(self):
        os.killpg(self.worker.pid, signal.SIGKILL)
        self.worker = self.site.start("-m", *self.commands["worker"])

    def restart_redis(self):
        self.redis.kill()
        self.redis.wait()
        time.sleep(1)
        self.start_redis()

    def drop_connections(self):
        self.site.administer(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
            f"WHERE datname = '{self.site.name}'"
        )


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="finds the worker through /proc")
@pytest.mark.parametrize("mode", MODES)
def test_nothing_is_lost_or_doubled(install, mode, table, request):
    site = install(mode, JOB_LEASE_SECONDS="3")
    processes = Composed(site) if mode == "server" else Embedded(site)
    curator = site.sign_in("curator")

    upload(curator, table)
    during(site, "import", 1)
    processes.kill_worker()
    assert curator.get("/publications/").status_code == 200
    if mode == "server":
        during(site, "find_duplicates", 0)
        processes.drop_connections()
    during(site, "find_duplicates", 2)
    processes.kill_worker()
    if mode == "server":
        during(site, "find_duplicates", 4)
        processes.restart_redis()
    settled(site, curator)
    expected = request.getfixturevalue("undisturbed")
    assert len(expected["records"]) == 2100
    assert catalogue(site) == expected

    fill_the_disk(site, curator, table)
    assert catalogue(site) == expected
    work_all_at_once(site, curator)
    assert "BROKEN" not in site.manage("check_catalog")


def fill_the_disk(site, curator, table):
    """A limit on the size of files fails the server's writes just as a full disk does."""
    limits = resource.prlimit(site.server.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(site.server.pid, resource.RLIMIT_FSIZE, (1 << 20, limits[1]))
    refused = upload(curator, table * 5)
    resource.prlimit(site.server.pid, resource.RLIMIT_FSIZE, limits)
    assert (refused.status_code, "disk is full" in refused.text) == (507, True)
    assert site.query("SELECT COUNT(*) FROM catalog_import") == [(1,)]


def work_all_at_once(site, curator):
    """Two imports of one file, and twenty conflicting answers to each of three questions."""
    questions = site.query(
        "SELECT id, left_id, right_id FROM training_question "
        "WHERE task = 'duplicates' AND listed ORDER BY id LIMIT 3"
    )
    more = "id,source,title\n" + "".join(f"{n},more,Atlas of region {n}\n" for n in range(30))
    files = {"uploads": ("more.csv", more.encode())}

    def act(number):
        if number < 2:
            return [curator.post("/imports/", files=files).status_code]
        word = ("same", "different")[number % 2]
        return [
            curator.post(
                f"/review/duplicates/{pk}/answer/",
                data={"question_left": left, "answer": f"{word}:{right}"},
                follow_redirects=False,
            ).status_code
            for pk, left, right in questions
        ]

    with ThreadPoolExecutor(22) as crowd:
        statuses = {status for done in crowd.map(act, range(22)) for status in done}
    settled(site, curator)
    assert max(statuses) < 400
    assert site.query("SELECT COUNT(*) FROM catalog_record") == [(2130,)]
    assert site.query("SELECT COUNT(*) FROM training_decision") == [(3,)]
