"""The registry of scientists and the departments they work in."""

from django.conf import settings
from django.db import models

from union_catalog.catalog.models.authorities import Authority
from union_catalog.catalog.models.base import Mergeable


class Department(models.Model):
    name = models.CharField(max_length=255)
    parent = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="children"
    )
    # Who verifies its entries, and who sees its reports; both reach its sub-departments too.
    responsible = models.ManyToManyField(
        settings.AUTH_USER_MODEL, blank=True, related_name="verified_departments"
    )
    managers = models.ManyToManyField(
        settings.AUTH_USER_MODEL, blank=True, related_name="managed_departments"
    )

    def __str__(self) -> str:
        return self.name


class Scientist(Mergeable):
    code = models.CharField(max_length=100, unique=True)  # the id in the personnel table
    family = models.TextField()
    given = models.TextField(blank=True)
    user = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="scientist"
    )
    authority = models.ForeignKey(
        Authority, models.SET_NULL, null=True, blank=True, related_name="scientists"
    )

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.family, self.given)))


class Affiliation(models.Model):
    scientist = models.ForeignKey(Scientist, models.CASCADE, related_name="affiliations")
    department = models.ForeignKey(Department, models.PROTECT, related_name="affiliations")
    start = models.DateField(null=True, blank=True)
    end = models.DateField(null=True, blank=True)
