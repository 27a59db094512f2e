"""What the tests need from the machine."""

import os

import pytest


def unavailable(reason):
    """Skip a test whose service or browser is absent. CI has them all, so there it fails."""
    if os.environ.get("TESTS_REQUIRE_SERVICES"):
        pytest.fail(reason)
    pytest.skip(reason)
