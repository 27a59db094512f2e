"""The job that links stored names to scientists: the sure at once, the unsure by asking."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from django.db.models import OuterRef, QuerySet, Subquery
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from linking.authors.engine.bylines import Candidate, Suggestion
from linking.authors.links import BORROWED, IS_CONFIRMED, TASK, Link, write_links
from linking.authors.models import Guess
from linking.authors.stored_bylines import StoredByline, load_bylines
from linking.authors.suggesting import rank_stored
from union_catalog.accounts.models import User
from union_catalog.bulk import batched, insert_rows
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Contribution, Import, Record, Scientist, SetBy
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.services import submit
from union_catalog.jobs.work import Work
from union_catalog.matching.reasons import Reason
from union_catalog.training import questions
from union_catalog.training.active import ActiveModel, active_model

if TYPE_CHECKING:
    from linking.authors.engine.ranking import Ranking
    from union_catalog.matching.models import Model

RECORDS_PER_CHUNK = 1000  # that are written in one transaction
NAMES_PER_CHUNK = 30_000  # that are weighed together
_WORTH_ASKING = 0.3  # of someone who sets out to teach the model
_WORTH_OFFERING = 0.04


def start_matching(
    *,
    source_id: int | None = None,
    record_ids: Sequence[int] | None = None,
    paper_method: bool = False,
    user: User | None = None,
    subject: str = "",
) -> Job:
    params = {
        "source": source_id,
        "records": record_ids and list(record_ids),
        "paper_method": paper_method,
    }
    return submit(MATCHING.name, params, user=user, subject=subject)


def match_import(load: Import) -> None:
    params = {"import": load.pk}
    if Scientist.objects.exists() and _open_names(params).exists():
        submit(MATCHING.name, params, parent=load.job, subject=load.job.subject if load.job else "")


def _open_names(params: dict[str, Any]) -> QuerySet[Contribution]:
    names = Contribution.objects.filter(position__gt=0)
    if params.get("source"):
        names = names.filter(record__source=params["source"])
    if params.get("records") is not None:
        names = names.filter(record__in=params["records"])
    if params.get("import"):
        names = names.filter(record__last_import=params["import"])
    return names.exclude(IS_CONFIRMED).exclude(scientist_set_by=SetBy.PERSON)


def _plan(job: Job) -> Iterator[dict[str, Any]]:
    # A group's papers inform each other, and mostly have one last author: keep them in one chunk.
    last = Contribution.objects.filter(record=OuterRef("pk")).order_by("-position")
    records = Record.objects.filter(pk__in=_open_names(job.params).values("record"))
    ordered = records.order_by(Subquery(last.values("name_key")[:1]), "pk")
    sizes = list(ordered.values_list("pk", Subquery(last.values("position")[:1])))
    whole = sum(size for _, size in sizes)
    # Chunks of one size, since a short remainder would have few papers to hear.
    count = math.ceil(whole / NAMES_PER_CHUNK)
    chunks, before = defaultdict(list), 0
    for pk, size in sizes:
        chunks[before * count // whole].append(pk)
        before += size
    return ({"records": chunk} for chunk in chunks.values())


def _match_chunk(work: Work) -> None:
    from linking.authors.engine.paper_method import PaperMethod

    active = active_model(TASK)
    model = PaperMethod() if work.job.params.get("paper_method") else active.model
    place = {pk: number for number, pk in enumerate(work.params["records"])}
    loaded = sorted(load_bylines(place), key=lambda stored: place[stored.names[0].record])
    ranking = rank_stored(
        [stored.byline for stored in loaded],
        model,
        together=True,
        progress=lambda done, whole: work.progress(done, 1.5 * whole),
    )
    # Short transactions, so that staff can save meanwhile. Writing a part again changes nothing.
    for part in batched(zip(loaded, ranking.suggestions, strict=True), RECORDS_PER_CHUNK):
        _store(work, part, ranking, model, active)


def _store(
    work: Work,
    part: Sequence[tuple[StoredByline, list[Suggestion]]],
    ranking: "Ranking",
    model: "Model",
    active: ActiveModel,
) -> None:
    version = active.version.number if active.version and model is active.model else "start"
    model_name = f"{model.kind} {version}"
    loaded = [stored for stored, _ in part]
    answers = {
        name.id: answer
        for stored, each in part
        for name, answer in zip(stored.names, each, strict=True)
        if name.is_open
    }
    borrowed = {
        name.id
        for stored in loaded
        for name, asked in zip(stored.names, stored.byline.names, strict=True)
        if asked.fixed
    }
    states = {pk: _state(answer, active) for pk, answer in answers.items()}
    asks = _asks(
        {pk: answers[pk] for pk in answers if states[pk] != "linked"}, states, ranking, model
    )
    with work.writing():
        lock_groups()
        current = _unchanged(loaded)
        links, guesses = {}, []
        for pk in answers.keys() & current.keys():
            best = answers[pk].best
            if best:
                guesses.append((pk, best.scientist, best.probability, states[pk]))
            if best and states[pk] == Guess.State.LINKED:
                origin = BORROWED if pk in borrowed else model_name
                links[pk] = Link(best.scientist, SetBy.MODEL, origin, best.probability)
            elif current[pk]:
                links[pk] = Link()
            work.count(**{states[pk]: 1})
        write_links(links)
        records = [stored.names[0].record for stored in loaded]
        Guess.objects.filter(contribution__record__in=records).delete()
        insert_rows(Guess, ("contribution", "scientist", "probability", "state"), guesses)
        questions.replace_questions(TASK, (ask for ask in asks if ask.left in current), current)


def _unchanged(loaded: Sequence[StoredByline]) -> dict[int, int | None]:
    """The present link of each name whose byline nobody has answered for in the meantime."""
    before = {stored.names[0].record: stored.byline for stored in loaded}
    return {
        name.id: name.scientist
        for stored in load_bylines(before)
        if stored.byline.names == before[stored.names[0].record].names
        for name in stored.names
    }


def _state(answer: Suggestion, active: ActiveModel) -> str:
    if answer.best and answer.best.probability >= active.apply_threshold:
        return Guess.State.LINKED.value
    # Against a new person alone, so that namesakes who share the odds still come to review.
    if (best := answer.best) and best.probability > active.review_threshold * (
        best.probability + answer.new_person
    ):
        return Guess.State.REVIEW.value
    return Guess.State.NONE.value


def _asks(
    unsure: dict[int, Suggestion], states: dict[int, str], ranking: "Ranking", model: "Model"
) -> list[questions.Ask]:
    offered: dict[int, list[Candidate]] = {
        pk: [one for one in answer.candidates if one is best or one.probability >= _WORTH_OFFERING]
        for pk, answer in unsure.items()
        if (best := answer.best)
        and (states[pk] == Guess.State.REVIEW or best.probability >= _WORTH_ASKING)
    }
    shown = [one for each in offered.values() for one in each]
    reasons = dict(zip((one.row for one in shown), _reasons(shown, ranking, model), strict=True))
    asks = []
    for pk, each in offered.items():
        candidates = [
            questions.Candidate(one.scientist, one.probability, reasons[one.row]) for one in each
        ]
        best_one, listed = candidates[0], states[pk] == Guess.State.REVIEW
        asks.append(
            questions.Ask(
                pk, best_one.id, best_one.probability, best_one.reasons, None, listed, candidates
            )
        )
    return asks


def _reasons(shown: list[Candidate], ranking: "Ranking", model: "Model") -> Sequence[list[Reason]]:
    from linking.authors.engine.themes import explain_by_theme

    if ranking.matrix is None:
        return [[Reason(one.reason, 0)] for one in shown]
    rows = [one.row for one in shown]
    shifts = None if ranking.shifts is None else ranking.shifts[rows]
    return explain_by_theme(model, ranking.matrix[rows], shifts)


def forget_names(model: type, ids: Sequence[int]) -> None:
    """Drop the questions about records that are being deleted."""
    if model is Record:
        names = Contribution.objects.filter(record__in=ids).values_list("pk", flat=True)
        questions.forget(TASK, left=list(names))


MATCHING = JobKind(
    "suggest_authors",
    _("Identifying authors"),
    [Stage(_("Weighing candidates"), _match_chunk, _plan)],
    counters={
        "linked": _("Names linked to scientists"),
        "review": _("Names sent to review"),
        "none": _("Names of nobody registered"),
    },
    result_url=lambda job: reverse("training:queue", args=[TASK]),
)
