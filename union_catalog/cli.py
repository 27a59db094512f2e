"""The entry point of `manage.py` and of the installed `union-catalog` command."""

import atexit
import gc
import os
import sys


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "union_catalog.settings")
    atexit.register(gc.freeze)  # else Python spends a second on freeing what the system takes back
    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)


if __name__ == "__main__":
    main()
