"""The registry and a scientist's profile."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from dedup.history import events_of
from linking.authors.departments import Tree
from linking.authors.forms import SearchForm
from linking.authors.links import publications_of
from linking.authors.overviews import coauthors_of, ids_held_by, output_by_year
from linking.authors.person_ids import id_address
from linking.authors.profiles import cards_of, matching_scientists
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Affiliation, Scientist, group_of
from union_catalog.web.paging import page_of

_COAUTHORS_SHOWN = 15


@role_required(*EVERYONE)
def scientists(request: UserRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    form.is_valid()
    people = matching_scientists(form.cleaned_data.get("q", ""))
    if department := form.cleaned_data.get("department"):
        posts = Affiliation.objects.filter(department__in=form.tree.within(department.pk))
        people = people.filter(pk__in=posts.values_list(group_of("scientist")))
    page = page_of(request, people.values_list("pk", flat=True))
    cards = cards_of(page)
    context = {"form": form, "page": page, "cards": [cards[pk] for pk in page]}
    return render(request, "authors/scientists.html", context)


def may_edit(user: User, scientist: Scientist) -> bool:
    own = Scientist.objects.filter(user=user).first()
    return user.is_curator or (own is not None and own.group_id == scientist.group_id)


@role_required(*EVERYONE)
def scientist(request: UserRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(Scientist, pk=pk)
    if person.root:
        return redirect(person.group)
    members, tree = [person, *person.merged.order_by("pk")], Tree()
    posts = Affiliation.objects.filter(scientist__in=members).order_by("start", "pk")
    forms = dict.fromkeys(form for member in members for form in (str(member), *member.variants))
    ids = {(one.get_scheme_display(), one.value): one.scheme for one in ids_held_by(person)}
    years = output_by_year(person)
    context = {
        "scientist": person,
        "members": members,
        "variants": list(forms)[1:],
        "ids": [
            (label, value, id_address(scheme, value)) for (label, value), scheme in ids.items()
        ],
        "posts": [(tree.lineage(post.department_id), post) for post in posts],
        "organisations": {member.organisation for member in members} - {""},
        "years": years,
        "busiest": max((count for _, count in years), default=0),
        "coauthors": coauthors_of(person, _COAUTHORS_SHOWN),
        "page": page_of(request, publications_of(person)),
        "events": list(events_of(Scientist, person.pk)),
        "may_edit": may_edit(request.user, person),
    }
    return render(request, "authors/scientist.html", context)
