"""Authors' suggestions, answers in one click, and links by hand."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from linking.translations import answers
from linking.translations.decided import TASK
from linking.translations.forms import AnswerForm
from linking.translations.loading import neighbours
from linking.translations.showing import shown_decisions, shown_questions
from linking.translations.views.small_forms import cleaned
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.catalog.models import Publication
from union_catalog.catalog.publications import combined
from union_catalog.catalog.search.query import Search, find_publications
from union_catalog.text.transliteration import script
from union_catalog.training.decisions import standing
from union_catalog.training.models import Decision
from union_catalog.web.paging import PAGE_SIZE, page_of
from union_catalog.web.redirects import back

_RECENT = 10


@role_required(*EVERYONE)
def mine(request: UserRequest) -> HttpResponse:
    page = page_of(request, answers.questions_for(request.user))
    recent = standing(TASK).filter(user=request.user).order_by("-pk")[:_RECENT]
    context = {"page": page, "suggested": shown_questions(page), "recent": shown_decisions(recent)}
    return render(request, "translations/mine.html", context)


@role_required(*EVERYONE)
@require_POST
def answer(request: UserRequest) -> HttpResponse:
    given = cleaned(AnswerForm(request.POST))
    pair = given["original"], given["translation"]
    if given["answer"] == "reject":
        answers.reject(*pair, request.user)
        messages.success(request, _("They stay separate works, and will not be suggested again."))
    else:
        original, translation = pair[::-1] if given["answer"] == "reverse" else pair
        answers.link(original, translation, request.user)
        messages.success(request, _("Linked. The two versions now count as one work."))
    if shown := given["then_show"]:
        return redirect("catalog:publication", shown)
    return back(request, "translations:mine")


@role_required(*EVERYONE)
@require_POST
def undo(request: UserRequest, pk: int) -> HttpResponse:
    answers.undo(get_object_or_404(Decision, pk=pk, task=TASK), request.user)
    messages.success(request, _("The answer is undone."))
    return back(request, "translations:mine")


@role_required(*EVERYONE)
def link_by_hand(request: UserRequest, pk: int) -> HttpResponse:
    publication = Publication.objects.get(pk=get_object_or_404(Publication, pk=pk).group_id)
    if not answers.may_answer(request.user, publication.pk):
        raise PermissionDenied
    query = request.GET.get("q", "").strip()
    if query:
        found = list(find_publications(Search(query)).exclude(pk=publication.pk)[:PAGE_SIZE])
    else:
        ids = neighbours(combined([publication.pk])[publication.pk].description)
        near, own = Publication.objects.in_bulk(ids), script(publication.title)
        found = [near[pk] for pk in dict.fromkeys(ids) if script(near[pk].title) != own][:PAGE_SIZE]
    context = {"publication": publication, "query": query, "found": found}
    return render(request, "translations/link.html", context)
