"""The examples of docs/api.md, run as they are printed."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from catalog_api.tokens import issue_token
from union_catalog.exchange.models import Publishing

PAGE = Path(__file__).resolve().parents[2] / "docs" / "api.md"


@pytest.mark.skipif(not all(map(shutil.which, ("bash", "curl", "jq"))), reason="needs curl and jq")
def test_the_examples_print_what_the_page_shows(live_server, user_with_role, run_jobs, tmp_path):
    Publishing(pk=1, reconciliation=True).save()
    token = issue_token(user_with_role("curator"), "docs")[1]
    shell = {"PATH": os.environ["PATH"], "SITE": live_server.url, "TOKEN": token}
    examples = re.findall(r"(?s)```sh\n(.*?)```\n(?:```text\n(.*?)```)?", PAGE.read_text("utf-8"))
    assert len(examples) >= 8
    for commands, shown in examples:
        # Variables and functions pass from one example to the next, as in one terminal.
        script = f"set -aeo pipefail\n{commands}env -0 > environment"
        done = subprocess.run(
            ["bash", "-c", script], cwd=tmp_path, env=shell, capture_output=True, timeout=120
        )
        printed = done.stdout.decode().splitlines()
        assert (done.returncode, printed) == (0, shown.splitlines()), (commands, done.stderr)
        left = (tmp_path / "environment").read_text("utf-8").split("\0")
        shell = dict(entry.split("=", 1) for entry in left if entry)
        run_jobs()
