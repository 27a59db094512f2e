from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class CatalogConfig(AppConfig):
    name = "union_catalog.catalog"
    verbose_name = _("Catalogue")

    def ready(self) -> None:
        from union_catalog.accounts.models import Role
        from union_catalog.catalog.imports.loading import IMPORT_JOB
        from union_catalog.catalog.imports.reverting import REVERT_JOB
        from union_catalog.catalog.sources import PRIORITY_JOB
        from union_catalog.catalog.views import home
        from union_catalog.jobs.kinds import register
        from union_catalog.web import registry
        from union_catalog.web.registry import NavItem, Section, navigation

        for kind in (IMPORT_JOB, REVERT_JOB, PRIORITY_JOB):
            register(kind)
        curators = (Role.CURATOR,)
        navigation.add(NavItem(_("Catalogue"), "catalog:search", Section.MAIN), order=10)
        navigation.add(
            NavItem(_("Imports"), "catalog:imports", Section.CURATION, curators), order=80
        )
        navigation.add(
            NavItem(_("Sources"), "catalog:sources", Section.CURATION, curators), order=85
        )
        registry.work_cards.add(home.waiting_imports, order=60)
        registry.home_panels.add(home.catalogue_panel)
