import numpy as np
import pytest
from django.db import IntegrityError, transaction

from union_catalog.bulk import id_batches, id_list, insert_rows, text_list
from union_catalog.catalog.models import Source

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("count", [0, 1, 49, 50, 51, 100, 123])
def test_every_row_is_inserted_in_order(count):
    rows = [(f"100%s of {n}", n) for n in range(count)]
    insert_rows(Source, ("name", "priority"), rows)
    assert list(Source.objects.order_by("pk").values_list("name", "priority")) == rows


def test_fields_that_are_not_named_get_their_defaults():
    insert_rows(Source, ("name",), [(str(n),) for n in range(60)])
    assert list(Source.objects.values_list("priority", "column_mapping")) == [(0, None)] * 60


@pytest.mark.parametrize("count", [3, 120])
def test_a_refused_row_takes_the_others_back_with_its_transaction(count):
    names = [(str(n),) for n in range(count)]
    names[count // 2] = names[0]
    with pytest.raises(IntegrityError), transaction.atomic():
        insert_rows(Source, ("name",), names)
    assert not Source.objects.exists()


def test_text_lists_select_as_plain_lists_do():
    names = ["100%s", "O'Neil", "a,b", "Орлов"]
    insert_rows(Source, ("name",), [(name,) for name in [*names, "a"]])
    assert {source.name for source in Source.objects.filter(name__in=text_list(names))} == {*names}
    assert Source.objects.exclude(name__in=text_list([])).count() == 5


def test_id_lists_select_as_plain_lists_do():
    insert_rows(Source, ("name", "priority"), [(str(n), n) for n in range(-2, 3)])

    def found(numbers):
        return sorted(
            Source.objects.filter(priority__in=numbers).values_list("priority", flat=True)
        )

    assert found(id_list([np.int64(-2), 1, None, 2**62])) == [-2, 1]
    assert found(id_list([1])) == [1]
    assert found(id_list([])) == []
    assert Source.objects.exclude(priority__in=id_list([])).count() == 5
    assert [found(batch) for batch in id_batches(range(-1999, 3))] == [[-2, -1, 0], [1, 2]]


def test_an_id_list_takes_only_numbers():
    with pytest.raises(ValueError, match="invalid literal"):
        id_list(["1) OR (1"])
