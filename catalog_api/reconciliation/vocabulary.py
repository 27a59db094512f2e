"""The service's types and properties."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from catalog_api.reconciliation.authorities import Authorities
from catalog_api.reconciliation.entities import EntityType
from catalog_api.reconciliation.publications import Publications
from catalog_api.reconciliation.scientists import Scientists
from union_catalog.catalog.fields import LABELS
from union_catalog.catalog.models.scientists import IdScheme

TYPES: dict[str, EntityType] = {
    kind.id: kind for kind in (Authorities(), Scientists(), Publications())
}
PROPERTIES: dict[str, Any] = {
    "dates": _("Life dates"),
    "occupation": _("Occupation"),
    "affiliation": _("Place of work"),
    "variants": _("Variants of the name"),
    "title": _("Title of a work"),
    "coauthors": _("Co-authors"),
    "authors": LABELS["contributors"],
    **{
        name: LABELS[name]
        for name in ("year", "venue", "volume", "issue", "pages", "publisher", "edition")
    },
    "doi": "DOI",
    "isbn": "ISBN",
    "viaf": "VIAF",
    "isni": "ISNI",
    **dict(IdScheme.choices),
}


def property_json(name: str) -> dict[str, str]:
    return {"id": name, "name": str(PROPERTIES[name])}
