"""The neutral description of a publication, as the API gives and takes it."""

import re
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from catalog_api.base.inputs import Input, choice, text, texts, year
from union_catalog.formats.description import CARRIERS, ROLES, TYPES

_MOST_NAMES = 5000


class _ByScheme(serializers.DictField):
    def to_internal_value(self, data: Any) -> Any:
        values = super().to_internal_value(data)
        if len(values) > 50 or not all(re.fullmatch(r"[\w .-]{1,40}", name) for name in values):
            raise serializers.ValidationError(_("Give up to 50 names, each a short word."))
        return values


def _by_scheme(child: serializers.Field, help_text: str) -> serializers.DictField:
    return _ByScheme(child=child, required=False, help_text=help_text)


class PersonSerializer(Input):
    family = text(200)
    given = text(200)
    printed = text(help_text="The source's own string, where it gave the name in one piece.")
    role = choice(ROLES)
    dates = text(200)
    addition = text()
    affiliations = texts()
    other_forms = texts(help_text="“Family, Given” in other scripts.")
    ids = _by_scheme(text(200), "By scheme: orcid, scopus, researcherid, rsci, isni, viaf.")
    authority_id = text(help_text="MARC $3 or $0, as the source wrote it.")


class LinkSerializer(Input):
    relation = serializers.CharField(max_length=50, help_text="set, host, translation_of…")
    id = text(help_text="The other record's control number.")
    title = text()
    number = text()
    details = _by_scheme(text(), "What else is said of the other: year, venue, doi…")


class DescriptionSerializer(Input):
    """An empty value means that the source does not say."""

    type = choice(TYPES, allow_blank=True)
    carrier = choice(CARRIERS, allow_blank=True)
    title = text(10_000)
    subtitle = text(10_000)
    part_number = text()
    part_title = text()
    parallel_titles = texts()
    responsibility = text(100_000)
    contributors = serializers.ListField(
        child=PersonSerializer(), max_length=_MOST_NAMES, required=False
    )
    organisations = texts()
    organisation_places = texts()
    year = year(allow_null=True)
    venue = text()
    volume = text()
    issue = text()
    pages = text()
    publisher = text()
    place = text()
    edition = text()
    series = text()
    series_number = text()
    language = text(15, help_text="ISO 639-2/B: rus, eng.")
    doi = text(255)
    isbn = texts(100)
    issn = texts(100)
    identifiers = _by_scheme(texts(200), "By scheme: control, lccn, pmid, wos, scopus, rsci…")
    links = serializers.ListField(child=LinkSerializer(), max_length=1000, required=False)
    keywords = texts()
    subject_persons = serializers.ListField(
        child=PersonSerializer(), max_length=_MOST_NAMES, required=False
    )
    notes = texts(100_000)
    abstract = text(100_000)
    urls = texts()
    citations = _by_scheme(serializers.IntegerField(min_value=0, max_value=10**9), "By index.")
    doubtful = texts(50, help_text="The fields that a parser had to guess.")
