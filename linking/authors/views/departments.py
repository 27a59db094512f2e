"""The tree of departments. Only the admin gives people rights over one."""

from collections import defaultdict
from typing import Any

from django.contrib import messages
from django.db.models import Q, QuerySet, prefetch_related_objects
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from linking.authors.departments import Tree, delete_department, save_department
from linking.authors.forms import DepartmentForm
from linking.authors.profiles import cards_of, matching_scientists
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.models import Affiliation, Department, group_of
from union_catalog.text.messages import Refusal
from union_catalog.web.paging import page_of

_PEOPLE = ("responsible", "managers")


def _present_posts() -> QuerySet[Affiliation]:
    today = timezone.localdate()
    return Affiliation.objects.filter(
        Q(start=None) | Q(start__lte=today), Q(end=None) | Q(end__gte=today)
    )


@role_required(*EVERYONE)
def departments(request: UserRequest) -> HttpResponse:
    tree, staff = Tree(), defaultdict(set)
    for department_id, pk in _present_posts().values_list("department", group_of("scientist")):
        for above in tree.lineage(department_id):
            staff[above.pk].add(pk)
    prefetch_related_objects(list(tree.by_id.values()), *_PEOPLE)
    rows = [(one, depth, len(staff[one.pk])) for one, depth in tree.walk()]
    return render(request, "authors/departments.html", {"rows": rows})


@role_required(*EVERYONE)
def department(request: UserRequest, pk: int) -> HttpResponse:
    shown, tree = get_object_or_404(Department, pk=pk), Tree()
    posts = _present_posts().filter(department__in=tree.within(pk))
    people = matching_scientists("").filter(pk__in=posts.values_list(group_of("scientist")))
    page = page_of(request, people.values_list("pk", flat=True), 50)
    cards = cards_of(page)
    context = {
        "department": shown,
        "above": tree.lineage(shown.parent_id),
        "parts": [one for one, depth in tree.walk(pk) if not depth],
        "page": page,
        "cards": [cards[one] for one in page],
    }
    return render(request, "authors/department.html", context)


@role_required(Role.CURATOR)
def edit_department(request: UserRequest, pk: int | None = None) -> HttpResponse:
    edited = get_object_or_404(Department, pk=pk) if pk else Department()
    people: dict[str, Any] = {
        name: list(getattr(edited, name).all()) if pk else [] for name in _PEOPLE
    }
    initial = {name: ", ".join(user.username for user in users) for name, users in people.items()}
    form = DepartmentForm(
        request.POST or None,
        initial={"name": edited.name, "parent": edited.parent_id, **initial},
        with_people=request.user.has_role(Role.ADMIN),
    )
    if form.is_valid():
        try:
            save_department(edited, **{**people, **form.cleaned_data})
        except Refusal as refusal:
            form.add_error(None, refusal.message.render(_))
        else:
            messages.success(request, _("The department is saved."))
            return redirect(edited)
    return render(request, "authors/edit_department.html", {"form": form, "department": edited})


@role_required(Role.CURATOR)
@require_POST
def remove_department(request: UserRequest, pk: int) -> HttpResponse:
    delete_department(get_object_or_404(Department, pk=pk))
    return redirect("authors:departments")
