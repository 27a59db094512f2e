from django.apps import AppConfig


class FederatedConfig(AppConfig):
    name = "dedup.federated"
