"""A table's column mapping, as a flat list of the pieces that fill its fields."""

from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from catalog_api.base.inputs import Input, choice, flag
from catalog_api.base.outputs import Output, strings
from union_catalog.formats.tables.columns import LABELS
from union_catalog.formats.tables.mapping import ColumnMapping, Piece
from union_catalog.formats.tables.readers import IDENTIFYING
from union_catalog.formats.tables.samples import Sample


def _separator(default: str, help_text: str) -> serializers.CharField:
    return serializers.CharField(
        max_length=20, trim_whitespace=False, allow_blank=True, default=default, help_text=help_text
    )


class PieceSerializer(Input):
    field = choice(LABELS, required=True)
    column = serializers.CharField(max_length=1000, help_text="Its name; “#1” without a header.")
    join = _separator(" ", "Stands between this piece and the field's one before.")
    split = _separator("", "Cut the cell at this, and keep one `part`.")
    part = serializers.IntegerField(min_value=-99, max_value=99, default=1, help_text="-1: last.")


class MappingSerializer(Input):
    has_header = flag(default=True)
    pieces = serializers.ListField(child=PieceSerializer(), max_length=500)


class TableSerializer(Output):
    columns = strings()
    rows = serializers.ListField(child=strings(), help_text="The first few.")
    suggested = MappingSerializer()

    @classmethod
    def prepare(cls, rows: Any) -> Any:
        return [
            {"columns": sample.header.names, "rows": sample.rows, "suggested": _flat(sample)}
            for sample in rows
        ]


def fitting_mapping(sample: Sample, has_header: bool, pieces: list[Any]) -> ColumnMapping:
    """Checked against the table, since it is saved for the source's later files too."""
    fields: dict[str, list[Piece]] = {}
    for piece in pieces:
        fields.setdefault(piece.pop("field"), []).append(Piece(**piece))
    mapping = ColumnMapping(fields, has_header)
    if not IDENTIFYING & fields.keys():
        problem = _("One column must hold the title, a whole reference, a DOI or an ISBN.")
    elif mapping.find_header([sample.header.grid]) is None:
        problem = _("The table does not have all these columns.")
    else:
        return mapping
    raise serializers.ValidationError({"pieces": [problem]})


def _flat(sample: Sample) -> dict[str, Any]:
    fields = sample.suggested.fields.items()
    pieces = [{"field": field, **asdict(piece)} for field, own in fields for piece in own]
    return {"has_header": sample.has_header, "pieces": pieces}
