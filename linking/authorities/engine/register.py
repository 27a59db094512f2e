"""The authorities that a batch of names is compared with, filed by surname."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from linking.authorities.engine.abbreviations import Abbreviations
from linking.authorities.engine.given import initials, initials_fit
from linking.authorities.engine.mentions import Mention
from linking.authorities.engine.profiles import Profile
from union_catalog.formats.description import AuthorityDescription, Person
from union_catalog.text.folding import fold
from union_catalog.text.name_keys import candidate_keys, family_key, initials_key
from union_catalog.text.names import parse_name
from union_catalog.text.transliteration import script

# For each person in the file, how many are taken to be outside it until a surname shows otherwise.
ABSENT_ODDS = 0.25
_PRIOR_PEOPLE = 4
_PRIOR_AUTHORITIES, _BEST_ODDS_OF_USE = 10, 20.0
SAME_SURNAME, RESPELLED_SURNAME, SIMILAR_SURNAME = 0, 1, 2


class Candidate(NamedTuple):
    """An authority that a name could stand for, and how the two names meet."""

    profile: Profile
    surname: int
    givens: tuple[str, ...]  # the authority's forms whose initials fit
    more_initials: int  # how many more the name has than the nearest of those; may be negative
    shared_initials: int


class Register:
    def __init__(
        self,
        authorities: Mapping[int, AuthorityDescription],
        abbreviations: Abbreviations | None = None,
    ) -> None:
        self.abbreviations = abbreviations or Abbreviations()
        self.profiles = {key: Profile(key, said) for key, said in authorities.items()}
        self._filed: defaultdict[str, list[tuple[Profile, str, str]]] = defaultdict(list)
        self._bearers: defaultdict[str, set[int]] = defaultdict(set)
        self._strangers: defaultdict[str, set[str]] = defaultdict(set)
        self._noted: set[tuple[str, str]] = set()
        self._found: dict[tuple[str, str], list[Candidate]] = {}
        for profile in self.profiles.values():
            for family, given in profile.forms:
                self._bearers[family_key(family)].add(profile.key)
                for key in candidate_keys(family):
                    self._filed[key].append((profile, family, given))

    def add_works(self, mentions: Iterable[Mention]) -> None:
        for mention in mentions:
            if mention.authority in self.profiles:
                self.profiles[mention.authority].add(mention)

    def note_names(self, names: Iterable[tuple[str, str]]) -> None:
        """Learn from the catalogue's (family, given) names how many people the file lacks."""
        for family, given in names:
            self._noted.add((family, given))
            if given and not self.named(family, given):
                self._strangers[family_key(family)].add(initials_key(given))

    def bearers(self, family: str) -> int:
        return len(self._bearers.get(family_key(family), ()))

    def coverage(self, family: str) -> float:
        """Below 0 when more of a surname's bearers are missing from the file than is usual."""
        strangers = len(self._strangers.get(family_key(family), ()))
        odds = (strangers + ABSENT_ODDS * _PRIOR_PEOPLE) / (self.bearers(family) + _PRIOR_PEOPLE)
        return min(0.0, math.log(ABSENT_ODDS / odds))

    def odds_of_use(self) -> float:
        """The odds that an authority with a noted surname has a work in the catalogue; 1 at least.

        High in a library's own file; 1 in a national one, and while few names have been noted.
        """
        fits = [[found.profile.key for found in self.named(*name)] for name in self._noted]
        used = {keys[0] for keys in fits if len(keys) == 1}
        surnames = {family_key(family) for family, _ in self._noted}
        bearers = {key for surname in surnames for key in self._bearers.get(surname, ())}
        unused = bearers.difference(*fits)
        odds = (len(used) + _PRIOR_AUTHORITIES) / (len(unused) + _PRIOR_AUTHORITIES)
        return min(max(odds, 1.0), _BEST_ODDS_OF_USE)

    def candidates(self, person: Person) -> list[Candidate]:
        found = self.named(person.family, person.given)
        for other in map(parse_name, person.other_forms):
            known = {candidate.profile for candidate in found}
            more = self.named(other.family, other.given)
            found = found + [candidate for candidate in more if candidate.profile not in known]
        return found

    def named(self, family: str, given: str) -> list[Candidate]:
        """The authorities with this surname, in any spelling, and initials that do not conflict."""
        if (family, given) not in self._found:
            forms: defaultdict[Profile, set[tuple[str, str]]] = defaultdict(set)
            for key in candidate_keys(family):
                for profile, their_family, their_given in self._filed.get(key, ()):
                    if initials_fit(given, their_given):
                        forms[profile].add((their_family, their_given))
            self._found[family, given] = [
                _candidate(profile, family, given, sorted(forms[profile]))
                for profile in sorted(forms, key=lambda profile: profile.key)
            ]
        return self._found[family, given]


def _candidate(
    profile: Profile, family: str, given: str, forms: list[tuple[str, str]]
) -> Candidate:
    ours = len(initials(given))
    theirs = min((len(initials(form[1])) for form in forms), key=lambda count: abs(ours - count))
    surname = min(_compare_surnames(family, form[0]) for form in forms)
    givens = tuple(dict.fromkeys(form[1] for form in forms))
    return Candidate(profile, surname, givens, ours - theirs, min(ours, theirs))


def _compare_surnames(ours: str, theirs: str) -> int:
    if fold(ours).replace(" ", "") == fold(theirs).replace(" ", ""):
        return SAME_SURNAME
    if family_key(ours) != family_key(theirs):
        return SIMILAR_SURNAME
    return RESPELLED_SURNAME if script(ours) == script(theirs) else SAME_SURNAME
