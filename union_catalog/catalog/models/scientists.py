"""The registry of scientists and the departments they work in."""

from django.conf import settings
from django.db import models
from django.urls import reverse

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

    def get_absolute_url(self) -> str:
        return reverse("authors:department", args=[self.pk])


class Scientist(Mergeable):
    """A member of staff or an outside co-author. Write it through `linking.authors.registry`."""

    code = models.CharField(max_length=100, unique=True)  # the id in the personnel table
    family = models.TextField()
    given = models.TextField(blank=True)
    variants = models.JSONField(default=list, blank=True)  # "Family, Given", in any script
    organisation = models.TextField(blank=True)  # where an outside co-author works
    user = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="scientist"
    )
    authority = models.ForeignKey(
        Authority, models.SET_NULL, null=True, blank=True, related_name="scientists"
    )

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.family, self.given)))

    def get_absolute_url(self) -> str:
        return reverse("authors:scientist", args=[self.pk])


class IdScheme(models.TextChoices):
    ORCID = "orcid", "ORCID"
    RESEARCHER_ID = "researcherid", "ResearcherID"
    SCOPUS = "scopus", "Scopus Author ID"
    RSCI = "rsci", "eLIBRARY AuthorID"
    SPIN = "spin", "SPIN"


class ScientistId(models.Model):
    """Two profiles may hold one id; that is how many duplicates are found."""

    scientist = models.ForeignKey(Scientist, models.CASCADE, related_name="ids")
    scheme = models.CharField(max_length=20, choices=IdScheme)
    value = models.CharField(max_length=100)

    class Meta:
        indexes = [models.Index(fields=["value"])]
        constraints = [
            models.UniqueConstraint(fields=["scientist", "scheme"], name="one_id_per_scheme")
        ]


class Affiliation(models.Model):
    """Both dates are inclusive; an empty one leaves that end open."""

    scientist = models.ForeignKey(Scientist, models.CASCADE, related_name="affiliations")
    department = models.ForeignKey(Department, models.PROTECT, related_name="affiliations")
    start = models.DateField(null=True, blank=True)
    end = models.DateField(null=True, blank=True)
