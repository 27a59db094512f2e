"""The names on a batch's other papers that may be the same person as a name in doubt."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from linking.authors.engine.arrays import Ints, pair_key, spans
from linking.authors.engine.batch.matrices import dots, matrix_of, numbered, unit_rows
from linking.authors.engine.batch.pool import Pool
from linking.authors.engine.candidates import Columns
from linking.authors.engine.names import given_fit, name_key
from union_catalog.text.name_keys import GivenAgreement

_MOST_PAIRS = 1_000_000


@dataclass(frozen=True)
class Witnesses:
    """Pairs of a name and a witness, with columns that say how alike their papers are."""

    name: Ints
    witness: Ints
    columns: Columns

    @classmethod
    def find(cls, pool: Pool) -> Self:
        name, witness = _namesakes(pool)
        fit = _given_fits(pool, name, witness)
        kept = (pool.work[name] != pool.work[witness]) & (fit > GivenAgreement.CONFLICT)
        name, witness = name[kept], witness[kept]
        columns = {
            "given_fit": fit[kept],
            "printed_alike": (pool.printed[name] == pool.printed[witness]) * 1.0,
            **_shared(pool, name, witness),
            **_sides(pool, name, witness),
        }
        return cls(name, witness, columns)


def _namesakes(pool: Pool) -> tuple[Ints, Ints]:
    """Names with one surname and initial. If there are too many, the nearest in the batch."""
    key = numbered(name_key(one.family, one.given) for one in pool.mentions.names)
    # A name that is already identified speaks through the history.
    heard = np.flatnonzero(pool.is_heard & (pool.mentions.fixed == 0))
    heard = heard[np.argsort(key[heard], kind="stable")]
    asking = np.flatnonzero(pool.in_doubt)
    first, end = (np.searchsorted(key[heard], key[asking], side) for side in ("left", "right"))
    most = 512
    while np.minimum(end - first, most).sum() > _MOST_PAIRS and most > 2:
        most //= 2
    count = np.minimum(end - first, most)
    own = np.searchsorted(pair_key(key[heard], heard), pair_key(key[asking], asking))
    owner, at = spans(np.clip(own - count // 2, first, end - count), count)
    return asking[owner], heard[at]


def _given_fits(pool: Pool, name: Ints, witness: Ints) -> np.ndarray:
    given = [one.given for one in pool.mentions.names]
    form = numbered(given)
    pairs = pair_key(form[name], form[witness])
    _, first, pair = np.unique(pairs, return_index=True, return_inverse=True)
    fits = [given_fit(given[name[at]], given[witness[at]]).agreement for at in first]
    return np.array(fits, float)[pair]


def _shared(pool: Pool, name: Ints, witness: Ints) -> Columns:
    shape, printed = (pool.size, pool.printed.max() + 1), pool.printed
    count = np.bincount(printed, pool.is_heard)[printed].clip(1)
    names, rare_names, rare_surnames = (
        pool.neighbours @ matrix_of(np.arange(pool.size), printed, weight, shape)
        for weight in (1.0, count**-0.5, pool.rarity)
    )
    world = unit_rows(unit_rows(pool.company) + pool.old_friends)
    compared = {
        "names": (unit_rows(names), unit_rows(names)),
        "rare_names": (rare_names, names),
        "rare_surnames": (rare_surnames, names),
        "company": (pool.company, pool.company),
        "world": (world, world),
        "old_friends": (pool.old_friends, pool.company),
        "new_friends": (unit_rows(pool.new_friends), pool.company),
        "title": (pool.titles, pool.titles),
    }
    venue_share = np.bincount(pool.venue)[pool.venue[name]] / pool.size
    return {
        **{label: dots(ours, name, theirs, witness) for label, (ours, theirs) in compared.items()},
        "venue": np.where(pool.venue[name] == pool.venue[witness], 1 - venue_share, -1),
        "frequency": count[name] / pool.works,
    }


def _sides(pool: Pool, name: Ints, witness: Ints) -> Columns:
    mentions = pool.mentions
    each = {
        "place": mentions.place / np.maximum(mentions.byline_size - 1, 1),
        "names_after": mentions.byline_size - 1.0 - mentions.place,
        "byline_size": mentions.byline_size * 1.0,
        "newcomers": pool.neighbours @ pool.new / pool.neighbours.sum(axis=1).clip(1),
    }
    common = ("family_size", "namesakes", "exact_namesakes", "initials_printed")
    return {
        **{f"least_{k}": np.minimum(values[name], values[witness]) for k, values in each.items()},
        **{f"most_{k}": np.maximum(values[name], values[witness]) for k, values in each.items()},
        **{column: pool.of_name(column)[name] for column in common},
    }
