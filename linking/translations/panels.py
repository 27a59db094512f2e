"""Translations on the home page and on a publication's page."""

from collections.abc import Iterator

from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from linking.translations.answers import may_answer, questions_for
from linking.translations.decided import TASK, links_of, touching
from linking.translations.showing import shown_decisions, shown_questions, with_publications
from union_catalog.accounts.access import UserRequest
from union_catalog.accounts.models import User
from union_catalog.catalog.hooks import Event
from union_catalog.catalog.models import Publication
from union_catalog.catalog.models.journals import JournalPair
from union_catalog.training.models import Decision
from union_catalog.training.questions import open_questions
from union_catalog.web.registry import WorkCard


def versions_panel(request: UserRequest, publication: Publication) -> str:
    links = {
        (link.original.publication_id, link.translation.publication_id): link
        for link in with_publications(links_of([publication.pk])).order_by("pk")
        if link.original.publication_id != link.translation.publication_id
    }
    asked = open_questions(TASK).filter(touching([publication.pk]), listed=True)
    suggested = [
        pair
        for pair in shown_questions(asked.order_by("-probability")[:5])
        if may_answer(request.user, pair.original.pk, pair.translation.pk)
    ]
    if not links and not suggested:
        return ""
    context = {
        "publication": publication,
        "links": list(links.values()),
        "suggested": suggested,
        "may_answer": may_answer(request.user, publication.pk),
    }
    return render_to_string("translations/panel.html", context, request)


def link_action(request: UserRequest, publication: Publication) -> str:
    if not may_answer(request.user, publication.pk):
        return ""
    return render_to_string("translations/link_action.html", {"publication": publication})


def events(publication: Publication) -> Iterator[Event]:
    decisions = Decision.objects.filter(touching([publication.pk]), task=TASK)
    for pair in shown_decisions(decisions.select_related("user", "undone_by")):
        assert pair.decision is not None
        decision, is_original = pair.decision, pair.original == publication
        other = pair.translation if is_original else pair.original
        if not decision.is_same:
            text = _("Marked as no version of “%(title)s”")
        elif is_original:
            text = _("Linked to its translation “%(title)s”")
        else:
            text = _("Linked to its original “%(title)s”")
        text, url = text % {"title": other.title}, other.get_absolute_url()
        undo = "" if decision.undone_at else reverse("translations:undo", args=[decision.pk])
        yield Event(decision.created_at, text, str(decision.user or ""), url, undo)
        if decision.undone_at:
            undone = _("Undone: %(what)s") % {"what": text}
            yield Event(decision.undone_at, undone, str(decision.undone_by or ""), url)


def work_cards(user: User) -> Iterator[WorkCard]:
    yield WorkCard(
        _("Possible translations"),
        questions_for(user).count(),
        reverse("translations:mine"),
        _("Of your own publications: confirm or reject"),
    )
    if user.is_curator:
        suggested = JournalPair.objects.filter(state=JournalPair.State.SUGGESTED).count()
        yield WorkCard(
            _("Journal pairs to review"),
            suggested,
            reverse("translations:journal_pairs"),
            _("Which journal translates which"),
        )
