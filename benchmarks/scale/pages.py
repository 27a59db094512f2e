"""Page latency in the catalogue that the environment names. Prints to standard error."""

import os
import random
import sys
import time
from collections.abc import Callable, Iterator

import django

_REQUESTS = 200


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "union_catalog.settings")
    django.setup()
    from django.test import Client

    from linking.entry.models import Draft
    from union_catalog.accounts.models import Role, User
    from union_catalog.catalog.models import Publication
    from union_catalog.catalog.publications import combined
    from union_catalog.formats.lists.gost import format_reference
    from union_catalog.training.questions import open_questions

    client, rng = Client(headers={"host": "localhost"}), random.Random(1)
    client.force_login(User.objects.get_or_create(username="benchmark", role=Role.CURATOR)[0])
    ids = rng.sample(range(1, Publication.objects.count()), _REQUESTS * 3)
    sample = list(Publication.objects.filter(pk__in=ids, record_count__gt=0).exclude(authors=""))
    rng.shuffle(sample)
    questions = list(open_questions("duplicates").filter(listed=True)[:_REQUESTS])

    def words(count: int) -> str:
        title = rng.choice(sample).title.split()
        return " ".join(rng.sample(title, min(count, len(title))))

    def latest_drafts() -> Iterator[int]:
        yield from Draft.objects.order_by("-pk").values_list("pk", flat=True)[: _REQUESTS + 1]

    best = combined(each.pk for each in sample[: _REQUESTS + 1]).values()
    typed, drafts = [format_reference(each.description) for each in best], latest_drafts()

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
        "suggestions": lambda: client.post("/add/", {"text": typed.pop()}, follow=True),
        "then translations": lambda: client.get(f"/add/{next(drafts)}/versions/"),
    }
    for name, request in pages.items():
        request()  # loads what the page imports
        seconds = []
        for _ in range(_REQUESTS):
            started = time.perf_counter()
            status = getattr(request(), "status_code", 0)
            seconds.append(time.perf_counter() - started)
            assert status == 200, f"{name}: {status}"
        median, p95 = (1000 * sorted(seconds)[int(_REQUESTS * share)] for share in (0.5, 0.95))
        print(
            f"  {name:<22}median {median:4.0f} ms, 95th percentile {p95:4.0f} ms", file=sys.stderr
        )


if __name__ == "__main__":
    main()
