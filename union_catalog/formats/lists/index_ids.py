"""The ids that citation indexes give to records and authors, wherever exports put them."""

import re

from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import Description, Person
from union_catalog.text.name_keys import family_key, initial_key

_RECORD_IDS = {
    "scopus": re.compile(r"\b(2-s2\.0-\d+)"),
    "wos": re.compile(r"\b(?:WOS|ISI)(?::|%3A)(\w{10,})"),
    "pmid": re.compile(r"(?:\b(?:PMID|MEDLINE|PUBMED):? ?|pubmed\.ncbi\.nlm\.nih\.gov/)(\d+)"),
    "rsci": re.compile(r"(?:elibrary\.ru/item\.asp\?id=|\bRSCI:)(\d+)"),
}


def add_record_ids(description: Description, *texts: str) -> None:
    for text in texts:
        for scheme, pattern in _RECORD_IDS.items():
            if found := pattern.search(text):
                value = f"WOS:{found[1]}" if scheme == "wos" else found[1]
                plain.add_identifier(description, scheme, value)


class Namesakes:
    """Finds a record's person by a name that may be spelled more or less fully."""

    def __init__(self, people: list[Person]) -> None:
        self._people: dict[tuple[str, str], list[Person]] = {}
        for person in people:
            self._people.setdefault(_key(person), []).append(person)

    def find(self, name: str) -> Person | None:
        """Nobody where two people of the record fit the name."""
        wanted = plain.read_person(name)
        people = self._people.get(_key(wanted), [])
        if len(people) > 1:
            people = [p for p in people if p.given.casefold() == wanted.given.casefold()]
        return people[0] if len(people) == 1 else None


def _key(person: Person) -> tuple[str, str]:
    return family_key(person.family), initial_key(person.given)


def add_named_ids(description: Description, scheme: str, text: str) -> None:
    """Web of Science's "Powell, Walter/B-5991-2008; ...", in no particular order."""
    if not text:
        return
    people = Namesakes(description.contributors)
    for name, value in re.findall(r"([^;/]++)/([\w-]+)|[^;/]+", text):
        if name and (person := people.find(name.strip())):
            if scheme == "orcid":
                plain.add_orcid(person, value)
            else:
                person.ids.setdefault(scheme, value)
