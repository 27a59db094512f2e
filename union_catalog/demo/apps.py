from django.apps import AppConfig


class DemoConfig(AppConfig):
    name = "union_catalog.demo"
