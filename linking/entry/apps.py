from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class EntryConfig(AppConfig):
    name = "linking.entry"
    verbose_name = _("Staff entries")

    def ready(self) -> None:
        from linking.entry import doi_checks, follow_up, verification
        from linking.entry.views import layout
        from union_catalog.accounts.models import Role
        from union_catalog.catalog import hooks
        from union_catalog.jobs import kinds
        from union_catalog.web.registry import NavItem, Section, home_panels, navigation, work_cards

        kinds.register(follow_up.FOLLOW_UP)
        kinds.register(doi_checks.DOI_CHECKS)
        kinds.periodic.add(doi_checks.start_due_checks)
        hooks.records_stored.add(verification.clear_changed)
        hooks.publication_actions.add(layout.own_publication_action)
        hooks.publication_panels.add(layout.checks_panel)
        work_cards.add(layout.work_cards)
        home_panels.add(layout.home_panel, order=5)
        navigation.add(NavItem(_("Add a publication"), "entry:add", Section.MINE), order=1)
        navigation.add(NavItem(_("My publications"), "entry:mine", Section.MINE), order=2)
        navigation.add(
            NavItem(
                _("Verify entries"), "entry:queue", Section.MINE, visible=verification.is_verifier
            ),
            order=3,
        )
        navigation.add(
            NavItem(_("Disputed claims"), "entry:disputes", Section.CURATION, (Role.CURATOR,)),
            order=41,
        )
