"""What this app adds to the home page and to a publication's page."""

from collections.abc import Iterator

from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from linking.authors.links import publications_of
from linking.authors.registry import scientist_of
from linking.entry import verification
from linking.entry.claims import open_disputes
from linking.entry.confirmations import unconfirmed_publications
from linking.entry.drafts import open_drafts
from linking.entry.editing import entries_to_correct
from linking.entry.statuses import statuses_of
from union_catalog.accounts.access import UserRequest
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Publication
from union_catalog.web.registry import WorkCard


def work_cards(user: User) -> Iterator[WorkCard]:
    if me := scientist_of(user):
        count, hint = unconfirmed_publications(me).count(), _("Listed as yours by someone else")
        yield WorkCard(_("Publications to confirm"), count, reverse("entry:unconfirmed"), hint)
    yield WorkCard(_("Drafts"), open_drafts(user).count(), reverse("entry:add"), _("Not saved yet"))
    yield WorkCard(
        _("Entries to correct"),
        entries_to_correct(user).count(),
        reverse("entry:entered") + "?to-correct",
        _("Sent back, or different from their DOI"),
    )
    if verification.is_verifier(user):
        waiting = verification.verifiable(user).filter(verification.STATES[verification.WAITING])
        yield WorkCard(_("Entries to verify"), waiting.count(), reverse("entry:queue"))
    if user.is_curator:
        yield WorkCard(_("Disputed claims"), open_disputes().count(), reverse("entry:disputes"))


def home_panel(user: User) -> str:
    return render_to_string("entry/home_panel.html")


def own_publication_action(request: UserRequest, publication: Publication) -> str:
    if (me := scientist_of(request.user)) is None:
        return ""
    context = {
        "publication": publication,
        "is_mine": publications_of(me).filter(pk=publication.pk).exists(),
        "is_waiting": unconfirmed_publications(me).filter(pk=publication.pk).exists(),
    }
    return render_to_string("entry/own_buttons.html", context, request)


def checks_panel(request: UserRequest, publication: Publication) -> str:
    records = verification.vouched_records().filter(publication=publication).order_by("pk")
    if not (statuses := statuses_of(records)):
        return ""
    return render_to_string("entry/panel.html", {"statuses": statuses}, request)
