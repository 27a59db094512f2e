from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class JobsConfig(AppConfig):
    name = "union_catalog.jobs"
    verbose_name = _("Jobs")

    def ready(self) -> None:
        from union_catalog.accounts.models import Role
        from union_catalog.jobs.views import failed_jobs_card
        from union_catalog.web.registry import NavItem, Section, navigation, work_cards

        navigation.add(NavItem(_("Jobs"), "jobs:list", Section.SYSTEM, (Role.CURATOR,)), order=10)
        work_cards.add(failed_jobs_card, order=90)
