"""Authority records."""

from functools import cached_property

from django.db import models
from django.urls import reverse

from union_catalog.catalog.models.base import Mergeable
from union_catalog.catalog.models.sources import SourceEntry
from union_catalog.formats.description import AuthorityDescription


class Authority(SourceEntry, Mergeable):
    """What one source says about one heading. `linking.authorities` works with the persons."""

    kind = models.CharField(max_length=15)
    heading = models.TextField()

    class Meta(SourceEntry.Meta):
        verbose_name_plural = "authorities"

    def __str__(self) -> str:
        return self.heading

    def get_absolute_url(self) -> str:
        return reverse("authorities:detail", args=[self.pk])

    @cached_property
    def described(self) -> AuthorityDescription:
        return AuthorityDescription.from_json(self.description)
