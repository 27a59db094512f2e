from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class AuthorsConfig(AppConfig):
    name = "linking.authors"
    verbose_name = _("Scientists")

    def ready(self) -> None:
        from linking.authors import audit, duplicates, links, matching, name_index, printed_ids
        from linking.authors.personnel.uploads import LOADING_PERSONNEL
        from linking.authors.task import AuthorsTask
        from linking.authors.views import layout
        from union_catalog.accounts.models import Role
        from union_catalog.catalog import hooks
        from union_catalog.jobs import kinds
        from union_catalog.training.registry import register
        from union_catalog.web.registry import NavItem, Section, navigation, work_cards

        register(AuthorsTask())
        register(duplicates.ProfilesTask())
        for kind in (
            matching.MATCHING,
            duplicates.FINDING_DUPLICATES,
            audit.AUDIT,
            LOADING_PERSONNEL,
        ):
            kinds.register(kind)
        hooks.records_stored.add(printed_ids.link_stored)
        hooks.regrouped.add(name_index.follow_merges)
        hooks.regrouped.add(links.return_borrowed)
        hooks.before_delete.add(matching.forget_names)
        hooks.after_import.add(matching.match_import, order=30)
        hooks.name_links.add(layout.name_link)
        work_cards.add(layout.work_cards)
        navigation.add(NavItem(_("Scientists"), "authors:scientists", Section.REGISTERS), order=10)
        navigation.add(
            NavItem(_("Departments"), "authors:departments", Section.REGISTERS), order=11
        )
        navigation.add(
            NavItem(_("Authorship audit"), "authors:audit", Section.CURATION, (Role.CURATOR,)),
            order=40,
        )
