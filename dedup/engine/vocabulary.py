"""Words that say what kind of thing a record describes. All patterns read folded text."""

import re
from functools import lru_cache

from union_catalog.text.stems import STOP_WORDS
from union_catalog.text.transliteration import to_latin


def _romanised(words: str) -> frozenset[str]:
    return frozenset(to_latin(words).split())


STOP = _romanised(" ".join(STOP_WORDS))
# A title made only of these names a section of a journal or a book, not a work.
SECTIONS = _romanised("""
    editorial editorials editor editors guest preface foreword introduction note notes letter
    letters message comment comments commentary reply response erratum errata correction
    corrigendum book books review reviews contents table index author authors subject front back
    matter cover news announcement announcements call papers abstracts obituary board chair chairs
    chief special issue section discussion acknowledgements acknowledgments reviewers welcome
    conclusion conclusions column keynote address untitled
    предисловие введение заключение послесловие редакции редактора редколлегии главного слово
    колонка вступительное содержание хроника рецензия рецензии новости письмо редакцию читателю
    читателям некролог авторах сведения указатель обращение
""")
EDITORIALS = _romanised("editorial editor editors preface foreword предисловие редакции редактора")
# A title with one of these, beside the same title without it, is about the other item.
NOTICES = _romanised("""
    erratum errata corrigendum correction retraction retracted reply response comment comments
    commentary discussion rejoinder addendum supplement supplementary appendix
    поправка исправление исправления ответ комментарий рецензия приложение дополнение автореферат
""")
VENUE_FILLER = STOP | _romanised("""
    proceedings proceeding proc annual ann annu international int intl internat pp pages vol volume
    no appear appears appeared ed eds editor editors th st nd rd first second third fourth fifth
    sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth
    seventeenth eighteenth nineteenth twentieth twenty thirty journal j conference conf symposium
    symp sympos workshop материалы труды сборник сб журнал конференции конф международной междунар
""")
PUBLISHER_FILLER = STOP | _romanised("""
    verlag verl press publishing publishers publisher pub publ editions edition ed inc ltd co gmbh
    ag company books sn s n l sl not identified publication place unknown etc
    издательство изд во издательский дом ооо зао оао ид б и
""")
PLACES = {
    "m": "moskva", "moscow": "moskva", "spb": "sankt peterburg", "l": "leningrad",
    "pg": "petrograd", "ny": "new york",
}  # fmt: skip


def _classifier(**patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(rf"(?P<{name}>\b(?:{text}))" for name, text in patterns.items()))


_GENRES = _classifier(
    report=r"tech\w* rep|report (?:no|number)|working paper|discussion paper|препринт|preprint"
    r"|arxiv|ssrn|unpublished|manuscript",
    thesis=r"thesis|dissertation|диссертаци|дис\b",
    meeting=r"conf\b|conference|symp|workshop|congress|meeting|colloquium|proc\b|in proceedings"
    r"|конф|симпоз|съезд|тезис|семинар",
    journal=r"journal|j\b|trans\b|transactions|letters|annals|review|bulletin|magazine"
    r"|журн|вестн|известия",
)
_MEDIA = _classifier(
    bluray=r"blu ?ray",
    dvd=r"dvd",
    cd=r"cds?\b|compact dis|disques? compact|компакт|опт диск",
    vinyl=r"schallplatte|33 (?:tours|1 3|rpm)|vinyl|lp\b|грп\b|грампласт",
    tape=r"\w*[ck]assette|vhs|\w*кассет",
    score=r"partitur|partition|score|партитур",
    reduction=r"klavier ?auszug|vocal score|piano reduction|клавир",
    parts=r"stimmen|голоса",
)
_REMOTE = re.compile(r"online|en ligne")
_MICROFORM = re.compile(r"mi[ck]rofi|microform|микрофи")


@lru_cache(maxsize=16384)
def genre_of(venue: str) -> str:
    """One of "report", "thesis", "meeting" and "journal", where the venue's name tells."""
    found = {match.lastgroup for match in _GENRES.finditer(venue)}
    return next((genre for genre in _GENRES.groupindex if genre in found), "")


def media_of(extent: str) -> str:
    """The physical forms that an extent names, finer than the carrier."""
    return " ".join(sorted({found.lastgroup or "" for found in _MEDIA.finditer(extent)}))


def carrier_of(extent: str) -> str:
    """For sources that have no field for the carrier."""
    return "online" if _REMOTE.search(extent) else "microform" if _MICROFORM.search(extent) else ""
