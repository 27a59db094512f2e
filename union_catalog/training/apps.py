from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class TrainingConfig(AppConfig):
    name = "union_catalog.training"
    verbose_name = _("Training and models")
