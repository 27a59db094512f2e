"""One search of the catalogue and every remote source."""

from collections.abc import Iterator
from dataclasses import dataclass

from dedup.federated.hits import Hit, Result
from union_catalog.catalog.models import Record
from union_catalog.catalog.publications import combined
from union_catalog.catalog.search.query import Search, find_publications
from union_catalog.catalog.storing import Incoming, entry_key
from union_catalog.exchange.answers import Answer, Wanted
from union_catalog.exchange.models import Remote
from union_catalog.exchange.searching import RemoteSearch, searched_remotes
from union_catalog.formats.description import Description
from union_catalog.text.folding import fold
from union_catalog.text.messages import Message, Refusal

USUAL_LIMIT = 50


@dataclass(frozen=True)
class Findings:
    results: list[Result]  # the newest first
    local_count: int
    local_has_more: bool
    answers: list[Answer]

    @property
    def has_more(self) -> bool:
        return self.local_has_more or any(answer.has_more for answer in self.answers)

    @property
    def hit_count(self) -> int:
        return sum(len(result.hits) for result in self.results)


def search_everywhere(title: str = "", author: str = "", limit: int = USUAL_LIMIT) -> Findings:
    """Up to `limit` records from each source. A source that fails is named in its answer."""
    if not (wanted := Wanted.typed(title, author)):
        raise Refusal(Message("Type an author's name or words of a title."))
    remote = RemoteSearch(searched_remotes(), wanted, limit)
    from dedup.federated.collapsing import collapse  # slow to load, so while the sources work

    local = find_publications(Search(title=" ".join(wanted.title), author=" ".join(wanted.author)))
    ids = list(local.values_list("pk", flat=True)[: limit + 1])
    hits = [
        Hit(best.description, priority=best.members[0].priority, publication_id=pk)
        for pk, best in combined(ids[:limit]).items()
    ]
    local_count, answers = len(hits), remote.answers()
    hits += [hit for answer in answers for hit in _remote_hits(answer)]
    results = sorted(
        collapse(hits), key=lambda r: (-(r.description.year or 0), fold(r.description.full_title))
    )
    return Findings(results, local_count, len(ids) > limit, answers)


def _remote_hits(answer: Answer) -> Iterator[Hit]:
    source = answer.remote.source
    ids = [entry.description.id for entry in answer.entries]
    stored = Record.objects.filter(source=source, external_id__in=ids)
    # The key is indexed, but a harvested record's is its OAI identifier.
    if not source.remotes.filter(kind=Remote.Kind.OAI).exists():
        stored = stored.filter(key__in=list(map(entry_key, ids)))
    holders = dict(stored.values_list("external_id", "publication"))
    for entry in answer.entries:
        if isinstance(described := entry.description, Description):
            if holder := holders.get(described.id):
                yield Hit(described, source, source.priority, publication_id=holder)
            else:
                incoming = Incoming.of(source.pk, described, entry.format, entry.marc, entry.text)
                yield Hit(described, source, source.priority, incoming=incoming)
