import pytest
from django.core.management import CommandError, call_command

from dedup.curation import merge_by_hand
from dedup.models import Merge
from union_catalog.catalog.models import Contribution, Identifier, Publication, Record
from union_catalog.catalog.search import index
from union_catalog.training.models import Decision

DAMAGE = {
    "lead to their root": lambda a, b: Publication.objects.filter(pk=a).update(merged_into=b),
    "in the root of its group": lambda a, b: Record.objects.filter(pk=b).update(publication=b),
    "counts its records": lambda a, b: Publication.objects.filter(pk=a).update(record_count=3),
    "best values": lambda a, b: Publication.objects.update(title="other"),
    "names and identifiers": lambda a, b: Contribution.objects.filter(record=a).delete(),
    "identifiers follow": lambda a, b: Identifier.objects.update(value="other"),
    "search index": lambda a, b: index.remove([a]),
    "in the history": lambda a, b: Merge.objects.all().delete(),
    "is obeyed": lambda a, b: Decision.objects.update(answer="different"),
}


@pytest.mark.parametrize("statement", DAMAGE)
def test_each_kind_of_damage_is_found(add_record, capsys, statement):
    a, b = (add_record("Механика", "Орлов, Д.", doi="10.5555/1").pk for _ in range(2))
    merge_by_hand(Publication, a, b, None)
    call_command("check_catalog")
    DAMAGE[statement](a, b)
    with pytest.raises(CommandError):
        call_command("check_catalog")
    lines = capsys.readouterr().out.splitlines()
    assert any(line.startswith("BROKEN") and statement in line for line in lines)
