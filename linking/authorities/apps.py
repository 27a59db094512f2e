from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class AuthoritiesConfig(AppConfig):
    name = "linking.authorities"
    verbose_name = _("Authorities")

    def ready(self) -> None:
        from linking.authorities import editing, exporting, jobs, links, parts, references
        from linking.authorities.duplicates_task import DuplicateAuthoritiesTask
        from linking.authorities.linking_task import LinkingTask, ask_again_after_regrouping
        from linking.authorities.views import panels
        from union_catalog.catalog import hooks
        from union_catalog.jobs import kinds
        from union_catalog.training.registry import register
        from union_catalog.web.registry import NavItem, Section, navigation, work_cards

        register(LinkingTask())
        register(DuplicateAuthoritiesTask())
        for kind in (jobs.LINKING_JOB, jobs.DUPLICATES_JOB, jobs.AUDIT_JOB):
            kinds.register(kind)

        hooks.records_stored.add(references.resolve_for_records)
        hooks.records_stored.add(parts.index_parts)
        hooks.authorities_stored.add(editing.take_in)
        hooks.before_delete.add(links.forget_deleted)
        hooks.regrouped.add(ask_again_after_regrouping)
        hooks.after_import.add(jobs.link_after_import, order=30)
        hooks.distinct_links.add(exporting.distinct_links)
        hooks.authorities_exported.add(exporting.complete_authorities)

        hooks.name_links.add(panels.name_link)
        hooks.publication_panels.add(panels.parts_panel, order=20)
        hooks.publication_panels.add(panels.names_panel, order=70)
        navigation.add(NavItem(_("Authorities"), "authorities:list", Section.REGISTERS), order=10)
        work_cards.add(panels.suspicious_links_card, order=60)
