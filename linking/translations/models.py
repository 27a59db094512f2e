"""What the search for translations keeps between runs. The links are the catalogue's."""

from typing import Self

from django.core.serializers.json import DjangoJSONEncoder
from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from union_catalog.catalog.models import Record


class Method(models.TextChoices):
    LEARNED = "learned", _("Learned model: titles, authors and journals")
    PAPER = "paper", _("Same authors in paired journals (Kozitsyn et al., 2017)")


class TranslationSettings(models.Model):
    """The admin's choices; there is at most one row."""

    automatic = models.BooleanField(
        _("Link sure translations automatically"),
        default=False,
        help_text=_("Such links change the counts before any person has confirmed them."),
    )
    method = models.CharField(_("Method"), max_length=10, choices=Method, default=Method.LEARNED)
    languages = models.CharField(
        _("Languages"),
        max_length=200,
        default="rus-eng",
        validators=[RegexValidator(r"\A(?:([a-z]{3})-(?!\1)[a-z]{3}(?:, ?(?!\Z)|\Z))+\Z")],
        help_text=_("From which into which, as ISO 639-2 codes: rus-eng, ukr-eng"),
    )

    @classmethod
    def current(cls) -> Self:
        return cls.objects.filter(pk=1).first() or cls(pk=1)

    @property
    def language_pairs(self) -> list[tuple[str, str]]:
        pairs = dict.fromkeys(pair.strip() for pair in self.languages.split(","))
        return [(pair[:3], pair[4:]) for pair in pairs]


class LearnedLexicon(models.Model):
    """The words that the last full search learned, for matching new records until the next."""

    languages = models.CharField(max_length=7, primary_key=True)  # "rus-eng"
    entries = models.JSONField(default=dict)


class Declaration(models.Model):
    """One way to find a version that a record names, which may arrive only later."""

    record = models.ForeignKey(Record, models.CASCADE, related_name="+")
    key = models.BigIntegerField(db_index=True)


class ResolvedDoi(models.Model):
    """The journal that Crossref gives for a DOI; blank unless the DOI is a translation's."""

    doi = models.CharField(max_length=255, primary_key=True)
    venue = models.TextField(blank=True)
    issns = models.JSONField(default=list)


class JournalMerge(models.Model):
    """A journal as it was before another took it in, kept so that this can be undone."""

    # Not a foreign key: the kept journal may be absorbed in its turn, and come back.
    kept_id = models.BigIntegerField(db_index=True)
    absorbed_id = models.BigIntegerField()
    name = models.TextField()
    article_count = models.IntegerField()
    alias_ids = models.JSONField()
    pairs = models.JSONField(encoder=DjangoJSONEncoder)  # the rows that were moved or dropped
