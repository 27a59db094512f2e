"""Journals, and which of them publish translations from which."""

from django.conf import settings
from django.db import models
from django.urls import reverse


class Journal(models.Model):
    """Publications are not tied to a journal: their venue or ISSN finds it among the aliases."""

    name = models.TextField()
    article_count = models.IntegerField(default=0)  # at the last search for translations

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("translations:journal", args=[self.pk])


class JournalAlias(models.Model):
    """One of a journal's names or ISSNs."""

    journal = models.ForeignKey(Journal, models.CASCADE, related_name="aliases")
    text = models.TextField()
    is_issn = models.BooleanField(default=False)
    key = models.CharField(max_length=250, unique=True)  # the ISSN, or the name's `journal_key`


class JournalPair(models.Model):
    """`translation` prints translations from `original`, or the evidence suggests so."""

    class State(models.TextChoices):
        SUGGESTED = "suggested"
        CONFIRMED = "confirmed"
        REJECTED = "rejected"

    original = models.ForeignKey(Journal, models.CASCADE, related_name="translated_in")
    translation = models.ForeignKey(Journal, models.CASCADE, related_name="translates")
    state = models.CharField(max_length=10, choices=State, default=State.SUGGESTED)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    decided_at = models.DateTimeField(null=True)

    # The evidence, as of the last full search.
    sure_count = models.IntegerField(default=0)  # translations that are linked or beyond doubt
    same_author_count = models.IntegerField(default=0)
    score = models.FloatField(default=0)  # `same_author_count`, relative to the journals' sizes
    doi_count = models.IntegerField(default=0)  # originals entered with a DOI of `translation`
    examples = models.JSONField(default=list)  # [kind, original's id, translation's id or a DOI]

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["original", "translation"], name="one_journal_pair")
        ]

    def __str__(self) -> str:
        return f"{self.original} → {self.translation}"

    def get_absolute_url(self) -> str:
        return reverse("translations:journal_pair", args=[self.pk])
