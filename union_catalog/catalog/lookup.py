"""Finding records and authorities by the names that the outside world knows them by."""

from collections import defaultdict
from collections.abc import Collection

from union_catalog.bulk import batched
from union_catalog.catalog.models import Authority, Record


def ids_by_name(
    model: type[Record] | type[Authority], names: Collection[tuple[str, str]]
) -> dict[tuple[str, str], int]:
    """The row that each (source, id) names. The source may be ""; the ambiguous are left out."""
    bearers = defaultdict(list)
    for batch in batched({external_id for _, external_id in names}):
        rows = model.objects.filter(external_id__in=batch)
        for pk, source, external_id in rows.values_list("pk", "source__name", "external_id"):
            bearers[source, external_id].append(pk)
            bearers["", external_id].append(pk)
    return {name: bearers[name][0] for name in names if len(bearers[name]) == 1}
