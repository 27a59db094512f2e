from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class OrcidConfig(AppConfig):
    name = "linking.orcid"
    verbose_name = "ORCID"

    def ready(self) -> None:
        from linking.orcid import fetching, views
        from union_catalog.accounts.models import Role
        from union_catalog.exchange.orcid import is_enabled
        from union_catalog.jobs import kinds
        from union_catalog.web.registry import NavItem, Section, navigation, work_cards

        kinds.register(fetching.ORCID_JOB)
        work_cards.add(views.work_cards)
        mine = NavItem(
            _("My works at ORCID"), "orcid:mine", Section.MINE, visible=views.has_own_page
        )
        navigation.add(mine, order=4)
        everyones = NavItem(
            _("Works at ORCID"),
            "orcid:scientists",
            Section.CURATION,
            (Role.CURATOR,),
            visible=lambda user: is_enabled(),
        )
        navigation.add(everyones, order=47)
