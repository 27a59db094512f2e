"""The catalogue's part of the home page."""

from collections.abc import Iterator

from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from union_catalog.accounts.models import User
from union_catalog.catalog.models import Authority, Import, Publication, Record, Scientist, Source
from union_catalog.web.registry import WorkCard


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
    records = Record.objects.count()
    merged_away = Publication.objects.filter(root__isnull=False).count()
    figures = [
        (_("Records"), records),
        (_("Publications"), records - merged_away),
        (_("Authorities"), Authority.objects.filter(root=None).count()),
        (_("Scientists"), Scientist.objects.filter(root=None).count()),
        (_("Sources"), Source.objects.count()),
    ]
    context = {"figures": figures, "is_empty": not records, "user": user}
    return render_to_string("catalog/home_panel.html", context)
