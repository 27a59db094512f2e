"""What an entry must have before it is saved."""

from django.utils import timezone

from union_catalog.formats.description import TYPES, Description
from union_catalog.text.identifiers import normalise_doi, normalise_isbn, normalise_issn
from union_catalog.text.messages import Message, Refusal

MOST_NAMES = 10_000
_EARLIEST_YEAR = 1800
_YEARS_AHEAD = 2  # papers in press


class Incomplete(Refusal):
    """An entry cannot be saved as it is; `problems` gives the reason for each field."""

    def __init__(self, problems: dict[str, Message]) -> None:
        super().__init__(next(iter(problems.values())))
        self.problems = problems


def check_entry(entry: Description) -> None:
    problems = {}
    if not any(map(str.isalnum, entry.title)):
        problems["title"] = Message("Give the title.")
    if entry.type not in TYPES:
        problems["type"] = Message("Choose the type of publication.")
    latest = timezone.localdate().year + _YEARS_AHEAD
    if not _EARLIEST_YEAR <= (entry.year or 0) <= latest:
        values = {"first": _EARLIEST_YEAR, "last": latest}
        problems["year"] = Message("Give a year from %(first)s to %(last)s.", values)
    if not entry.contributors:
        problems["contributors"] = Message("Give at least one author or editor.")
    elif len(entry.contributors) > MOST_NAMES:
        values = {"most": MOST_NAMES}
        problems["contributors"] = Message("A byline may have up to %(most)s names.", values)
    if entry.doi and not normalise_doi(entry.doi):
        problems["doi"] = Message("A DOI looks like 10.1234/abcd.")
    for name, is_valid in (("isbn", normalise_isbn), ("issn", normalise_issn)):
        if wrong := [number for number in getattr(entry, name) if not is_valid(number)]:
            message = Message("“%(number)s” has a wrong or missing digit.", {"number": wrong[0]})
            problems[name] = message
    if problems:
        raise Incomplete(problems)
