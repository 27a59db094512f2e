import numpy as np
import pytest
from django.core.management import call_command
from django.db import transaction

from dedup.engine.keys import Bearers
from dedup.finding import index_rows, indexing, neighbours
from dedup.models import BlockKey, RecordProfile
from union_catalog.catalog.models import Record
from union_catalog.catalog.storing import delete_entries
from union_catalog.matching.blocking import pack, unpack

pytestmark = pytest.mark.django_db


def write(rows):
    with transaction.atomic():
        index_rows.write(rows)


def test_stored_keys_are_those_of_the_profiles(add_record):
    records = [add_record(f"Spectral gaps {n}", "Orlov, D.", year=2000 + n) for n in range(60)]
    write(indexing.prepare_rows(record.pk for record in records))
    ids, index = indexing.load_index()
    wanted = np.column_stack([index.keys, index.ranks[index.owners], ids[index.owners]])
    assert len(ids) == 60
    assert sorted(map(list, BlockKey.objects.values_list("key", "rank", "record_id"))) == sorted(
        wanted.tolist()
    )
    assert indexing.prepare_rows(ids.tolist()) == []


@pytest.mark.django_db(transaction=True)
def test_keys_stored_in_the_first_layout_survive_the_upgrade(add_record):
    call_command("migrate", "dedup", "0001", verbosity=0)
    try:
        records = [add_record("Spectral gaps", "Orlov, D.", year=2000) for _ in range(2)]
        write(indexing.prepare_rows(record.pk for record in records))
        before = sorted(BlockKey.objects.values_list())
    finally:
        call_command("migrate", verbosity=0)
    assert sorted(BlockKey.objects.values_list()) == before
    [pair] = neighbours.candidates_of_records([records[0].pk])
    assert unpack(pair) == (records[0].pk, records[1].pk)


def test_a_record_that_changes_while_it_is_prepared_is_left_out(add_record):
    kept, changed, deleted = (add_record(f"Bird song {n}", id=str(n)) for n in range(3))
    rows = indexing.prepare_rows([kept.pk, changed.pk, deleted.pk])
    add_record("Soil erosion", id="1")
    delete_entries(Record, [deleted.pk])
    write(rows)
    assert list(RecordProfile.objects.values_list("pk", flat=True)) == [kept.pk]
    assert set(BlockKey.objects.values_list("record_id", flat=True)) == {kept.pk}


def test_titles_counted_at_once_agree_with_those_counted_by_the_database(add_record):
    authors = ["Orlov, D.", "Orlov, D.", "Kim, J.", "Smith, A."]
    records = [add_record("Introduction", name) for name in authors]
    records += [add_record("Bird song", "Kim, J."), add_record("", "Kim, J.")]
    ids = [record.pk for record in records]
    write(indexing.prepare_rows(ids))
    profiles = indexing.load_profiles(ids)
    counted = Bearers.counted(indexing.load_index()[1]).of(profiles)
    assert counted.tolist() == indexing.title_bearers(profiles).tolist() == [3, 3, 3, 3, 1, 1]


def test_pairs_of_one_neighbourhood_come_together():
    left, right = np.triu_indices(4, 1)
    pairs = np.sort(np.concatenate([pack(left * 10 + n, right * 10 + n) for n in range(5)]))
    ordered = neighbours.in_neighbourhoods(pairs)
    assert sorted(ordered) == sorted(pairs)
    assert [len(np.unique(unpack(part))) for part in np.split(ordered, 5)] == [4] * 5


def test_a_record_in_a_large_block_meets_whom_a_full_run_gives_it(add_record):
    records = [add_record("Introduction", "Orlov, D.", year=1900 + n) for n in range(90)]
    write(indexing.prepare_rows(record.pk for record in records))
    everything = neighbours.all_candidates()
    for some in ([records[0].pk], [records[40].pk], [records[n].pk for n in (3, 4, 50, 89)]):
        theirs = everything[np.isin(unpack(everything), some).any(axis=0)]
        assert 0 < len(theirs) < len(everything)
        assert neighbours.candidates_of_records(some).tolist() == theirs.tolist()
