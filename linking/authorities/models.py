"""What authority control keeps beside the catalogue's own rows."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from union_catalog.catalog.models import Authority, Contribution, Record
from union_catalog.formats.marc.person_relations import StatedRelation


class AuthorityKey(models.Model):
    """A surname, word or number to find an authority by. See `keys`."""

    authority = models.ForeignKey(Authority, models.CASCADE, related_name="keys")
    key = models.CharField(max_length=255, db_index=True)


class Reference(models.Model):
    """The bare number in a name's $3 or $0, by which an authority that comes later finds it."""

    contribution = models.OneToOneField(Contribution, models.CASCADE, related_name="+")
    number = models.CharField(max_length=255, db_index=True)


class Guess(models.Model):
    """The best candidate of a name that the last run left unlinked."""

    contribution = models.OneToOneField(
        Contribution, models.CASCADE, related_name="authority_guess"
    )
    authority = models.ForeignKey(Authority, models.CASCADE, related_name="+")
    probability = models.FloatField()
    queued = models.BooleanField()


class AuthorityEdit(models.Model):
    """A curator's changes, kept so that they outlast the source's next version of the record."""

    authority = models.ForeignKey(Authority, models.CASCADE, related_name="edits")
    changes = models.JSONField()  # {field: [before, after]}
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)


class Relation(models.Model):
    """A person's named, dated tie to another authority, or to a body or person known by name."""

    class Kind(models.TextChoices):
        WORKED_AT = "worked_at", _("Worked at")
        TAUGHT_AT = "taught_at", _("Taught at")
        STUDIED_AT = "studied_at", _("Studied at")
        PUPIL_OF = "pupil_of", _("Pupil of")

    authority = models.ForeignKey(Authority, models.CASCADE, related_name="relations")
    kind = models.CharField(max_length=15, choices=Kind)
    name = models.CharField(max_length=500)
    other = models.ForeignKey(Authority, models.SET_NULL, null=True, related_name="+")
    since = models.PositiveSmallIntegerField(null=True)
    until = models.PositiveSmallIntegerField(null=True)
    # Read from the authority's record, whose next version replaces it.
    from_source = models.BooleanField(default=False, db_default=False)
    # The other's number as that record wrote it, and bare, by which one that comes later finds it.
    reference = models.TextField(default="", db_default="")
    number = models.CharField(max_length=255, default="", db_default="", db_index=True)

    @property
    def stated(self) -> StatedRelation:
        return StatedRelation(self.kind, self.name, self.since, self.until, self.reference)

    @property
    def years(self) -> str:
        if self.since == self.until:
            return str(self.since or "")
        return f"{self.since or '?'}–{self.until or ''}"

    @property
    def inverse_label(self) -> str:
        """How the other side's page names this person."""
        labels = {
            "worked_at": _("Worked here"),
            "taught_at": _("Taught here"),
            "studied_at": _("Studied here"),
            "pupil_of": _("Teacher of"),
        }
        return str(labels[self.kind])


class Abbreviation(models.Model):
    """A catalogue's own entry. It replaces a built-in one, and with no meanings turns that off."""

    short = models.CharField(max_length=50)
    key = models.CharField(max_length=255, unique=True)  # `short`, folded
    meanings = models.JSONField(default=list)


class Finding(models.Model):
    """A link that the last audit doubts. It lapses once the link is changed or confirmed."""

    contribution = models.OneToOneField(Contribution, models.CASCADE, related_name="+")
    authority = models.ForeignKey(Authority, models.CASCADE, related_name="+")
    probability = models.FloatField()
    reasons = models.JSONField(default=list)
    better = models.ForeignKey(Authority, models.SET_NULL, null=True, related_name="+")


class Inclusion(models.Model):
    """A record names its whole, or one of its parts, by number; the other finds it here."""

    record = models.ForeignKey(Record, models.CASCADE, related_name="+")
    number = models.CharField(max_length=255, db_index=True)
    is_part = models.BooleanField()  # of the record with that number
