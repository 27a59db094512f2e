from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Job(models.Model):
    """Work that outlives a request. `kinds.py` says what each kind does."""

    class State(models.TextChoices):
        QUEUED = "queued", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")
        CANCELLED = "cancelled", _("Cancelled")

    ACTIVE = (State.QUEUED, State.RUNNING)

    kind = models.CharField(max_length=50)
    subject = models.TextField(blank=True)  # what it works on, such as a file's name
    params = models.JSONField(default=dict)
    lane = models.CharField(max_length=50, blank=True)
    parent = models.ForeignKey("self", models.SET_NULL, null=True, related_name="children")
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    stage = models.SmallIntegerField(default=-1)  # the last stage whose chunks are planned
    counts = models.JSONField(default=dict)
    error = models.JSONField(null=True)  # a Message
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["lane"],
                condition=models.Q(state="running") & ~models.Q(lane=""),
                name="one_running_job_per_lane",
            )
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("jobs:detail", args=[self.pk])

    @property
    def is_active(self) -> bool:
        return self.state in self.ACTIVE

    @property
    def can_retry(self) -> bool:
        return self.state in (self.State.FAILED, self.State.CANCELLED)


class Chunk(models.Model):
    """A part of a job that one worker does, and that may safely be done again."""

    class State(models.TextChoices):
        PENDING = "pending"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    job = models.ForeignKey(Job, models.CASCADE, related_name="chunks", db_index=False)
    stage = models.SmallIntegerField()
    params = models.JSONField(default=dict)
    state = models.CharField(max_length=10, choices=State, default=State.PENDING)
    attempts = models.SmallIntegerField(default=0)
    lease = models.UUIDField(null=True)  # only its holder may finish the chunk
    seen_at = models.DateTimeField(default=timezone.now)  # last sent, or last heartbeat
    progress = models.FloatField(default=0)
    counts = models.JSONField(default=dict)
    error = models.JSONField(null=True)  # a Message

    class Meta:
        indexes = [models.Index(fields=["job", "state"])]


class Scratch(models.Model):
    """Bytes that one chunk leaves for another, since workers share no disk."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="scratch", db_index=False)
    name = models.CharField(max_length=100)
    data = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["job", "name"], name="one_scratch_per_name")]


class StoredFile(models.Model):
    """An upload, kept in the database so that any worker can read it. See `files.py`."""

    name = models.TextField()
    size = models.BigIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)


class StoredFilePart(models.Model):
    file = models.ForeignKey(StoredFile, models.CASCADE, related_name="parts", db_index=False)
    number = models.IntegerField()
    data = models.BinaryField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["file", "number"], name="one_part_per_number")
        ]
