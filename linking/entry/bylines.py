"""A byline as it is typed, and who its names were chosen to be."""

from collections import defaultdict, deque
from collections.abc import Mapping, Sequence

from union_catalog.formats.description import Person
from union_catalog.formats.plain_values import read_people

# A scientist's primary key, or one of these two.
Choice = int | str
NEW = "new"  # register the name as an outside co-author
UNKNOWN = "unknown"  # link it to nobody for now
NAMES_AT_ONCE = 50


def read_choice(text: str) -> Choice | None:
    if text.isascii() and text.isdecimal() and len(text) < 18:
        return int(text)
    return text if text in (NEW, UNKNOWN) else None


def byline_text(people: Sequence[Person]) -> str:
    return "\n".join(map(_line, people))


def read_byline(text: str, earlier: Sequence[Person]) -> list[Person]:
    """A name that was not retyped keeps its role, ids and affiliations."""
    kept: dict[str, deque[Person]] = defaultdict(deque)
    for person in earlier:
        kept[_line(person)].append(person)
    lines = [" ".join(line.split()) for line in text.splitlines() if line.strip()]
    people = []
    for place, line in enumerate(lines):
        role = earlier[place].role if len(lines) == len(earlier) else "author"
        # The page keeps a line as it was typed, so it may be in another form than its heading.
        for person in [kept[line][0]] if kept[line] else read_people(line, role):
            same = kept[_line(person)]
            people.append(same.popleft() if same else person)
    return people


def follow_names(
    choices: Mapping[int, Choice], earlier: Sequence[Person], later: Sequence[Person]
) -> dict[int, Choice]:
    """The choices at their names' new positions; that of a retyped name is dropped."""
    places: dict[str, deque[int]] = defaultdict(deque)
    for position, person in enumerate(earlier, 1):
        places[person.heading].append(position)
    moved = {}
    for position, person in enumerate(later, 1):
        if places[person.heading] and (before := places[person.heading].popleft()) in choices:
            moved[position] = choices[before]
    return moved


def with_choices(choices: Mapping[int, Choice], made: Mapping[int, Choice]) -> dict[int, Choice]:
    """A scientist who is chosen for one name leaves the one that he or she had."""
    taken = {choice for choice in made.values() if isinstance(choice, int)}
    return {**{p: choice for p, choice in choices.items() if choice not in taken}, **made}


def _line(person: Person) -> str:
    return " ".join(person.heading.split())
