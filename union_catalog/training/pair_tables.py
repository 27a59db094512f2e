"""Tables of pairs with a `decision` column: the exported queue, and training sets."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, BinaryIO

from union_catalog.bulk import batched
from union_catalog.formats.tables.rows import Row, read_rows
from union_catalog.text.folding import fold
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.batches import describe_all
from union_catalog.training.models import Answer
from union_catalog.training.protocol import Side, Task, Thing

_COLUMNS = {
    "left_source": ["source1", "источник 1"],
    "left_id": ["id1", "left"],
    "right_source": ["source2", "источник 2"],
    "right_id": ["id2", "right"],
    "decision": ["answer", "label", "решение", "ответ"],
    "left_key": [],
    "right_key": [],
}
_WORDS = {
    Answer.SAME: "same yes y true 1 1.0 да истина совпадают одинаковые",
    Answer.DIFFERENT: "different no n false 0 0.0 нет ложь разные",
    Answer.NOBODY: "nobody никто",
}
_ANSWERS = {word: answer.value for answer, words in _WORDS.items() for word in words.split()}
_UNANSWERED = ("", "skip", "?", "-", "пропустить")
_GONE = Thing("")


@dataclass(frozen=True, slots=True)
class Problem:
    line: int
    message: Message


@dataclass(frozen=True, slots=True)
class AnsweredPair:
    line: int
    left: int
    right: int | None
    answer: str


@dataclass(slots=True)
class AnswerTable:
    pairs: list[AnsweredPair] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    unanswered: int = 0


def pair_table(
    task: Task, pairs: Sequence[tuple[int, int]], more: dict[str, Sequence[Any]]
) -> tuple[list[str], list[list[Any]]]:
    """The header and rows that show these pairs, ending with the columns in `more`.

    The two keys tell apart things that share a source and an id.
    """
    lefts = describe_all(task, "left", (left for left, _ in pairs))
    rights = describe_all(task, "right", (right for _, right in pairs))
    details = list(dict.fromkeys(n for t in (*lefts.values(), *rights.values()) for n in t.details))
    details = [name for name in details if name not in ("source", "id", "name", "key")]
    header = [
        *("left_source", "left_id", "right_source", "right_id"),
        *(f"{side}_{name}" for name in ("name", *details, "key") for side in ("left", "right")),
        *more,
    ]
    rows = []
    for (left_key, right_key), *rest in zip(pairs, *more.values(), strict=True):
        left, right = lefts.get(left_key, _GONE), rights.get(right_key, _GONE)
        shown = [thing.details.get(name, "") for name in details for thing in (left, right)]
        names = [left.source, left.id, right.source, right.id, left.label, right.label]
        rows.append([*names, *shown, left_key, right_key, *rest])
    return header, rows


def read_answers(task: Task, stream: BinaryIO, name: str = "") -> AnswerTable:
    """The answered rows. An answer that is not understood refuses the whole table."""
    table = AnswerTable()
    answered = []
    for row in read_rows(stream, _COLUMNS, ["left_id", "right_id", "decision"], name=name):
        word = row["decision"].casefold()
        if word in _UNANSWERED:
            table.unanswered += 1
        else:
            answered.append((row, _answer(task, row, word)))
    lefts = _identify(task, "left", [row for row, _ in answered])
    rights = _identify(task, "right", [row for row, _ in answered])
    for (row, answer), left, right in zip(answered, lefts, rights, strict=True):
        if left is None or (right is None and answer != Answer.NOBODY):
            side = "left" if left is None else "right"
            wanted = " ".join(filter(None, (row[f"{side}_source"], row[f"{side}_id"])))
            message = Message("“%(name)s” was not found in the catalogue.", {"name": wanted})
            table.problems.append(Problem(row.number, message))
        elif left == right and task.shape == "unordered":
            message = Message("Both sides of the pair are one and the same.")
            table.problems.append(Problem(row.number, message))
        else:
            table.pairs.append(AnsweredPair(row.number, left, right, answer))
    return table


def _answer(task: Task, row: Row, word: str) -> str:
    answer = _ANSWERS.get(word)
    if answer is None or (answer == Answer.NOBODY and task.shape != "choice"):
        raise Refusal(
            Message(
                "Line %(line)s: the decision “%(word)s” is not understood. Write “same” or "
                "“different”, or leave it empty. Nothing was imported.",
                {"line": row.number, "word": row["decision"][:50]},
            )
        )
    return answer


def _identify(task: Task, side: Side, rows: Iterable[Row]) -> list[int | None]:
    cells = [(_key(row[f"{side}_key"]), row[f"{side}_source"], row[f"{side}_id"]) for row in rows]
    things = describe_all(task, side, (key for key, _, _ in cells))
    # A key from another catalogue means nothing here, so it counts only if the names agree.
    sure = {
        (key, source, own_id)
        for key, source, own_id in cells
        if key in things and _is_named(things[key], source, own_id)
    }
    found: dict[tuple[str, str], int] = {}
    for batch in batched(sorted({cell[1:] for cell in cells if cell not in sure and cell[2]})):
        found.update(task.find(side, batch))
    return [cell[0] if cell in sure else found.get(cell[1:]) for cell in cells]


def _key(text: str) -> int | None:
    return int(text) if text.isascii() and text.isdigit() and len(text) < 19 else None


def _is_named(thing: Thing, source: str, own_id: str) -> bool:
    # Spreadsheets drop the leading zeros of an id.
    return fold(source) in ("", fold(thing.source)) and (
        thing.id.strip().lstrip("0") == own_id.lstrip("0")
    )
