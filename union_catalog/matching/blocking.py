"""Finding the pairs worth comparing without looking at all pairs.

Every item has a few integer keys, and only items that share a key meet. Keys depend on
the item alone, so they can be stored and indexed: one new item finds the same partners
as it would in a run over everything.
"""

from collections.abc import Iterable, Iterator, Sequence
from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Bits = NDArray[np.uint64]

WHOLE_BLOCK = 24  # up to this size, everything in a block meets
WINDOW = 5  # in a larger block, an item meets this many neighbours on each side

_LETTERS = 26
BIGRAM_WORDS = -(-_LETTERS * _LETTERS // 64)
_BATCH = 200_000
_MOST_SORTED = 2_000_000


def hash_key(text: str) -> int:
    """A signed 64-bit key that is the same in every process."""
    return int.from_bytes(_digest(text), "little", signed=True)


def hash_keys(texts: Iterable[str]) -> Ints:
    """`hash_key` of each."""
    return np.frombuffer(b"".join(map(_digest, texts)), "<i8")


def _digest(text: str) -> bytes:
    return blake2b(text.encode(), digest_size=8).digest()


def block_pairs(keys: Ints, items: Ints, ranks: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Batches of item pairs that share a key, linear in number however large a block is.

    The three arrays have one entry per (item, key). A large block is sorted by rank, which
    should put likely partners side by side. A pair comes once for every key it shares.
    """
    parts = len(keys) // _MOST_SORTED + 1
    # Sorting takes ten times the memory of the keys, so many are taken a part at a time.
    part_of = ((keys >> 8) % parts).astype(np.int16)
    for part in range(parts):
        own = part_of == part
        yield from _pairs_in_blocks(keys[own], items[own], ranks[own])


def _pairs_in_blocks(keys: Ints, items: Ints, ranks: Ints) -> Iterator[tuple[Ints, Ints]]:
    order = np.lexsort((items, ranks, keys))
    keys, items = keys[order], items[order]
    starts = np.flatnonzero(np.r_[True, keys[1:] != keys[:-1]])
    sizes = np.diff(np.r_[starts, len(keys)])
    following = np.repeat(starts + sizes, sizes) - np.arange(len(keys)) - 1
    reach = np.where(
        np.repeat(sizes > WHOLE_BLOCK, sizes), np.minimum(following, WINDOW), following
    )
    active = np.flatnonzero(reach)
    step = 1
    while len(active):
        for start in range(0, len(active), _BATCH):
            batch = active[start : start + _BATCH]
            left, right = items[batch], items[batch + step]
            yield left[left != right], right[left != right]
        step += 1
        active = active[reach[active] >= step]


def pack(left: Ints, right: Ints) -> Ints:
    """One sortable number for each unordered pair of items below 2**31."""
    return np.minimum(left, right) << 32 | np.maximum(left, right)


def unpack(packed: Ints) -> tuple[Ints, Ints]:
    return packed >> 32, packed & 0xFFFFFFFF


def nearest(
    left: Ints, right: Ints, closeness: NDArray[np.floating], count: int
) -> NDArray[np.bool_]:
    """Which pairs are among the `count` closest of either of their items."""
    items, pairs = np.r_[left, right], np.tile(np.arange(len(left)), 2)
    order = np.lexsort((pairs, -closeness[pairs], items))
    items = items[order]
    place = np.arange(len(items)) - np.searchsorted(items, items)
    chosen = np.zeros(len(left), dtype=bool)
    chosen[pairs[order][place < count]] = True
    return chosen


def minhash_keys(texts: Sequence[str], bands: int, rows: int) -> Ints:
    """`bands` keys for each ASCII text; 0 for a text of under three characters.

    Two texts whose 3-gram sets have Jaccard similarity j share a key with probability
    1 - (1 - j**rows)**bands.
    """
    keys = np.zeros((len(texts), bands), dtype=np.uint64)
    grams, owners = _grams(texts, 3, base=256, zero=0)
    if len(grams):
        starts = np.flatnonzero(np.r_[True, owners[1:] != owners[:-1]])
        mixed = _mix(grams.astype(np.uint64))
        for band in range(bands):
            key = np.full(len(starts), band, dtype=np.uint64)
            for row in range(rows):
                multiplier = np.uint64(hash_key(f"{band} {row}") % 2**64 | 1)
                key = _mix(key ^ np.minimum.reduceat(mixed * multiplier, starts))
            keys[owners[starts], band] = key
    return keys.view(np.int64)


def bigram_bits(texts: Sequence[str]) -> Bits:
    """The exact set of letter pairs in each text of the letters a-z, as a row of bits."""
    grams, owners = _grams(texts, 2, base=_LETTERS, zero=ord("a"))
    present = np.zeros((len(texts), BIGRAM_WORDS * 64), dtype=bool)
    present[owners, grams] = True
    return np.packbits(present, axis=1).view(np.uint64)


def count_bits(bits: Bits) -> Ints:
    return np.bitwise_count(bits).sum(axis=1, dtype=np.int64)


def _grams(texts: Sequence[str], size: int, *, base: int, zero: int) -> tuple[Ints, Ints]:
    """Every n-gram of every text as a number, and the text it belongs to."""
    codes = np.frombuffer("".join(texts).encode("ascii"), dtype=np.uint8).astype(np.int64) - zero
    owners = np.repeat(np.arange(len(texts)), [len(text) for text in texts])
    count = max(len(codes) - size + 1, 0)
    grams = np.zeros(count, dtype=np.int64)
    for offset in range(size):
        grams = grams * base + codes[offset : offset + count]
    inside = owners[:count] == owners[size - 1 : size - 1 + count]
    return grams[inside], owners[:count][inside]


def _mix(values: Bits) -> Bits:
    """Spread similar numbers far apart (the SplitMix64 finaliser)."""
    values = (values ^ values >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    values = (values ^ values >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return values ^ values >> np.uint64(31)
