"""Look-up tables and results of matching. The registry itself is in the catalogue's models."""

from django.db import models

from union_catalog.catalog.models import Contribution, Scientist
from union_catalog.jobs.models import Job


class NameKey(models.Model):
    """One form of a scientist's name, under one of its keys."""

    scientist = models.ForeignKey(Scientist, models.CASCADE, related_name="+")
    group = models.BigIntegerField()  # the profile that stands for the scientist now
    key = models.CharField(max_length=100)
    family = models.TextField()
    given = models.TextField()
    # Only under a form's first key: for counting a surname's bearers, and for search.
    family_key = models.CharField(max_length=100)
    folded = models.CharField(max_length=200)

    class Meta:
        indexes = [models.Index(fields=["key"]), models.Index(fields=["family_key", "group"])]


class UnknownId(models.Model):
    """An id printed with a name, kept until someone is registered with it."""

    contribution = models.ForeignKey(Contribution, models.CASCADE, related_name="+")
    scheme = models.CharField(max_length=20)
    value = models.CharField(max_length=100)

    class Meta:
        indexes = [models.Index(fields=["value"])]


class Guess(models.Model):
    """The best candidate that the latest run found for a name, however unlikely."""

    class State(models.TextChoices):
        LINKED = "linked"
        REVIEW = "review"
        NONE = "none"

    contribution = models.OneToOneField(Contribution, models.CASCADE, related_name="guess")
    scientist = models.ForeignKey(Scientist, models.CASCADE, related_name="+", db_index=False)
    probability = models.FloatField()
    state = models.CharField(max_length=6, choices=State)


class Doubt(models.Model):
    """A stored authorship that the audit finds unlikely."""

    contribution = models.OneToOneField(Contribution, models.CASCADE, related_name="doubt")
    scientist = models.ForeignKey(Scientist, models.CASCADE, related_name="+")
    probability = models.FloatField()
    rival = models.ForeignKey(Scientist, models.SET_NULL, null=True, related_name="+")
    rival_probability = models.FloatField()  # with no rival, that of a new person
    reason = models.JSONField()
    is_dismissed = models.BooleanField(default=False)


class PersonnelReport(models.Model):
    """What a job made of a personnel table."""

    job = models.OneToOneField(Job, models.CASCADE, related_name="+")
    outcome = models.JSONField()
