from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class CatalogConfig(AppConfig):
    name = "union_catalog.catalog"
    verbose_name = _("Catalogue")

    def ready(self) -> None:
        from union_catalog.catalog.imports.loading import IMPORT_JOB
        from union_catalog.catalog.imports.reverting import REVERT_JOB
        from union_catalog.catalog.sources import PRIORITY_JOB
        from union_catalog.jobs.kinds import register

        for kind in (IMPORT_JOB, REVERT_JOB, PRIORITY_JOB):
            register(kind)
