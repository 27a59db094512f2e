"""Derived data. `tracking` creates these tables; backups leave them out, as they are rebuilt."""

from django.db import models


class Change(models.Model):
    """A trigger's note that the stored facts about a publication are out of date."""

    target = models.BigIntegerField()  # a publication, or the record of the same id

    class Meta:
        managed = False


class Block(models.Model):
    """The packed `Facts` of a range of publications."""

    id = models.BigIntegerField(primary_key=True)
    publications = models.BinaryField()
    duplicates = models.BinaryField()
    names = models.BinaryField()
    topics = models.BinaryField()

    class Meta:
        managed = False
