"""What reconciling a name has in common for authorities and scientists."""

import re
from collections.abc import Callable

from catalog_api.reconciliation.entities import Query, Scores
from union_catalog.formats.description import Description, Person
from union_catalog.text.names import parse_name, split_names

WORK_EVIDENCE = ("affiliation", "title", "coauthors", "venue", "year")
_LIFE_DATES = re.compile(r"[\s,(]+([0-9]{4}\s*[-–—]\s*(?:[0-9]{4})?)[\s).]*$")
_MOST_COAUTHORS = 20
# How far the evidence must move the odds between two namesakes to have told them apart.
_TELLING_FACTOR = 5
_TINY = 1e-12


def byline_of(query: Query) -> Description:
    """The query as a record, whose first contributor is the name asked about."""
    dated = _LIFE_DATES.search(query.text)
    name = parse_name(query.text[: dated.start()] if dated else query.text)
    person = Person(
        name.family,
        name.given,
        dates=query.one("dates") or (dated[1] if dated else ""),
        addition="; ".join(query.every("occupation")),
        affiliations=query.every("affiliation"),
    )
    others = [other for text in query.every("coauthors") for other in split_names(text)]
    others = [o for o in others if (o.family, o.given) != (name.family, name.given)]
    return Description(
        title=query.one("title"),
        venue=query.one("venue"),
        year=query.year,
        contributors=[person, *(Person(o.family, o.given) for o in others[:_MOST_COAUTHORS])],
    )


def among_namesakes(
    byline: Description,
    weigh: Callable[[Description], Scores],
    fitting: Callable[[Person], set[int]],
) -> Scores:
    """A model may favour the more prolific of two namesakes; that alone is no match.

    `fitting` gives everyone whom the name alone could stand for.
    """
    person, scores = byline.contributors[0], weigh(byline)
    if scores.match is None or not (rivals := fitting(person) - {scores.match}):
        return scores
    bare = weigh(Description(contributors=[Person(person.family, person.given)]))
    now, before = (_lead(each, scores.match, rivals) for each in (scores, bare))
    return scores if now >= before * _TELLING_FACTOR else Scores(scores.probabilities)


def _lead(scores: Scores, best: int, rivals: set[int]) -> float:
    chance = scores.probabilities.get
    return chance(best, _TINY) / (sum(chance(rival, 0) for rival in rivals) + _TINY)
