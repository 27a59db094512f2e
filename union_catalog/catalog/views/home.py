"""The catalogue's part of the home page."""

from collections.abc import Iterator

from django.core.cache import cache
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from union_catalog.accounts.models import User
from union_catalog.catalog.models import Authority, Import, Publication, Record, Scientist, Source
from union_catalog.web.registry import WorkCard

_SIZE = "catalogue-size"
_SLOW_TO_COUNT = 100_000


def waiting_imports(user: User) -> Iterator[WorkCard]:
    if user.is_curator:
        states = (Import.State.PREVIEWED, Import.State.NEEDS_MAPPING)
        yield WorkCard(
            _("Imports waiting"),
            Import.objects.filter(state__in=states).count(),
            reverse("catalog:imports"),
            _("Confirm a preview, or map a table's columns"),
        )


def catalogue_panel(user: User) -> str:
    counts = cache.get(_SIZE) or _count()
    labels = (_("Records"), _("Publications"), _("Authorities"), _("Scientists"), _("Sources"))
    context = {"figures": zip(labels, counts, strict=True), "is_empty": not counts[0], "user": user}
    return render_to_string("catalog/home_panel.html", context)


def _count() -> tuple[int, ...]:
    records = Record.objects.count()
    counts = (
        records,
        records - Publication.objects.filter(root__isnull=False).count(),
        Authority.objects.filter(root=None).count(),
        Scientist.objects.filter(root=None).count(),
        Source.objects.count(),
    )
    if records > _SLOW_TO_COUNT:
        cache.set(_SIZE, counts, timeout=60)
    return counts
