"""Authority records."""

from functools import cached_property

from django.db import models

from union_catalog.catalog.models.base import Mergeable
from union_catalog.catalog.models.sources import SourceEntry
from union_catalog.formats.description import AuthorityDescription


class Authority(SourceEntry, Mergeable):
    kind = models.CharField(max_length=15)
    heading = models.TextField()

    class Meta(SourceEntry.Meta):
        pass

    def __str__(self) -> str:
        return self.heading

    @cached_property
    def described(self) -> AuthorityDescription:
        return AuthorityDescription.from_json(self.description)
