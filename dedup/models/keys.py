"""What matching keeps between runs. All of it can be computed again from the records."""

from typing import Self

from django.db import models

from union_catalog.catalog.models import Record


class RecordProfile(models.Model):
    """A record as the engine compares it. See `dedup.finding.indexing`."""

    record_id = models.BigIntegerField(primary_key=True)
    version = models.SmallIntegerField()
    # 64-bit words: the rank, the sketch, then the keys.
    entry = models.BinaryField()
    profile = models.BinaryField()


class BlockKey(models.Model):
    """Records that share a key may be duplicates. A record's own keys are in its profile."""

    pk = models.CompositePrimaryKey("key", "rank", "record_id")
    key = models.BigIntegerField()
    rank = models.IntegerField()
    record_id = models.BigIntegerField()


class Unmatched(models.Model):
    """A record that is new or has changed since the last run."""

    record_id = models.BigIntegerField(db_index=True)


class Adaptation(models.Model):
    """What the last full run learned about the catalogue; there is one row."""

    version = models.SmallIntegerField()
    records = models.BigIntegerField()
    habits = models.JSONField()


class Guess(models.Model):
    """The group that the last run would put this record in, if a curator agreed."""

    record_id = models.BigIntegerField(primary_key=True)
    group_id = models.BigIntegerField()


class ClashQuerySet(models.QuerySet["Clash"]):
    def waiting(self) -> Self:
        """Not yet seen by a curator, nor merged by one."""
        merged = models.Q(left__publication=models.F("right__publication"))
        return self.filter(~merged, dismissed=False)


class Clash(models.Model):
    """Two records share an identifier, but their titles are unrelated."""

    left = models.ForeignKey(Record, models.CASCADE, related_name="+", db_index=False)
    right = models.ForeignKey(Record, models.CASCADE, related_name="+")
    identifier = models.TextField()
    dismissed = models.BooleanField(default=False)

    objects = ClashQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["left", "right"], name="one_clash")]

    @property
    def records(self) -> tuple[Record, Record]:
        return self.left, self.right

    def set_dismissed(self, dismissed: bool) -> None:
        self.dismissed = dismissed
        self.save(update_fields=["dismissed"])
