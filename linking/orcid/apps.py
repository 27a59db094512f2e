from django.apps import AppConfig


class OrcidConfig(AppConfig):
    name = "linking.orcid"
    verbose_name = "ORCID"
