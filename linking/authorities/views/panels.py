"""What authority control adds to the publication page and the home page."""

from collections.abc import Iterator

from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from linking.authorities.audit import suspicious_links
from linking.authorities.parts import wholes_and_parts
from union_catalog.accounts.access import UserRequest
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Authority, Contribution, Publication
from union_catalog.web.registry import WorkCard

_NAMES_SHOWN = 30


def name_link(name: Contribution) -> tuple[str, str] | None:
    if name.authority is None:
        return None
    return _("authority"), reverse("authorities:detail", args=[name.authority.group_id])


def parts_panel(request: UserRequest, publication: Publication) -> str:
    wholes, parts = wholes_and_parts(publication)
    if not wholes and not parts:
        return ""
    groups = [(_("Part of"), wholes), (_("Includes"), parts)]
    return render_to_string("authorities/parts_panel.html", {"groups": groups})


def names_panel(request: UserRequest, publication: Publication) -> str:
    if not request.user.is_curator or not Authority.objects.exists():
        return ""
    names = Contribution.objects.filter(record__publication=publication)
    shown = names.select_related("record__source").order_by("record", "pk")[:_NAMES_SHOWN]
    context = {"names": shown, "is_merged": publication.record_count > 1}
    return render_to_string("authorities/names_panel.html", context) if shown else ""


def suspicious_links_card(user: User) -> Iterator[WorkCard]:
    if user.is_curator:
        label, url = _("Suspicious authority links"), reverse("authorities:audit")
        yield WorkCard(label, suspicious_links().count(), url)
