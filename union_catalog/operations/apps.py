from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class OperationsConfig(AppConfig):
    name = "union_catalog.operations"
    verbose_name = _("Operations")

    def ready(self) -> None:
        from union_catalog.accounts.models import Role
        from union_catalog.web.registry import NavItem, Section, navigation

        navigation.add(
            NavItem(_("Audit log"), "operations:audit", Section.SYSTEM, (Role.ADMIN,)), order=80
        )
