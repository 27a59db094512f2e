"""Page latency in the catalogue that the environment names. Prints to standard error."""

import os
import random
import sys
import time
from collections.abc import Callable

import django

_REQUESTS = 60


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "union_catalog.settings")
    django.setup()
    from django.test import Client

    from union_catalog.accounts.models import Role, User
    from union_catalog.catalog.models import Publication
    from union_catalog.catalog.publications import combined
    from union_catalog.formats.lists.gost import format_reference
    from union_catalog.training.questions import open_questions

    client, rng = Client(headers={"host": "localhost"}), random.Random(1)
    client.force_login(User.objects.get_or_create(username="benchmark", role=Role.CURATOR)[0])
    ids = rng.sample(range(1, Publication.objects.count()), _REQUESTS * 3)
    sample = list(Publication.objects.filter(pk__in=ids, record_count__gt=0).exclude(authors=""))
    questions = list(open_questions("duplicates").filter(listed=True)[:_REQUESTS])

    def words(count: int) -> str:
        title = rng.choice(sample).title.split()
        return " ".join(rng.sample(title, min(count, len(title))))

    def typed() -> str:
        found = rng.choice(sample)
        return format_reference(combined([found.pk])[found.pk].description)

    pages: dict[str, Callable[[], object]] = {
        "home": lambda: client.get("/"),
        "search, one word": lambda: client.get("/publications/", {"q": words(1)}),
        "search, three words": lambda: client.get("/publications/", {"q": words(3)}),
        "search, author": lambda: client.get(
            "/publications/", {"author": rng.choice(sample).authors.split(",")[0]}
        ),
        "publication": lambda: client.get(rng.choice(sample).get_absolute_url()),
        "queue list": lambda: client.get("/review/duplicates/"),
        "queue question": lambda: client.get(rng.choice(questions).get_absolute_url()),
        "suggestions": lambda: client.post("/add/", {"text": typed()}, follow=True),
    }
    for name, request in pages.items():
        request()  # loads what the page imports
        seconds = []
        for _ in range(_REQUESTS):
            started = time.perf_counter()
            status = getattr(request(), "status_code", 0)
            seconds.append(time.perf_counter() - started)
            assert status == 200, f"{name}: {status}"
        p95 = sorted(seconds)[int(_REQUESTS * 0.95)]
        print(f"  {name:<22}{p95 * 1000:6.0f} ms at the 95th percentile", file=sys.stderr)


if __name__ == "__main__":
    main()
