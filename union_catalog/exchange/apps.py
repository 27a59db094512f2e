from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ExchangeConfig(AppConfig):
    name = "union_catalog.exchange"
    verbose_name = _("Other systems")

    def ready(self) -> None:
        from union_catalog.accounts.models import Role
        from union_catalog.catalog import hooks
        from union_catalog.exchange.harvesting import starting, storing
        from union_catalog.exchange.oai import datestamps, deletions
        from union_catalog.jobs import kinds
        from union_catalog.web.registry import NavItem, Section, navigation

        kinds.register(starting.FETCHING_JOB)
        kinds.register(storing.STORING_JOB)
        kinds.periodic.add(starting.start_due_harvests)
        hooks.publications_refreshed.add(deletions.note_refreshed)
        hooks.regrouped.add(datestamps.note_regrouped)
        hooks.before_delete.add(deletions.note_deleted)
        navigation.add(
            NavItem(_("Harvests"), "exchange:harvests", Section.CURATION, (Role.CURATOR,)), order=86
        )
