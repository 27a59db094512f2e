"""The question put to the engine, and its answer. Importing this does not load numpy."""

from dataclasses import dataclass, field

from union_catalog.text.messages import Message

# The share of papers that are entered by one of their authors (Kozitsyn et al., 2017).
OWN_ENTRIES = 0.8
NO_PAPER = -1
END_OF_HISTORY = 2**40 - 1
NAMES_DIFFER = Message("The given names differ")


@dataclass(frozen=True, slots=True)
class Name:
    """One printed name of a byline."""

    family: str
    given: str = ""
    fixed: int | None = None  # the scientist that it is already known to be
    rejected: frozenset[int] = frozenset()  # those it is known not to be
    is_new: bool = False  # known to be nobody registered
    affiliation: str = ""
    listed: frozenset[int] = frozenset()  # candidates to weigh in full, however unlikely


@dataclass(frozen=True, slots=True)
class Byline:
    """A paper's names, with what else helps to tell who they are."""

    names: tuple[Name, ...]
    title: str = ""
    venue: str = ""
    year: int | None = None
    signed_in: int | None = None  # the scientist who is entering the paper
    signed_in_share: float = OWN_ENTRIES  # of the papers that this person enters, his or her own
    paper: int = NO_PAPER  # its number in the history, so that it cannot vouch for itself
    before: int = END_OF_HISTORY  # only papers with lower numbers are evidence


@dataclass(frozen=True, slots=True)
class Candidate:
    scientist: int
    probability: float
    reason: Message
    row: int = -1  # in the ranking's comparison matrix


@dataclass(frozen=True, slots=True)
class Suggestion:
    """Candidates for one name, best first. No two names of a byline have the same `best`."""

    candidates: list[Candidate] = field(default_factory=list)
    new_person: float = 1.0  # the probability that the name is nobody registered
    best: Candidate | None = None

    @property
    def believed(self) -> Candidate | None:
        """The best candidate, unless a new person is likelier."""
        return self.best if self.best and self.best.probability > self.new_person else None
