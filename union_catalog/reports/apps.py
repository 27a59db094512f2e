from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate
from django.utils.translation import gettext_lazy as _


class ReportsConfig(AppConfig):
    name = "union_catalog.reports"
    verbose_name = _("Reports")

    def ready(self) -> None:
        from union_catalog.accounts.models import Role
        from union_catalog.jobs.kinds import periodic
        from union_catalog.reports import home, quiet_moments, tracking
        from union_catalog.web.registry import NavItem, Section, home_panels, navigation

        pre_migrate.connect(tracking.before_migrating, sender=self)
        post_migrate.connect(tracking.after_migrating, sender=self)
        periodic.add(quiet_moments.catch_up_when_quiet)
        home_panels.add(home.panel, order=1)
        navigation.add(
            NavItem(_("Publication counts"), "reports:report", Section.REPORTS, (Role.MANAGER,))
        )
