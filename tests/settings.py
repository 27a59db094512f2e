import atexit
import os
import shutil
import tempfile

os.environ["UNION_CATALOG_DATA"] = tempfile.mkdtemp(prefix="union-catalog-tests-")
atexit.register(shutil.rmtree, os.environ["UNION_CATALOG_DATA"], ignore_errors=True)
os.environ["CROSSREF_URL"] = os.environ["ORCID_URL"] = ""  # no test leaves this machine
# Playwright keeps an event loop in the tests' thread, which Django would take for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"

from union_catalog.settings import *  # noqa: F403
from union_catalog.settings import DATA_DIR, DATABASES

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in use: threads of the live server and of concurrency tests each connect to it.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # no scan of the static files for each test client
JOB_ASSISTANT_SECONDS = 0  # another process would not find the test database
