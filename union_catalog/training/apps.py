from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class TrainingConfig(AppConfig):
    name = "union_catalog.training"
    verbose_name = _("Training and models")

    def ready(self) -> None:
        from union_catalog.accounts.models import Role
        from union_catalog.jobs import kinds
        from union_catalog.training import bulk, cards, training_jobs
        from union_catalog.web.registry import NavItem, Section, navigation, work_cards

        for kind in (bulk.ACCEPT, bulk.UNDO, training_jobs.TRAIN, training_jobs.BUILD):
            kinds.register(kind)
        queue = NavItem(_("Review queue"), "training:queues", Section.CURATION, (Role.CURATOR,))
        navigation.add(queue, order=0)
        models = "admin:training_tasksettings_changelist"
        navigation.add(NavItem(_("Models"), models, Section.SYSTEM, (Role.ADMIN,)), order=50)
        work_cards.add(cards.queue_cards, order=10)
        work_cards.add(cards.retraining_cards, order=80)
