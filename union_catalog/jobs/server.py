"""The web server, with the worker and the clock that embedded mode needs beside it."""

import logging
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import connection
from waitress.server import create_server

from union_catalog.formats.limits import MAX_UPLOAD_BYTES, MEGABYTE
from union_catalog.jobs.runner import tick
from union_catalog.web.spooling import Channel

logger = logging.getLogger(__name__)
_THREADS = 8
_GRACE_SECONDS = 5


def serve(host: str, port: int, with_worker: bool, on_ready: Callable[[str], None]) -> None:
    """Run until Ctrl-C or SIGTERM. `on_ready` gets the address once it is listening."""
    server = create_server(
        get_wsgi_application(),
        host=host,
        port=port,
        threads=_THREADS,
        max_request_body_size=MAX_UPLOAD_BYTES + MEGABYTE,
        # Django's own settings say whether a proxy's headers are trusted.
        clear_untrusted_proxy_headers=False,
    )
    server.channel_class = Channel
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.default_int_handler)
    stopping = threading.Event()
    supervisor = threading.Thread(target=_supervise, args=[stopping])
    try:
        if with_worker:
            supervisor.start()
        on_ready(f"http://{host}:{getattr(server, 'effective_port', port)}/")
        server.run()  # returns on KeyboardInterrupt
    finally:
        stopping.set()
        if supervisor.is_alive():
            supervisor.join()


def _supervise(stopping: threading.Event) -> None:
    worker = _start_worker()
    while not stopping.wait(settings.JOB_TICK_SECONDS):
        if worker.poll() is not None:
            logger.warning("The worker exited with %s; starting another", worker.returncode)
            worker = _start_worker()
        tick()
        connection.close()
    worker.terminate()
    try:
        worker.wait(_GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        worker.kill()  # its chunk is done again on the next start
        worker.wait()


def _start_worker() -> subprocess.Popen[bytes]:
    command = [sys.executable, "-m", "celery", "--quiet", "--app=union_catalog.celery", "worker"]
    options = ["--pool=solo", "--without-gossip", "--without-mingle", "--without-heartbeat"]
    search_path = [str(settings.PACKAGE_DIR.parent), os.environ.get("PYTHONPATH", "")]
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join(filter(None, search_path)),
        "UNION_CATALOG_DATA": str(settings.DATA_DIR),
    }
    return subprocess.Popen([*command, *options], env=environment)
