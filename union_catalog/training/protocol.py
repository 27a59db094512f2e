"""What a task supplies to get a review queue, decisions, training sets and model versions.

Apps register their tasks at start-up, so a task's module imports numpy only inside methods.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from union_catalog.matching.features import Feature
from union_catalog.text.messages import gettext_noop

if TYPE_CHECKING:
    import numpy as np

    from union_catalog.matching.examples import Examples
    from union_catalog.matching.models import Model
    from union_catalog.training.models import Decision, Question

Side = Literal["left", "right"]


@dataclass(frozen=True, slots=True)
class Thing:
    """One side of a pair, as lists and spreadsheets show it.

    `source` and `id` name it outside the catalogue; `details` become further columns.
    """

    label: str
    url: str = ""
    source: str = ""
    id: str = ""
    details: Mapping[str, str] = field(default_factory=dict)

    @property
    def summary(self) -> str:
        """What tells it from another with the same label."""
        details = [text for text in self.details.values() if text and text != self.label]
        shown = [text if len(text) <= 50 else f"{text[:49]}…" for text in details[:3]]
        return " · ".join(filter(None, [*shown, f"{self.source} {self.id}".strip()]))


class Task(ABC):
    """A kind of question about two things, each known by an integer id."""

    name: ClassVar[str]
    # These three are marked with gettext_noop.
    label: ClassVar[str]
    same_label: ClassVar[str] = gettext_noop("Same")
    different_label: ClassVar[str] = gettext_noop("Different")
    # "unordered": two like things, kept with the smaller id on the left. "ordered": the sides
    # differ. "choice": the left thing is at most one of several candidates on the right.
    shape: ClassVar[Literal["unordered", "ordered", "choice"]] = "unordered"
    # Included inside the answer form, with `question` and what `context` returns.
    template: ClassVar[str] = "training/plain_pair.html"
    # For a choice: included in each candidate's card, with `candidate` (.id, .probability) and
    # `shown`, which is `context(question)["candidates"][candidate.id]`.
    candidate_template: ClassVar[str] = ""
    # Static files that those templates need.
    stylesheets: ClassVar[tuple[str, ...]] = ()

    @abstractmethod
    def describe(self, side: Side, ids: Collection[int]) -> Mapping[int, Thing]:
        """The things with these ids (2,000 at most), leaving out the deleted."""

    def find(self, side: Side, names: Collection[tuple[str, str]]) -> Mapping[tuple[str, str], int]:
        """The ids of things that a table names by (source, id). A table may omit the source."""
        return {}

    def context(self, question: "Question") -> Mapping[str, Any]:
        return {}

    @abstractmethod
    def apply(self, decision: "Decision") -> Mapping[str, Any] | None:
        """Act on any answer, in the decision's transaction; a `Refusal` cancels the decision.

        `decision.options` holds the template's own form fields. What is returned (JSON) is kept
        as `decision.effect`.
        """

    @abstractmethod
    def undo(self, decision: "Decision") -> None:
        """Take back what `apply` did."""


class LearningTask(Task):
    """A task whose questions a model answers."""

    # Which of "identifiers" and "links" `examples` can draw labels from.
    origins: ClassVar[tuple[str, ...]] = ()
    # The probabilities in force until the admin asks for a precision instead.
    apply_threshold: ClassVar[float] = 0.95
    review_threshold: ClassVar[float] = 0.5
    # With a precision, a version that has a large test side finds its own apply threshold there,
    # though none below `lowest_threshold`.
    apply_precision: ClassVar[float | None] = None
    lowest_threshold: ClassVar[float] = 0.5
    # Of each answer. With fewer, training is refused.
    fewest_examples: ClassVar[int] = 5

    @property
    @abstractmethod
    def features(self) -> Sequence[Feature]: ...

    @abstractmethod
    def model_kinds(self) -> Sequence[type["Model"]]:
        """The kinds that can be trained, the default first."""

    @abstractmethod
    def starting_model(self) -> "Model":
        """What answers until a version is activated. Called once in a process."""

    @abstractmethod
    def compare(self, left: "np.ndarray", right: "np.ndarray") -> "np.ndarray":
        """The comparison matrix of these pairs of ids, all of which exist."""

    def examples(self, origin: str) -> "Examples":
        """Labelled pairs from one of `origins`, with their `left` and `right` ids."""
        raise NotImplementedError

    def groups(self, examples: "Examples") -> "np.ndarray":
        """For each row, what must stay on one side of the split: its cluster, or a surname."""
        from union_catalog.matching.examples import cluster_groups

        if self.shape == "choice":
            return examples.left
        return cluster_groups(examples.left, examples.right, examples.labels)

    def fit(self, kind: type["Model"], examples: "Examples") -> "Model":
        """Called on the training side for the held-out figures, then on all the examples."""
        return kind.fit(examples, self.starting_model())

    def predict(self, model: "Model", examples: "Examples") -> "np.ndarray":
        """The probabilities that the task acts on; override if candidates compete."""
        return model.predict(examples.matrix, examples.features)

    def applied_pairs(self, limit: int) -> Sequence[tuple[int, int]]:
        """Some (left, right) that a model applied, for the preview of an activation."""
        return ()

    def rematch(self, user: Any) -> None:
        """Start a job that answers the task's questions anew. Offered after an activation."""
        raise NotImplementedError
