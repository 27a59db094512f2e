"""The chunks of the matching job. Each can be cut off and run again."""

from collections.abc import Iterator

import numpy as np

from dedup.engine.doubts import FAINTEST
from dedup.engine.guards import Guard
from dedup.engine.scoring import Scored, probabilities
from dedup.finding import index_rows, indexing, neighbours
from dedup.finding.adapting import adapt
from dedup.finding.changes import TASK
from dedup.finding.clashes import replace_clashes
from dedup.finding.runs import Run, columns_of, counted_bearers, every_part, get_arrays, put_arrays
from dedup.finding.settling import carry_out, work_out
from dedup.finding.standing import read_settled
from dedup.models import Guess, Unmatched
from union_catalog.bulk import batched
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Publication, Record
from union_catalog.jobs.work import Work
from union_catalog.matching.blocking import Ints, pack, unpack
from union_catalog.matching.clustering import components
from union_catalog.matching.collector import without_cycle_collection
from union_catalog.planner import vacuum_churned
from union_catalog.training.questions import open_questions

PAIRS_PER_CHUNK = 20_000
RECORDS_PER_CHUNK = 3000
# Of the pairs that are probably different, so many are kept for teaching the model.
_MOST_LONG_SHOTS = 2000
_NONE = np.zeros(0, dtype=np.int64)


@without_cycle_collection()
def index_records(work: Work) -> None:
    changed_only = work.params.get("changed_only")
    listed, field = (Unmatched.objects, "record_id") if changed_only else (Record.objects, "pk")
    ids = listed.filter(**{f"{field}__range": work.params["ids"]}).values_list(field, flat=True)
    rows = indexing.prepare_rows(ids)
    with work.finishing():
        lock_groups(shared=True)  # the other chunks have other records
        index_rows.write(rows)


def find_candidates(work: Work) -> None:
    is_full = work.params["full"]
    changes = Unmatched.objects.filter(pk__lte=work.params["last_change"])
    changed = [] if is_full else sorted(set(changes.values_list("record_id", flat=True)))
    # A record saved while the job was indexing has not been indexed yet.
    if is_full:
        late = indexing.unindexed().filter(pk__in=changes.values("record_id"))
    else:
        late = Record.objects.filter(pk__in=indexing.unindexed_among(changed))
    indexing.store(indexing.prepare(late))
    if is_full:
        pairs, bearers = neighbours.survey()
        put_arrays(work, "bearers", *bearers)
    else:
        pairs = neighbours.candidates_of_records(changed)
    adapt(pairs, None if is_full else changed)
    pairs = neighbours.in_neighbourhoods(pairs)
    run = Run.begin(work.job.params.get("kind", ""), is_full, work.params["last_change"])
    with work.finishing():
        run.save(work)
        put_arrays(work, "changed", np.array(changed, dtype=np.int64))
        for start in range(0, len(pairs), PAIRS_PER_CHUNK):
            put_arrays(work, f"pairs {start}", pairs[start : start + PAIRS_PER_CHUNK])
        work.count(compared=len(pairs))


def score_pairs(work: Work) -> None:
    [pairs] = get_arrays(work, work.params["name"])
    matrix, guards = indexing.compare_records(*unpack(pairs), counted_bearers(work))
    chances = probabilities(Run.load(work).model, matrix)
    put_arrays(work, f"scored {work.params['name']}", pairs, chances, guards)


def share_out(work: Work) -> None:
    """Cut the records into lots that can be settled without regard to each other."""
    run = Run.load(work)
    [changed] = get_arrays(work, "changed")
    scored = Scored.joined([Scored(*part) for part in every_part(work, "scored")])
    likely = scored.probabilities >= run.thresholds.review
    doubtful = np.flatnonzero(~likely & (scored.probabilities >= FAINTEST))
    long_shots = doubtful[np.argsort(-scored.probabilities[doubtful], kind="stable")]
    links = np.r_[scored.pairs[likely], scored.pairs[long_shots[:_MOST_LONG_SHOTS]]]
    ties = _ties(None if run.is_full else np.unique(np.r_[changed, *unpack(links)]))
    with work.finishing():
        for number, (ids, own) in enumerate(_lots(np.r_[links, ties], scored)):
            put_arrays(work, f"lot {number}", ids, *columns_of(own))
        clashes = np.column_stack(unpack(scored.pairs[scored.guards == Guard.CLASH]))
        found = replace_clashes(clashes.tolist(), None if run.is_full else changed.tolist())
        work.count(clashes=found)
        if run.is_full:
            Guess.objects.all().delete()


def _ties(among: Ints | None) -> Ints:
    """Packed pairs of a merged record and its publication."""
    merged = Publication.objects.filter(root__isnull=False).values_list("pk", "root")
    if among is None:
        rows = list(merged)
    else:
        lookups = [(by, batch) for batch in batched(among.tolist()) for by in ("pk", "root")]
        rows = [row for by, batch in lookups for row in merged.filter(**{f"{by}__in": batch})]
    return pack(*np.array(rows, dtype=np.int64).reshape(-1, 2).T)


def _lots(links: Ints, scored: Scored) -> Iterator[tuple[Ints, Scored]]:
    """Whole connected sets of records, each lot with the scored pairs inside its sets."""
    ids, left, right = indexing.renumbered(*unpack(links))
    if not len(ids):
        return
    labels = components(len(ids), left, right)
    sizes = np.bincount(labels)
    lots = ((np.cumsum(sizes) - sizes) // RECORDS_PER_CHUNK)[labels]
    ends = np.array(unpack(scored.pairs))
    places = np.searchsorted(ids, ends).clip(max=len(ids) - 1)
    inside = (ids[places] == ends).all(axis=0) & (labels[places[0]] == labels[places[1]])
    scored, pair_lots = scored.take(inside), lots[places[0][inside]]
    for lot in np.unique(lots):
        yield ids[lots == lot], scored.take(pair_lots == lot)


def settle_lot(work: Work) -> None:
    run = Run.load(work)
    ids, *columns = get_arrays(work, work.params["name"])
    settled = read_settled(ids.tolist())
    bearers = counted_bearers(work)
    outcome = work_out(Scored(*columns), settled, run, bearers)
    with work.finishing():
        lock_groups()
        # The long part ran without the lock; if a curator acted meanwhile, that comes first.
        if (now := read_settled(ids.tolist())) != settled:
            settled, outcome = now, work_out(Scored(*columns), now, run, bearers)
        carry_out(outcome, settled, run)
        asked = np.array([(ask.left, ask.right) for ask in outcome.asks], dtype=np.int64)
        put_arrays(work, f"asked {work.params['name']}", pack(*asked.reshape(-1, 2).T), settled.ids)
        work.count(
            merged=len(outcome.joins),
            withdrawn=len(outcome.withdrawn),
            queued=sum(ask.listed for ask in outcome.asks),
        )


def tidy_up(work: Work) -> None:
    """Drop the questions that this run looked at and did not ask again."""
    run = Run.load(work)
    [changed] = get_arrays(work, "changed")
    parts = list(every_part(work, "asked"))
    asked = np.concatenate([_NONE, *(pairs for pairs, _ in parts)])
    with work.finishing():
        rows = list(open_questions(TASK).values_list("pk", "left_id", "right_id"))
        table = np.array(rows, dtype=np.int64).reshape(-1, 3)
        ends = table[:, 1:].T
        seen = run.is_full | np.isin(ends, changed).any(axis=0)
        for _, ids in () if run.is_full else parts:
            seen |= np.isin(ends, ids).all(axis=0)
        for batch in batched(table[seen & ~np.isin(pack(*ends), asked), 0].tolist()):
            open_questions(TASK).filter(pk__in=batch).delete()
        Unmatched.objects.filter(pk__lte=run.last_change).delete()
    if run.is_full:
        vacuum_churned()
