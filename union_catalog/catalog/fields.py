"""The fields of a description as people see them: labels, and values as text."""

from typing import Any

from django.conf.locale import LANG_INFO
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from union_catalog.formats.description import Description, Person
from union_catalog.formats.vocabulary import language_tag
from union_catalog.text.identifiers import normalise_isbn
from union_catalog.text.messages import Message, Refusal
from union_catalog.text.names import split_names

# In the order they are shown. A publication has one value of each, which a curator may choose.
CHOOSABLE = {
    "title": pgettext_lazy("of a publication", "Title"),
    "subtitle": _("Subtitle"),
    "part_number": _("Part"),
    "part_title": _("Part title"),
    "contributors": _("Authors"),
    "responsibility": _("Statement of responsibility"),
    "year": _("Year"),
    "type": _("Type"),
    "carrier": _("Carrier"),
    "edition": _("Edition"),
    "place": _("Place"),
    "publisher": _("Publisher"),
    "venue": _("Published in"),
    "volume": _("Volume"),
    "issue": _("Issue"),
    "pages": _("Pages"),
    "series": _("Series"),
    "series_number": _("Number in series"),
    "language": _("Language"),
    "doi": "DOI",
    "abstract": _("Abstract"),
}
# A publication has all its records' values of these.
POOLED = {
    "parallel_titles": _("Parallel titles"),
    "organisations": _("Organisations"),
    "isbn": "ISBN",
    "issn": "ISSN",
    "identifiers": _("Other numbers"),
    "keywords": _("Subjects"),
    "subject_persons": _("About"),
    "notes": _("Notes"),
    "urls": _("Links"),
}
LABELS = CHOOSABLE | POOLED

TYPE_LABELS = {
    "article": _("Article"),
    "book": _("Book"),
    "chapter": _("Chapter"),
    "conference": _("Conference paper"),
    "thesis": _("Thesis"),
    "report": _("Report"),
    "patent": _("Patent"),
    "project": _("Project"),
    "serial": _("Serial"),
    "map": _("Map"),
    "score": _("Musical score"),
    "sound": _("Sound recording"),
    "video": _("Video"),
    "dataset": _("Data set"),
    "other": _("Other"),
}
CARRIER_LABELS = {
    "print": _("Printed"),
    "online": _("Online"),
    "disc": _("Disc"),
    "microform": _("Microform"),
    "audio": _("Audio"),
    "video": _("Video"),
    "braille": _("Braille"),
    "manuscript": _("Manuscript"),
}
ROLE_LABELS = {
    "author": _("author"),
    "editor": _("editor"),
    "translator": _("translator"),
    "compiler": _("compiler"),
    "illustrator": _("illustrator"),
    "other": _("contributor"),
    "subject": _("subject"),
}
CODED = {"type": TYPE_LABELS, "carrier": CARRIER_LABELS}


def shown(description: Description, field: str) -> str:
    """A field's value as one line of text; "" where there is none."""
    value = getattr(description, field)
    if field in CODED:
        return str(CODED[field].get(value, value))
    if isinstance(value, dict):
        return "; ".join(number for numbers in value.values() for number in numbers)
    if isinstance(value, list):
        return "; ".join(item.heading if isinstance(item, Person) else item for item in value)
    return "" if value is None else str(value)


def spelled_out(description: Description, field: str) -> str:
    """As `shown`, but for reading only: a language by its name, an ISBN in its one normal form."""
    if field == "language" and (known := LANG_INFO.get(language_tag(description.language))):
        return gettext(known["name"]) if "name" in known else description.language
    if field == "isbn":
        return "; ".join(normalise_isbn(number) or number for number in description.isbn)
    return shown(description, field)


def typed_value(field: str, text: str) -> Any:
    """The stored form of what a curator typed for a choosable field."""
    text = " ".join(text.replace("\0", "").split())
    if field not in CHOOSABLE:
        raise Refusal(Message("The field “%(field)s” cannot be corrected.", {"field": field}))
    if field == "contributors":
        return [Person(name.family, name.given).to_json() for name in split_names(text)]
    if field == "year":
        if text and not (text.isdecimal() and len(text) <= 4):
            raise Refusal(Message("“%(text)s” is not a year.", {"text": text}))
        return int(text) if text else None
    if text and field in CODED and text not in CODED[field]:
        raise Refusal(Message("“%(text)s” is not among the choices.", {"text": text}))
    return text
