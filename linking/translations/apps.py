from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class TranslationsConfig(AppConfig):
    name = "linking.translations"
    verbose_name = _("Translations")

    def ready(self) -> None:
        from linking.translations.registration import register

        register()
