"""The Celery application. A message only names work; the work's state is in the database."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "union_catalog.settings")
app = Celery("union_catalog", include=["union_catalog.jobs.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
