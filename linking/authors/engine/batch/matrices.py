"""Sparse matrices whose rows describe names or people."""

from collections.abc import Hashable, Iterable

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array

from linking.authors.engine.arrays import Floats, Ints

_ROWS_AT_ONCE = 20_000


def numbered(things: Iterable[Hashable]) -> Ints:
    """Equal things get one number, counted from 0 in the order of first appearance."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(thing, len(numbers)) for thing in things], np.int64)


def matrix_of(
    rows: Ints, columns: Ints, values: NDArray | float, shape: tuple[int, int]
) -> csr_array:
    """Repeats add up."""
    cells = np.full(len(rows), values, np.float32)
    return csr_array((cells, (rows, columns)), shape)


def unit_rows(matrix: csr_array) -> csr_array:
    lengths = np.sqrt(np.maximum((matrix * matrix).sum(axis=1), 1e-9))
    return csr_array(diags_array(1 / lengths) @ matrix)


def unit_vectors(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True).clip(1e-4)


def cosines(left: np.ndarray, right: np.ndarray) -> Floats:
    """Of each pair of rows; 0 where either is empty."""
    return (unit_vectors(left) * unit_vectors(right)).sum(axis=1)


def main_axes(matrix: csr_array, count: int) -> np.ndarray:
    """Up to `count` directions that keep most of the rows, by subspace iteration."""
    axes = np.random.default_rng(0).normal(size=(matrix.shape[1], count)).astype(np.float32)
    for _ in range(4):
        axes = np.linalg.qr(matrix.T @ (matrix @ axes))[0]
    return axes


def share_rows(matrix: csr_array) -> csr_array:
    return csr_array(diags_array(1 / np.maximum(matrix.sum(axis=1), 1e-9)) @ matrix)


def strongest(matrix: csr_array, count: int) -> csr_array:
    """Only the `count` largest cells of each row. None may be negative."""
    cells = matrix.tocoo()
    # Positive floats are ordered as their bits are, and one key sorts much faster than two.
    key = (cells.row.astype(np.int64) << 32) - cells.data.astype(np.float32).view(np.int32)
    place = np.arange(len(key)) - matrix.indptr[cells.row]
    kept = np.argsort(key, kind="stable")[place < count]
    return matrix_of(cells.row[kept], cells.col[kept], cells.data[kept], matrix.shape)


def dots(left: csr_array, left_rows: Ints, right: csr_array, right_rows: Ints) -> Floats:
    """The scalar product of each pair of rows."""
    found = np.zeros(len(left_rows))
    for start in range(0, len(found), _ROWS_AT_ONCE):
        part = slice(start, start + _ROWS_AT_ONCE)
        found[part] = (left[left_rows[part]] * right[right_rows[part]]).sum(axis=1)
    return found
