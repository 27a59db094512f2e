"""Where translations take part in the rest of the product."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from linking.authors.registry import scientist_of
from linking.translations import jobs, panels
from linking.translations.decided import TASK
from linking.translations.declared import note_declarations
from linking.translations.task import TranslationsTask
from union_catalog.accounts.models import Role, User
from union_catalog.catalog import hooks
from union_catalog.catalog.models import Record
from union_catalog.jobs import kinds
from union_catalog.training import registry
from union_catalog.training.questions import forget
from union_catalog.web.registry import NavItem, Section, navigation, work_cards


def register() -> None:
    registry.register(TranslationsTask())
    kinds.register(jobs.SEARCH)
    kinds.register(jobs.DOI_LOOKUP)
    hooks.records_stored.add(note_declarations)
    hooks.before_delete.add(_forget_records)
    # Last, because it works on merged publications and on the scientists linked to names.
    hooks.after_import.add(jobs.search_after_import, order=90)
    hooks.publication_panels.add(panels.versions_panel)
    hooks.publication_actions.add(panels.link_action)
    hooks.publication_events.add(panels.events)
    work_cards.add(panels.work_cards)
    curators = (Role.CURATOR,)
    for item in (
        NavItem(_("Possible translations"), "translations:mine", Section.MINE, visible=_has_own),
        NavItem(_("Translations"), "translations:overview", Section.CURATION, curators),
        NavItem(_("Journals"), "translations:journal_pairs", Section.REGISTERS, curators),
    ):
        navigation.add(item, order=70)


def _has_own(user: User) -> bool:
    return user.role == Role.STAFF or scientist_of(user) is not None


def _forget_records(model: type, ids: Sequence[int]) -> None:
    if model is Record:
        forget(TASK, left=ids, right=ids)
