"""A second process for a command's long job, so that it uses a second core."""

import os
import subprocess
import sys

from django.conf import settings
from django.db import connection

from union_catalog.jobs.models import Job


class Assistant:
    """Takes chunks of one job as a worker would, from when it is called until the job ends."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._process: subprocess.Popen[bytes] | None = None

    def call_if_worthwhile(self, seconds_left: float) -> None:
        threshold = settings.JOB_ASSISTANT_SECONDS
        if self._process or not 0 < threshold < seconds_left:
            return
        if usable_cores() < 2 or connection.in_atomic_block:  # it would not see this transaction
            return
        # Not a fork: OpenMP, which LightGBM uses, hangs in a forked process.
        job = (str(self._job.pk), self._job.created_at.isoformat())
        self._process = subprocess.Popen(
            [sys.executable, "-m", "union_catalog.cli", "assist_job", *job],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            stdin=subprocess.DEVNULL,
        )

    def close(self) -> None:
        """After a job that is done it leaves by itself, and may hold a chunk of the next."""
        if self._process:
            if self._job.state != Job.State.DONE:
                self._process.terminate()
            self._process.wait()


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
