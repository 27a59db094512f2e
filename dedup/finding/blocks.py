"""Reading the stored blocking keys that lie around given ones."""

import numpy as np
from django.db import connection

from dedup.models import BlockKey
from union_catalog.bulk import id_batches
from union_catalog.matching.blocking import WHOLE_BLOCK, Ints

_AT_ONCE = 20_000
# One more than a whole block on each side: enough to tell that a block is a large one.
_SIDE = """(
    SELECT * FROM {table} WHERE key = own.key AND (rank, record_id) {sign} (own.rank, own.id)
    ORDER BY rank {order}, record_id {order} LIMIT {limit}
)"""
_SIDES = " UNION ALL ".join(
    _SIDE.format(table=BlockKey._meta.db_table, sign=sign, order=order, limit=WHOLE_BLOCK + 1)
    for sign, order in ((">", "ASC"), ("<", "DESC"))
)
_AROUND = f"""
    SELECT string_agg(int8send(near.key) || int8send(near.rank) || int8send(near.record_id), '')
    FROM unnest(%s::bigint[], %s::integer[], %s::bigint[]) own (key, rank, id),
         LATERAL ({_SIDES}) near
"""


def keys_around(places: Ints) -> Ints:
    """Rows of key, rank and record id: at least those that `block_pairs` joins to `places`.

    PostgreSQL gives only the near part of a large block; SQLite has no such query.
    """
    found = [np.zeros((0, 3), dtype=np.int64)]
    if connection.vendor != "postgresql":
        for batch in id_batches(np.unique(places[:, 0]).tolist()):
            rows = BlockKey.objects.filter(key__in=batch).values_list("key", "rank", "record_id")
            found.append(np.array(list(rows), dtype=np.int64).reshape(-1, 3))
        return np.concatenate(found)
    with connection.cursor() as cursor:
        for start in range(0, len(places), _AT_ONCE):
            cursor.execute(_AROUND, places[start : start + _AT_ONCE].T.tolist())
            found.append(np.frombuffer(cursor.fetchone()[0] or b"", ">i8").reshape(-1, 3))
    table = np.concatenate(found).astype(np.int64)
    table = table[np.lexsort((table[:, 2], table[:, 0]))]
    is_first = np.ones(len(table), dtype=bool)
    is_first[1:] = (table[1:] != table[:-1]).any(axis=1)
    return table[is_first]
