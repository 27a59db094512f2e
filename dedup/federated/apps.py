from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class FederatedConfig(AppConfig):
    name = "dedup.federated"

    def ready(self) -> None:
        from union_catalog.accounts.models import Role
        from union_catalog.web.registry import NavItem, Section, navigation

        navigation.add(
            NavItem(_("Search all sources"), "federated:search", Section.MAIN, (Role.CURATOR,)),
            order=11,
        )
