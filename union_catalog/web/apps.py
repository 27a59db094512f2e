from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class WebConfig(AppConfig):
    name = "union_catalog.web"

    def ready(self) -> None:
        from django.contrib import admin

        from union_catalog.accounts.models import Role
        from union_catalog.web.registry import NavItem, Section, navigation

        admin.site.site_header = admin.site.site_title = _("Union Catalog")
        navigation.add(NavItem(_("Home"), "home", Section.MAIN), order=0)
        accounts = NavItem(
            _("Accounts"), "admin:accounts_user_changelist", Section.SYSTEM, (Role.ADMIN,)
        )
        navigation.add(accounts, order=60)
        navigation.add(
            NavItem(_("Administration"), "admin:index", Section.SYSTEM, (Role.ADMIN,)), order=90
        )
