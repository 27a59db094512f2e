"""Other systems that this one searches or harvests."""

from datetime import datetime, timedelta

from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from union_catalog.catalog.models import Import, Source
from union_catalog.jobs.models import Job

_INDEX = RegexValidator(r"\A[\w.-]+\Z", _("Enter the name of an index, such as dc.title."))


class Remote(models.Model):
    """One way to reach a source. Its name and priority are the source's."""

    class Kind(models.TextChoices):
        SRU = "sru", "SRU"
        SQL = "sql", "SQL"
        OAI = "oai", "OAI-PMH"

    kind = models.CharField(max_length=3, choices=Kind, editable=False)
    source = models.ForeignKey(Source, models.PROTECT, related_name="remotes", editable=False)
    address = models.CharField(_("address"), max_length=2000)
    username = models.CharField(_("user name"), max_length=255, blank=True)
    password = models.TextField(blank=True, editable=False)
    timeout = models.FloatField(
        _("time limit, seconds"),
        default=10,
        validators=[MinValueValidator(0.1), MaxValueValidator(300)],
    )
    is_searched = models.BooleanField(_("use in searches"), default=True)
    schema = models.CharField(
        _("record format"),
        max_length=200,
        blank=True,
        help_text=_("The server's own name for MARCXML or Dublin Core. Empty: the usual one."),
    )

    version = models.CharField(
        _("SRU version"),
        max_length=3,
        choices=[(v, v) for v in ("1.1", "1.2", "2.0")],
        default="1.2",
    )
    title_index = models.CharField(
        _("index of titles"), max_length=100, default="dc.title", validators=[_INDEX]
    )
    author_index = models.CharField(
        _("index of authors"), max_length=100, default="dc.creator", validators=[_INDEX]
    )

    query = models.TextField(
        _("query"), help_text=_("One SELECT that gives a row for each publication.")
    )
    column_mapping = models.JSONField(null=True, editable=False)  # else by the usual names

    set_spec = models.CharField(
        _("set"), max_length=255, blank=True, help_text=_("Empty: the whole repository.")
    )

    every_hours = models.PositiveIntegerField(
        _("harvest every, hours"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(24 * 366)],
        help_text=_("Empty: only when someone asks."),
    )
    applies_deletions = models.BooleanField(
        _("delete what the source deletes"),
        default=True,
        help_text=_("Such records go with their corrections and links, and this cannot be undone."),
    )
    # When the last complete harvest began, by the server's clock.
    harvested_until = models.DateTimeField(null=True, editable=False)
    started_at = models.DateTimeField(null=True, editable=False)  # the last attempt, by ours
    busy_until = models.DateTimeField(null=True, editable=False)  # the server's Retry-After
    load = models.ForeignKey(  # of the harvest that is under way
        Import, models.SET_NULL, null=True, editable=False, related_name="+"
    )
    job = models.ForeignKey(Job, models.SET_NULL, null=True, editable=False, related_name="+")
    warning = models.JSONField(null=True, editable=False)  # a Message about the last harvest

    class Meta:
        ordering = ["source__name", "kind"]
        constraints = [models.UniqueConstraint(fields=["source", "kind"], name="one_remote_a_kind")]

    def __str__(self) -> str:
        return self.source.name

    @property
    def due_at(self) -> datetime | None:
        """When the clock starts its next harvest, or takes up a paused one."""
        if self.busy_until or not self.every_hours:
            return self.busy_until
        if self.started_at is None:
            return timezone.now()
        return self.started_at + timedelta(hours=self.every_hours)


class SruRemote(Remote):
    class Meta:
        proxy = True
        verbose_name = _("SRU source")
        verbose_name_plural = _("SRU sources")


class SqlRemote(Remote):
    class Meta:
        proxy = True
        verbose_name = _("SQL source")
        verbose_name_plural = _("SQL sources")


class OaiRemote(Remote):
    class Meta:
        proxy = True
        verbose_name = _("OAI-PMH source")
        verbose_name_plural = _("OAI-PMH sources")


class StagedItem(models.Model):
    """What the harvest under way last heard of one record."""

    class State(models.TextChoices):
        PRESENT = "present"
        DELETED = "deleted"
        DAMAGED = "damaged"  # still at the source, so its stored version stays

    remote = models.ForeignKey(Remote, models.CASCADE, related_name="staged", db_index=False)
    key = models.CharField(max_length=255)
    state = models.CharField(max_length=7, choices=State)
    data = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["remote", "key"], name="one_staged_per_key")]
