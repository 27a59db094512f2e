from itertools import combinations

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from union_catalog.matching import clustering

FORBIDDEN = -1


def link(size, scores, start=None):
    left, right = np.array(list(scores), dtype=np.int64).reshape(-1, 2).T
    values = np.array(list(scores.values()), dtype=float)
    start = np.arange(size) if start is None else np.array(start)
    return clustering.average_link(start, left, right, values, 0.5, values == FORBIDDEN).tolist()


def test_one_good_pair_does_not_chain_two_groups():
    scores = {(0, 1): 0.99, (2, 3): 0.99, (1, 2): 0.9, (0, 2): 0.1, (0, 3): 0.1, (1, 3): 0.1}
    assert link(4, scores) == [0, 0, 2, 2]


def test_a_forbidden_pair_keeps_whole_groups_apart():
    assert link(3, {(0, 2): 0.9, (1, 2): 0.95, (0, 1): FORBIDDEN}) == [0, 1, 1]


def test_starting_groups_stay_together():
    assert link(4, {(0, 1): 0.0, (1, 3): 0.9}, start=[0, 0, 2, 3]) == [0, 0, 2, 0]


@given(
    st.dictionaries(
        st.sampled_from(list(combinations(range(7), 2))),
        st.sampled_from([FORBIDDEN, 0.1, 0.6, 0.7, 0.9]),
    )
)
def test_any_order_gives_one_result_with_no_forbidden_pair_inside(scores):
    labels = link(7, scores)
    assert labels == link(7, dict(reversed(scores.items())))
    assert all(labels[a] != labels[b] for (a, b), score in scores.items() if score == FORBIDDEN)


def test_a_huge_group_is_checked_in_linear_time():
    assert len(clustering.inner_pairs(np.array([0, 0, 0, 3, 4, 4]))) == 4
    assert 1000 <= len(clustering.inner_pairs(np.zeros(1000, dtype=np.int64))) < 15_000


def joined_one_step_at_a_time(size, scores):
    labels = list(range(size))
    while True:
        between = {}
        for (a, b), score in scores.items():
            if labels[a] != labels[b]:
                between.setdefault(tuple(sorted((labels[a], labels[b]))), []).append(score)
        means = [(np.mean(all_), pair) for pair, all_ in between.items() if FORBIDDEN not in all_]
        if not means or max(means)[0] < 0.5:
            return labels
        kept, absorbed = max(means)[1]
        labels = [kept if label == absorbed else label for label in labels]


def test_groups_are_those_of_the_plain_algorithm():
    rng = np.random.default_rng(1)
    for _ in range(150):
        pairs = [pair for pair in combinations(range(9), 2) if rng.random() < 0.25]
        scores = {pair: FORBIDDEN if rng.random() < 0.1 else rng.uniform(0.2, 1) for pair in pairs}
        assert link(9, scores) == joined_one_step_at_a_time(9, scores)
