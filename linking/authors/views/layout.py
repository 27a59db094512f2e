"""What this app adds to other apps' pages."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from linking.authors.audit import open_doubts
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Contribution
from union_catalog.web.registry import WorkCard


def name_link(name: Contribution) -> tuple[str, str] | None:
    if name.scientist is None:
        return None
    return _("Profile"), reverse("authors:scientist", args=[name.scientist.group_id])


def work_cards(user: User) -> Iterator[WorkCard]:
    if user.is_curator:
        yield WorkCard(_("Doubtful authorships"), open_doubts().count(), reverse("authors:audit"))
