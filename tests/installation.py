"""A whole installation in real processes: `manage.py serve`, its worker and its own database."""

import os
import re
import signal
import sqlite3
import subprocess
import sys
import time
import uuid
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import pytest

from tests.environment import unavailable

ROOT = Path(__file__).resolve().parents[1]
MODES = [
    pytest.param("embedded", marks=pytest.mark.embedded_mode),
    pytest.param("server", marks=pytest.mark.server_mode),
]


def wait_for(condition, seconds=180, every=0.1):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(every)
    return result


class Installation:
    def __init__(self, folder, mode="embedded", **settings):
        self.folder, self.mode, self.processes = folder, mode, []
        self.home, self.script = ROOT, "manage.py"
        self.name = f"union_catalog_{uuid.uuid4().hex[:12]}"
        ours = ("DATABASE_URL", "REDIS_URL", "DJANGO_")
        self.env = {k: v for k, v in os.environ.items() if not k.startswith(ours)}
        self.env["UNION_CATALOG_DATA"] = str(folder / "data")
        if mode == "server":
            if not (os.environ.get("DATABASE_URL") and os.environ.get("REDIS_URL")):
                unavailable("set DATABASE_URL and REDIS_URL to test PostgreSQL and Redis")
            self._server = urlsplit(os.environ["DATABASE_URL"])
            self.administer(f"CREATE DATABASE {self.name}")
            self.env |= {
                "DATABASE_URL": self._server._replace(path=f"/{self.name}").geturl(),
                "REDIS_URL": os.environ["REDIS_URL"],
                "REDIS_KEY_PREFIX": f"{self.name}:",
            }
        self.env |= settings

    def administer(self, statement):
        import psycopg

        address = self._server._replace(path="/postgres").geturl()
        with psycopg.connect(address, autocommit=True) as database:
            database.execute(statement)

    def query(self, statement):
        if self.mode == "server":
            import psycopg

            database = psycopg.connect(self.env["DATABASE_URL"])
        else:
            database = sqlite3.connect(self.folder / "data" / "catalog.sqlite3", timeout=60)
        with closing(database):
            return database.execute(statement).fetchall()

    def manage(self, *arguments):
        command = [sys.executable, self.script, *map(str, arguments)]
        done = subprocess.run(command, cwd=self.home, env=self.env, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def start(self, *arguments, program=sys.executable, **options):
        process = subprocess.Popen(
            [program, *arguments], cwd=self.home, env=self.env, start_new_session=True, **options
        )
        self.processes.append(process)
        return process

    def serve(self, *options):
        """Start the server; sets `address` and, the first time, `passwords`."""
        arguments = (self.script, "serve", "--port", "0", "--accounts", *options)
        self.server = self.start(*arguments, stdout=subprocess.PIPE, text=True)
        said = ""
        while "http://" not in said:
            line = self.server.stdout.readline()
            assert line, f"the server exited: {said}"
            said += line
        self.address = re.search(r"http://\S+", said)[0]
        self.passwords = dict(re.findall(r"(?m)^  (\w+) +(\S+)$", said)) or self.passwords

    def sign_in(self, role):
        client = httpx.Client(
            base_url=self.address, follow_redirects=True, timeout=60, trust_env=False
        )
        client.get("/accounts/login/")
        client.headers["X-CSRFToken"] = client.cookies["csrftoken"]
        client.post("/accounts/login/", data={"username": role, "password": self.passwords[role]})
        client.headers["X-CSRFToken"] = client.cookies["csrftoken"]
        return client

    def close(self):
        for process in self.processes:
            if self.is_running(process):
                os.killpg(process.pid, signal.SIGKILL)
            process.communicate()
        if self.mode == "server":
            import redis

            self.administer(f"DROP DATABASE {self.name} WITH (FORCE)")
            broker = redis.from_url(os.environ["REDIS_URL"])
            for key in broker.scan_iter(f"{self.name}:*"):
                broker.delete(key)

    @staticmethod
    def is_running(process):
        """Whether the process, or any that it started, is still there."""
        process.poll()
        try:
            os.killpg(process.pid, 0)
        except ProcessLookupError:
            return False
        return True


@pytest.fixture
def install(tmp_path):
    """`install("server", SETTING="value")`: an Installation that is removed after the test."""
    made = []

    def make(mode="embedded", **settings):
        made.append(Installation(tmp_path / str(len(made)), mode, **settings))
        return made[-1]

    yield make
    for installation in made:
        installation.close()
