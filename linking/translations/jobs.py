"""The search for translations as a background job."""

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from linking.translations.doi_lookup import look_up_dois
from linking.translations.loading import has_both_languages, searched
from linking.translations.models import TranslationSettings
from union_catalog.accounts.models import User
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Import, SetBy, TranslationLink
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.services import submit
from union_catalog.jobs.work import Work


def start_search(user: User | None = None, method: str = "") -> Job:
    """Search the whole catalogue, by the admin's method unless another is named."""
    params = {"method": method}
    waiting = Job.objects.filter(kind=SEARCH.name, state=Job.State.QUEUED, params=params).first()
    return waiting or submit(SEARCH.name, params, user=user)


def start_doi_lookup(user: User | None = None, method: str = "") -> Job:
    """Resolve the originals' DOIs at Crossref, then search the whole catalogue."""
    return submit(DOI_LOOKUP.name, {"method": method}, user=user)


def search_after_import(load: Import) -> None:
    if _imported(load.pk, 1):
        submit(SEARCH.name, {"import": load.pk}, parent=load.job)


@transaction.atomic
def change_settings(chosen: TranslationSettings, user: User | None) -> Job:
    """Save the admin's choices and search again. Switching off takes the model's links away."""
    lock_groups()
    chosen.save()
    if not chosen.automatic:
        TranslationLink.objects.filter(set_by=SetBy.MODEL).delete()
    return start_search(user)


def _search(work: Work) -> None:
    import_id = work.job.params.get("import")
    if import_id and not has_both_languages(TranslationSettings.current().language_pairs):
        return
    from linking.translations.finding import FEW, match_publications, search_catalogue

    if import_id and len(new := _imported(import_id, FEW + 1)) <= FEW:
        work.count(**match_publications(new))
    else:
        method = work.job.params.get("method", "")
        work.count(**search_catalogue(method, progress=work.progress, writing=work.writing))


def _look_up(work: Work) -> None:
    count = look_up_dois(work.progress)
    with work.finishing():
        work.count(looked_up=count)
        submit(SEARCH.name, work.job.params, parent=work.job)


def _imported(import_id: int, limit: int) -> list[int]:
    new = searched().filter(records__last_import=import_id)
    return list(new.values_list("pk", flat=True)[:limit])


SEARCH = JobKind(
    "find_translations",
    _("Search for translations"),
    [Stage(_("Comparing articles"), _search)],
    counters={
        "searched": _("Articles searched"),
        "suggested": _("Possible translations"),
        "linked": _("Linked automatically"),
        "journal_pairs": _("Journal pairs to review"),
    },
    result_url=lambda job: reverse("translations:overview"),
)
DOI_LOOKUP = JobKind(
    "look_up_dois",
    _("Look up DOIs at Crossref"),
    [Stage(_("Asking Crossref"), _look_up)],
    lane="crossref",  # slow, so it must not hold up imports
    counters={"looked_up": _("DOIs looked up")},
    result_url=lambda job: reverse("translations:journal_pairs"),
)
