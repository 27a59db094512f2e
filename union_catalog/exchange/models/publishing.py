"""What this installation offers to the outside world."""

from typing import Self

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from union_catalog.catalog.models import Source

_DOMAIN = RegexValidator(
    r"\A[a-zA-Z][a-zA-Z0-9-]*(\.[a-zA-Z][a-zA-Z0-9-]*)+\Z",
    _("Enter a domain name, such as library.example.org."),
)


class Publishing(models.Model):
    """The admin's switches: one row, or none while everything is off."""

    oai_pmh = models.BooleanField(
        "OAI-PMH", default=False, help_text=_("Anyone may harvest the merged catalogue.")
    )
    sru = models.BooleanField(
        "SRU", default=False, help_text=_("Anyone may search the merged catalogue.")
    )
    reconciliation = models.BooleanField(
        _("reconciliation service"),
        default=False,
        help_text=_("Anyone may match names and titles against the catalogue, as in OpenRefine."),
    )
    name = models.CharField(_("name of the catalogue"), max_length=255, default="Union Catalog")
    contact = models.EmailField(
        _("contact address"), blank=True, help_text=_("OAI-PMH requires one, and shows it to all.")
    )
    namespace = models.CharField(
        _("domain in OAI identifiers"),
        max_length=100,
        default="union-catalog.local",
        validators=[_DOMAIN],
        help_text=_(
            "Set it before the first harvest: to harvesters, a change renames every record."
        ),
    )

    class Meta:
        verbose_name = _("publishing")
        verbose_name_plural = _("publishing")

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> Self:
        """The row; unsaved and with everything off until the admin has saved one."""
        return cls.objects.filter(pk=1).first() or cls(pk=1)

    def clean(self) -> None:
        if self.oai_pmh and not self.contact:
            raise ValidationError({"contact": _("OAI-PMH cannot be switched on without it.")})


class Tombstone(models.Model):
    """A publication that was deleted outright, so that harvesters can be told."""

    id = models.BigIntegerField(primary_key=True)
    updated_at = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = [models.Index(fields=["updated_at", "id"])]


class PastSet(models.Model):
    """A source whose records a publication has held: that set must hear when it leaves."""

    publication_id = models.BigIntegerField()
    source = models.ForeignKey(Source, models.CASCADE, related_name="+", db_index=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["publication_id", "source"], name="one_past_set")
        ]
