"""How a pair of records is shown in the review queue and named in tables."""

from collections.abc import Collection, Mapping
from typing import Any

from dedup.comparison import compare
from dedup.curation import MergingTask
from union_catalog.catalog.fields import shown
from union_catalog.catalog.lookup import ids_by_name
from union_catalog.catalog.models import Publication, Record
from union_catalog.text.messages import gettext_noop
from union_catalog.training.models import Question
from union_catalog.training.protocol import Side, Thing

_DETAILS = {
    "authors": "contributors",
    **{name: name for name in ("year", "venue", "volume", "issue", "pages")},
    **{name: name for name in ("publisher", "edition", "doi", "isbn")},
}


class PublicationPairs(MergingTask):
    name = "duplicates"
    label = gettext_noop("Duplicates")
    model = Publication
    template = "dedup/question.html"

    def describe(self, side: Side, ids: Collection[int]) -> Mapping[int, Thing]:
        records = Record.objects.filter(pk__in=ids).select_related("source").defer("original")
        return {
            record.pk: Thing(
                label=str(record),
                url=record.get_absolute_url(),
                source=record.source.name,
                id=record.external_id,
                details={name: shown(record.described, field) for name, field in _DETAILS.items()},
            )
            for record in records
        }

    def find(self, side: Side, names: Collection[tuple[str, str]]) -> Mapping[tuple[str, str], int]:
        return ids_by_name(Record, names)

    def context(self, question: Question) -> Mapping[str, Any]:
        return {"comparison": compare(question.left_id, question.right_id)}
