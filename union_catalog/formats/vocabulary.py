"""What lists and tables call types of publication and languages."""

import re

from union_catalog.formats.description import TYPES

_TYPE_NAMES = {
    "article": """journal article, article journal, article magazine, article newspaper, review,
        letter, note, editorial, editorial material, erratum, correction, short survey, data paper,
        article in press, early access, book review, review book, news item, jour, ejour,
        mgzn, news, inpr, статья, статья в журнале, журнальная статья, научная статья, обзор,
        обзорная статья, статья в журнале научная статья,
        статья в журнале обзорная статья, magazine article, newspaper article""",
    "book": """monograph, edited book, reference book, book set, mvbook, booklet, collection,
        mvcollection, proceedings, mvproceedings, reference, mvreference, manual, ebook, edbook,
        книга, монография, учебник, учебное пособие, пособие, сборник, учебное издание,
        учебно методическое пособие""",
    "chapter": """book chapter, book section, book part, reference entry, inbook, incollection,
        bookinbook, suppbook, suppcollection, inreference, entry, entry dictionary,
        entry encyclopedia, chap, echap, ser, encyc, dict, глава, глава в книге, глава в монографии,
        статья в сборнике""",
    "conference": """conference paper, proceedings paper, proceedings article, paper conference,
        inproceedings, meeting abstract, conference abstract, conference review, congress, conf,
        cpaper, speech, доклад, тезисы, тезисы доклада, материалы конференции,
        статья в сборнике трудов конференции""",
    "thesis": """dissertation, phdthesis, mastersthesis, thes, диссертация, автореферат,
        автореферат диссертации""",
    "report": """techreport, technical report, working paper, preprint, posted content, rprt,
        отчет, отчет о нир, препринт""",
    "patent": "pat, патент",
    "project": "grant, проект, нир, грант",
    "serial": "periodical, journal, jfull, журнал, периодическое издание",
    "map": "карта",
    "score": "musical score, music, ноты",
    "sound": "audio, song, аудио, звукозапись",
    "video": "movie, motion picture, mpct, broadcast, видео, видеозапись",
    "dataset": "data, data set, database, dbase, набор данных",
    "other": "misc, online, unpublished, webpage, elec, unpb, software, другое, прочее",
}
_TYPES = {name: name for name in TYPES} | {
    name.strip(): kind for kind, names in _TYPE_NAMES.items() for name in names.split(",")
}

# ISO 639-2/B first, then ISO 639-1, ISO 639-2/T where it differs, and names.
_LANGUAGE_NAMES = """
    ara ar arabic арабский; arm hy hye armenian армянский; aze az azerbaijani азербайджанский;
    bak ba bashkir башкирский; bel be belarusian белорусский; bul bg bulgarian болгарский;
    cat ca catalan каталанский; chi zh zho chinese китайский; cze cs ces czech чешский;
    dan da danish датский; dut nl nld dutch нидерландский;
    eng en english american british usenglish ukenglish английский англ;
    est et estonian эстонский; fin fi finnish финский; fre fr fra french французский фр;
    geo ka kat georgian грузинский; ger de deu german ngerman немецкий нем;
    gre el ell greek греческий; heb he hebrew иврит; hin hi hindi хинди;
    hrv hr croatian хорватский; hun hu hungarian венгерский; ind id indonesian индонезийский;
    ita it italian итальянский; jpn ja japanese японский; kaz kk kazakh казахский;
    kir ky kyrgyz киргизский; kor ko korean корейский; lat la latin латинский;
    lav lv latvian латышский; lit lt lithuanian литовский; mon mn mongolian монгольский;
    nor no norwegian норвежский; per fa fas persian персидский; pol pl polish польский;
    por pt portuguese brazilian португальский; rum ro ron romanian румынский;
    rus ru russian русский рус; slo sk slk slovak словацкий; slv sl slovenian словенский;
    spa es spanish испанский; srp sr serbian сербский; swe sv swedish шведский;
    tat tt tatar татарский; tgk tg tajik таджикский; tur tr turkish турецкий;
    ukr uk ukrainian украинский укр; uzb uz uzbek узбекский; vie vi vietnamese вьетнамский"""
_LANGUAGE_ROWS = [row.split() for row in _LANGUAGE_NAMES.split(";")]
_LANGUAGES = {name: row[0] for row in _LANGUAGE_ROWS for name in row}
_SHORT_CODES = {row[0]: row[1] for row in _LANGUAGE_ROWS}
_ENGLISH_NAMES = {row[0]: next(name for name in row if name[3:]) for row in _LANGUAGE_ROWS}
_CAMEL_HUMP = re.compile("(?<=[a-z])(?=[A-Z])")
_WORD = re.compile(r"[^\W\d_]+")


def publication_type(*names: str) -> str:
    """The type that the first known name stands for; "other" if names are given but unknown."""
    for name in names:
        for spelling in (name, _CAMEL_HUMP.sub(" ", name)):  # Zotero's "journalArticle"
            if kind := _TYPES.get(" ".join(_WORD.findall(spelling.lower().replace("ё", "е")))):
                return kind
    return "other" if any(names) else ""


def language_code(name: str) -> str:
    """ISO 639-2/B for "ru", "en-US", "Russian" or «русский»; of several, the first."""
    word = found[0].lower() if (found := _WORD.search(name)) else ""
    return _LANGUAGES.get(word) or (word if len(word) == 3 and word.isascii() else "")


def language_tag(code: str) -> str:
    """The BCP 47 tag for an ISO 639-2/B code."""
    return _SHORT_CODES.get(code, code)


def language_name(code: str) -> str:
    """The English name in lower case, as BibTeX styles expect it; else the code itself."""
    return _ENGLISH_NAMES.get(code, code)
