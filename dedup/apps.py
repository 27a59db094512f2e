from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class DedupConfig(AppConfig):
    name = "dedup"
    verbose_name = _("Duplicates")

    def ready(self) -> None:
        from dedup import history, views
        from dedup.finding import changes, job
        from dedup.finding import views as finding
        from dedup.task import DuplicatesTask
        from union_catalog.accounts.models import Role
        from union_catalog.catalog import hooks
        from union_catalog.jobs import kinds
        from union_catalog.training.registry import register
        from union_catalog.web.registry import NavItem, Section, navigation, work_cards

        register(DuplicatesTask())
        kinds.register(job.MATCHING_JOB)
        hooks.records_stored.add(changes.note_stored)
        hooks.before_delete.add(changes.note_deleted)
        # Linking names and translations works on publications, so merging goes first.
        hooks.after_import.add(job.match_import, order=1)
        work_cards.add(finding.work_cards)
        hooks.publication_events.add(history.publication_events)
        hooks.publication_actions.add(views.publication_action, order=10)
        hooks.record_actions.add(views.record_action)
        navigation.add(
            NavItem(_("Merge history"), "dedup:history", Section.CURATION, (Role.CURATOR,)),
            order=30,
        )
        navigation.add(
            NavItem(_("Identifier clashes"), "dedup:clashes", Section.CURATION, (Role.CURATOR,)),
            order=35,
        )
