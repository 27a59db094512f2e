from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class DedupConfig(AppConfig):
    name = "dedup"
    verbose_name = _("Duplicates")

    def ready(self) -> None:
        from dedup import history, views
        from dedup.review import PublicationPairs
        from union_catalog.accounts.models import Role
        from union_catalog.catalog import hooks
        from union_catalog.training.registry import register
        from union_catalog.web.registry import NavItem, Section, navigation

        register(PublicationPairs())
        hooks.publication_events.add(history.publication_events)
        hooks.publication_actions.add(views.publication_action, order=10)
        hooks.record_actions.add(views.record_action)
        navigation.add(
            NavItem(_("Merge history"), "dedup:history", Section.CURATION, (Role.CURATOR,)),
            order=30,
        )
