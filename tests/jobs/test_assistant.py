import subprocess

import pytest

from tests.installation import MODES, Installation
from union_catalog.jobs.assistant import usable_cores

COMMAND = """
import django
django.setup()
from union_catalog.jobs.local import run_here
from union_catalog.jobs.services import submit
print(run_here(submit("meeting")).counts)
"""
SETTINGS = """
from union_catalog.settings import *
INSTALLED_APPS = [*INSTALLED_APPS, "meeting.Meeting"]
"""
# Two of the chunks wait for each other, so one process alone could never finish.
APP = """
import os, pathlib, time
from django.apps import AppConfig

def meet(work):
    time.sleep(0.01)
    if work.params["waits"]:
        pathlib.Path(__file__).with_name(f"{os.getpid()}.pid").touch()
        deadline = time.monotonic() + 60
        while len(list(pathlib.Path(__file__).parent.glob("*.pid"))) < 2:
            assert time.monotonic() < deadline
            time.sleep(0.05)
    work.count(done=1)

class Meeting(AppConfig):
    name = "meeting"

    def ready(self):
        from union_catalog.jobs.kinds import JobKind, Stage, register
        plan = lambda job: [{"waits": False}, {"waits": True}, {"waits": True}]
        register(JobKind("meeting", "Meeting", [Stage("Meeting", meet, plan)]))
"""


@pytest.mark.skipif(usable_cores() < 2, reason="needs two cores")
@pytest.mark.parametrize("mode", MODES)
def test_a_command_shares_a_long_stage_and_leaves_no_process(install, mode, tmp_path):
    (tmp_path / "meeting.py").write_text(APP)
    (tmp_path / "meeting_settings.py").write_text(SETTINGS)
    site = install(
        mode,
        PYTHONPATH=str(tmp_path),
        DJANGO_SETTINGS_MODULE="meeting_settings",
        JOB_ASSISTANT_SECONDS="0.001",
    )
    site.manage("migrate")
    command = site.start("-c", COMMAND, stdout=subprocess.PIPE, text=True)
    assert command.stdout.read().strip() == "{'done': 3}"
    assert command.wait() == 0
    assert len(list(tmp_path.glob("*.pid"))) == 2
    assert not Installation.is_running(command)
