from itertools import combinations

import numpy as np

from union_catalog.matching import blocking


def pairs_of(keys, ranks=None):
    keys = np.array(keys)
    ranks = np.zeros_like(keys) if ranks is None else np.array(ranks)
    batches = blocking.block_pairs(keys, np.arange(len(keys)), ranks)
    return {(min(p), max(p)) for left, right in batches for p in zip(left, right, strict=True)}


def test_everything_in_a_small_block_meets():
    assert pairs_of([7, 9, 7, 7, 5, 9]) == {*combinations([0, 2, 3], 2), (1, 5)}


def test_a_large_block_costs_a_few_pairs_per_item_and_equal_ranks_meet():
    ranks = np.arange(5000) % 2500
    pairs = pairs_of([1] * 5000, ranks)
    assert len(pairs) <= 5000 * blocking.WINDOW
    assert all((n, n + 2500) in pairs for n in range(2500))


def test_keys_taken_in_parts_give_the_same_pairs(monkeypatch):
    keys = [blocking.hash_key(str(n % 40)) for n in range(200)]
    whole = pairs_of(keys)
    monkeypatch.setattr(blocking, "_MOST_SORTED", 30)
    assert pairs_of(keys) == whole


def test_near_texts_share_a_minhash_key_whatever_stands_beside_them():
    text = "querydecompositionandviewmaintenance"
    keys = blocking.minhash_keys([text, "ab", text.replace("view", "veiw"), "pleuralempyema"], 6, 3)
    assert set(keys[0]) & set(keys[2])
    assert not set(keys[0]) & set(keys[3])
    assert not keys[1].any()
    assert (blocking.minhash_keys([text], 6, 3)[0] == keys[0]).all()


def test_bigram_bits_are_the_set_of_letter_pairs():
    bits = blocking.bigram_bits(["abab", "", "bazz"])
    assert blocking.count_bits(bits).tolist() == [2, 0, 3]
    assert blocking.count_bits(bits[:1] & bits[2:]).tolist() == [1]


def test_nearest_keeps_a_pair_that_is_closest_for_either_side():
    left, right = np.array([0, 0, 1, 2]), np.array([1, 2, 2, 3])
    kept = blocking.nearest(left, right, np.array([0.9, 0.8, 0.7, 0.1]), 1)
    assert kept.tolist() == [True, True, False, True]
