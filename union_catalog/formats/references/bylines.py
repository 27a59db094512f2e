"""The people of a reference: its heading and its statements of responsibility."""

import re
from dataclasses import replace
from itertools import groupby

from union_catalog.formats.description import Description, Person
from union_catalog.text.folding import fold
from union_catalog.text.names import PersonalName, split_names

_ROLE_WORDS = {
    "editor": r"(?:под )?(?:(?:общ|науч|отв|гл)\w*\.? ?)*ред(?:\.|акцией|актор\w*|кол\.)"
    r"|edited by|ed\. by|editors?\b|(?-i:[eé]ds?\b\.?|(?<=\()Eds?\b\.?|Eds\b\.?)|hrsg\.?|dir\.",
    "translator": r"пер(?:\.|евод)(?: со? [а-я]+\.?)?|trad\."
    r"|trans(?:l?\.|lated)(?: from \w+)?(?: by)?",
    "compiler": r"(?:авт\.-)?сост(?:\.|авител[ьи])|compiled by|comp\.",
}
_ROLE = re.compile("|".join(rf"\b(?P<{role}>{words})" for role, words in _ROLE_WORDS.items()), re.I)
_TITLES = re.compile(r"\b(?:проф|акад|доц|д-ра|канд|чл\.-корр?)\b\.?|^[Ii]n:? |^by |[()\[\]:]")
_ORGANISATION = re.compile(
    r"\b(?:organi[sz]ation|association|society|institute|university|committee|commission|council"
    r"|department|ministry|agency|bureau|collaboration|consortium|group|foundation|office|nations"
    r"|министерство|университет|институт|академия|правительство|комитет|служба|ун-т|ин-т|м-во)\b",
    re.I,
)
_INITIAL = re.compile(r"\b[A-ZА-ЯЁ][a-zж]?\.")
_CASE_ENDINGS = (
    ("(?<=[оеё]в|[иы]н)а$", ""),
    ("(?<=[оеё]в|[иы]н)ой$", "а"),
    ("(?<=[сц]к)ого$", "ий"),
    ("(?<=[сц]к)ой$", "ая"),
    ("(?<=ич|[ую]к|ер|ан|рг|йн)а$", ""),
)
_LIST_ITEM = re.compile(r"[^,;]*[,;]|[^,;]+")
_LONGEST_RUN = 40  # items of a list of names that the tagger is shown
_KEPT_AT_EACH_END = 6


def shorten_byline(text: str) -> tuple[str, str, str]:
    """Cut the middle out of a very long list of names.

    Returns the shorter text, the names just before the cut, and the names that were cut.
    """
    items = _LIST_ITEM.findall(text)
    start = 0
    for is_name, run in groupby(items, _could_be_name):
        end = start + len(list(run))
        if is_name and end - start > _LONGEST_RUN:
            cut = start + _KEPT_AT_EACH_END
            resume = end - _KEPT_AT_EACH_END - (end - start) % 2  # keeps "Family, G." in step
            shorter = "".join(items[:cut] + items[resume:])
            return shorter, "".join(items[cut - 2 : cut]), "".join(items[cut:resume])
        start = end
    return text, "", ""


def _could_be_name(item: str) -> bool:
    return len(item) < 60 and not item.islower() and not any(map(str.isdigit, item))


def add_heading(description: Description, text: str) -> None:
    """Add the names that stand in the authors' place."""
    role = _ROLE.search(text)
    names = _TITLES.sub(" ", _ROLE.sub(" ", text.replace(".].", ".]"))).strip(" ,;")
    if _ORGANISATION.search(names) and not _INITIAL.search(names):
        description.organisations.append(names.rstrip("."))
        return
    names = re.sub(r"(?<=[\s,])et (?!al\b)", "and ", names)
    _add(description, split_names(names), (role and role.lastgroup) or "author")


def add_credits(description: Description, text: str, *, of_host: bool) -> None:
    """Add those named after a slash or "edited by". A host's editors are not this item's."""
    for statement in text.split(";"):
        roles = [found.lastgroup for found in _ROLE.finditer(statement)]
        stretches = [s or "" for s in _ROLE.split(statement)[:: len(_ROLE_WORDS) + 1]]
        if roles and not any(map(str.isalpha, stretches[-1])):
            named = [(roles[-1], " ".join(stretches))]  # "J. Smith (ed.)"
        else:
            named = list(zip(["author", *roles], stretches, strict=True))
        for role, stretch in named:
            if role and (not of_host or role == "translator"):
                names = split_names(_TITLES.sub(" ", stretch))
                names = [name for name in names if _is_personal(name, role)]
                if role == "editor" and "под " in statement.lower():
                    names = [_nominative(name) for name in names if not name.has_full_given]
                _add(description, names, role)


def _nominative(name: PersonalName) -> PersonalName:
    """«Под ред. Петрова» names Петров, and «под ред. Петровой» names Петрова."""
    for genitive, nominative in _CASE_ENDINGS:
        family, changed = re.subn(genitive, nominative, name.family)
        if changed:
            return replace(name, family=family)
    return name


def _is_personal(name: PersonalName, role: str) -> bool:
    words = name.printed.split()
    if not name.given or name.family.islower() or _ORGANISATION.search(name.printed):
        return False
    if len(words) > 5 or any(map(str.isdigit, name.printed)):
        return False
    return not name.has_full_given or all(word[0].isupper() for word in words)


def _add(description: Description, names: list[PersonalName], role: str) -> None:
    # A GOST heading repeats the first author, but two namesakes in one list are two people.
    known = {(fold(p.family), fold(p.given)[:1], p.role) for p in description.contributors}
    description.contributors += [
        Person(name.family, name.given, printed=name.printed, role=role)
        for name in names
        if (fold(name.family), fold(name.given)[:1], role) not in known
        and (fold(name.given), fold(name.family)[:1], role) not in known
    ]
