from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ApiConfig(AppConfig):
    name = "catalog_api"
    verbose_name = "API"

    def ready(self) -> None:
        from union_catalog.web.registry import NavItem, Section, navigation

        navigation.add(NavItem(_("API tokens"), "api-pages:tokens", Section.SYSTEM), order=90)
