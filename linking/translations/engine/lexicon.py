"""Which words of one language may become which words of another."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from pathlib import Path

from union_catalog.text.folding import fold
from union_catalog.text.stems import stem

Entries = Mapping[str, frozenset[str]]

_GLOSSARIES = Path(__file__).parent / "data"
_DERIVATION = re.compile(
    "(?:ирован|ован|ительн|ательн|тельн|ител|ическ|ческ|ац|енн|анн|ен|ан|ост|ов|ев|ск|н|к|ир)$"
)
# The first halves of Russian compounds that are no words of their own.
_PREFIXES = {
    "не": "non", "без": "free", "бес": "free", "сверх": "super ultra", "меж": "inter",
    "полу": "semi half", "много": "multi", "одно": "single one", "двух": "two double",
    "трех": "three", "само": "self", "около": "near", "при": "near", "под": "sub", "пере": "",
    "противо": "anti", "внутри": "intra", "нано": "nano", "микро": "micro", "квази": "quasi",
    "ультра": "ultra", "био": "", "гетеро": "", "фото": "photo", "термо": "thermal",
    "электро": "electric", "магнито": "magnetic magneto", "радио": "radio", "гидро": "",
    "энерго": "energy power", "газо": "gas", "водо": "water", "паро": "steam vapor",
}  # fmt: skip
_FEWEST_TITLES = 2
_LEAST_DICE = 0.3


def target_key(word: str) -> str:
    """A translation's word, cut so that "measured" and "measurements" are one."""
    return stem(word)[:6]


class Lexicon:
    """A glossary and learned entries, both from an original's stems to `target_key`s."""

    def __init__(self, glossary: Entries, learned: Entries | None = None) -> None:
        self.glossary = glossary
        self.learned = learned or {}

    def translate(self, word: str) -> frozenset[str]:
        """What a folded word may become; derived words and compounds are looked up in parts."""
        found = self._look_up(word) | self.learned.get(stem(word), frozenset())
        return found if stem(word) in self.glossary else found | self._compound(word)

    def keys_of(self, word: str) -> list[str]:
        """The keys of a translation's word: its own, and its halves' if it is a compound."""
        for cut in range(4, len(word) - 3):
            halves = [target_key(word[:cut]), target_key(word[cut:])]
            if self._targets.issuperset(halves):
                return [target_key(word), *halves]
        return [target_key(word)]

    @cached_property
    def _targets(self) -> frozenset[str]:
        return frozenset().union(*self.glossary.values())

    def _look_up(self, word: str) -> frozenset[str]:
        root = stem(word)
        for form in (root, word, _DERIVATION.sub("", root)):
            if form in self.glossary:
                return self.glossary[form]
        for length in range(len(root) - 1, max(3, len(root) - 6), -1):
            if root[:length] in self.glossary:
                return self.glossary[root[:length]]
        return frozenset()

    def _compound(self, word: str) -> frozenset[str]:
        for cut in range(min(len(word) - 4, 12), 1, -1):
            head, tail = word[:cut], word[cut:]
            if head in _PREFIXES:
                prefixes = _PREFIXES[head].split()
                tails = self._look_up(tail)
                joined = [target_key(start + end) for start in (*prefixes, "") for end in tails]
                return frozenset([*map(target_key, prefixes), *joined, *tails])
            if cut > 3 and head[-1] in "ое" and head[:-1] in self.glossary:
                return self.glossary[head[:-1]] | self._look_up(tail)
        return frozenset()


@cache
def load_glossary(languages: tuple[str, str] = ("rus", "eng"), folder: str = "") -> Entries:
    """The glossary that ships for two languages, if any, with that in `folder` added."""
    folders = [_GLOSSARIES, Path(folder)] if folder else [_GLOSSARIES]
    paths = [each / f"{'-'.join(languages)}.tsv" for each in folders]
    texts = [path.read_text(encoding="utf-8-sig") for path in paths if path.exists()]
    return _read_glossary("\n".join(texts).splitlines())


def _read_glossary(lines: Iterable[str]) -> Entries:
    """Entries from lines of a word, a tab and its translations. Later lines add to earlier ones."""
    entries: dict[str, set[str]] = defaultdict(set)
    for line in lines:
        word, _, translations = line.partition("\t")
        if translations and not word.startswith("#"):
            entries[stem(fold(word))].update(map(target_key, fold(translations).split()))
    roots: dict[str, set[str]] = defaultdict(set)
    for entry, keys in entries.items():
        if len(root := _DERIVATION.sub("", entry)) > 3 and root not in entries:
            roots[root] |= keys
    return {entry: frozenset(keys) for entry, keys in (entries | roots).items()}


def learn_entries(unexplained: Sequence[tuple[Sequence[str], Sequence[str]]]) -> Entries:
    """Pair the words that are left over, again and again, in titles known to be translations."""
    titles = [
        (
            {stem(word) for word in ours if len(word) > 2 and word.isalpha()},
            {target_key(word) for word in theirs if len(word) > 2 and word.isalpha()},
        )
        for ours, theirs in unexplained
    ]
    sources = Counter(word for ours, _ in titles for word in ours)
    targets = Counter(word for _, theirs in titles for word in theirs)
    together = Counter((a, b) for ours, theirs in titles for a in ours for b in theirs)
    entries = defaultdict(set)
    for (source, target), count in together.items():
        dice = 2 * count / (sources[source] + targets[target])
        if count >= _FEWEST_TITLES and dice >= _LEAST_DICE:
            entries[source].add(target)
    return {source: frozenset(keys) for source, keys in entries.items()}
