from django.db import models
from django.utils import timezone


class AuditEntry(models.Model):
    """One request that changed something. Names are copied, so an entry outlives its user."""

    at = models.DateTimeField(default=timezone.now, db_index=True)
    username = models.CharField(max_length=150)
    address = models.GenericIPAddressField(null=True)
    action = models.CharField(max_length=200)  # the route's name
    path = models.TextField()
    detail = models.TextField(blank=True)
    search_text = models.TextField()  # folded, since SQLite does not fold Cyrillic case
