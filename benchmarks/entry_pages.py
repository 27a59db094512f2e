"""How long the staff form takes, for a usual byline and for one of 3,000 names.

    UNION_CATALOG_DATA=DIR python -m benchmarks.entry_pages

It needs a catalogue with scientists, such as `load_demo` makes, and leaves it as it was. A third
of the names are registered ones and the rest are synthetic.
"""

import os
import random
import time
from collections.abc import Iterator
from contextlib import contextmanager

import django
from lxml import html

SIZES = (3, 8, 3000)  # the first only loads the libraries and models


@contextmanager
def timed(label: str) -> Iterator[None]:
    started = time.process_time()
    yield
    print(f"  {label}: {time.process_time() - started:.2f} s of processor time")


def bibtex(size: int) -> str:
    from union_catalog.catalog.models import Scientist

    chance = random.Random(size)
    names = [str(scientist) for scientist in Scientist.objects.order_by("pk")[: size // 3]]
    while len(names) < size:
        names.append("".join(chance.choices("aeioubdklmnrst", k=8)).title() + ", A.")
    chance.shuffle(names)
    fields = {"title": f"Muons in {size} beams", "journal": "Beams", "year": 2023}
    fields["author"] = " and ".join(names)
    return "@article{key, " + ", ".join(f"{k} = {{{v}}}" for k, v in fields.items()) + "}"


def enter(size: int) -> None:
    from django.test import Client

    from union_catalog.accounts.models import User
    from union_catalog.catalog.models import Record

    user, client = User.objects.create(username=f"benchmark-{size}"), Client(HTTP_HOST="localhost")
    client.force_login(user)
    text = bibtex(size)
    print(f"{size} authors")
    with timed("paste and review page"):
        page = client.post("/add/", {"text": text}, follow=True)
    [form] = html.fromstring(page.text).find_class("review")
    sent = dict(form.form_values())
    with timed("re-ranking"):
        client.post(f"{form.action}names/", sent | {"who-1": "unknown"})
    with timed("saving"):
        client.post(form.action, sent | {"action": "save"})
    assert Record.objects.get(entered_by=user).contributions.count() == size


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "union_catalog.settings")
    django.setup()
    from django.db import transaction

    with transaction.atomic():
        for size in SIZES:
            enter(size)
        transaction.set_rollback(True)


if __name__ == "__main__":
    main()
