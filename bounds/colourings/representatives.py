"""One colouring of K_n from each class, a lightest vertex at a time. It is not trusted."""

from collections.abc import Iterator

import numpy as np

from bounds.colourings.symmetry import (
    Array,
    StarColourings,
    all_stars,
    canonical_forms,
    digit_bits,
    lightest_stars,
    unpack,
)
from bounds.kernels import kernel

_PARENTS_AT_ONCE = 512


def representatives(n: int, atoms: Array) -> Iterator[Array]:
    """Batches of codes in increasing order, so that those with a common prefix come together."""
    if n == 1:
        yield np.zeros(1, np.int64)
        return
    stars = all_stars(n - 1, atoms)
    bits = digit_bits(len(atoms))
    for batch in representatives(n - 1, atoms):
        for start in range(0, len(batch), _PARENTS_AT_ONCE):
            codes = _extensions(batch[start : start + _PARENTS_AT_ONCE], bits, atoms, stars)
            forms, _, stays_last = canonical_forms(codes, n, bits, atoms)
            # Where the new vertex is the canonical last one, a class has just one parent.
            _, first = np.unique(forms[stays_last], return_index=True)
            yield np.sort(codes[stays_last][first])


@kernel()
def _extensions(parents: Array, bits: int, atoms: Array, stars: StarColourings) -> Array:
    most, n = stars.weights.shape
    matrix = np.zeros((n + 1, n + 1), np.int64)
    chosen = np.empty(most, np.int64)
    ties = np.empty(most, np.int64)
    codes = np.empty(most * len(parents), np.int64)
    count = 0
    for parent in parents:
        unpack(parent, n, bits, atoms, matrix)
        for i in range(lightest_stars(matrix, stars, chosen, ties)):
            codes[count] = parent << bits * n | stars.codes[chosen[i]]
            count += 1
    return codes[:count]
