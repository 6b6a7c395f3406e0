"""The least weight of a labelled minimal crossing set, for integer weights of any size.

Every set is priced in 32-bit integers that never overstate its weight. Those that could still
win are priced exactly. See "The exact solver" in docs/proofs/catalogue.md.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.small.catalogue import classes, independent_pairs, pair_images, pair_indices
from bounds.small.rotations import Rotations

# A rough price is below 2^(_ROUGH_BITS + 1) and a drawing has at most 35 crossings: int32 suffices.
_ROUGH_BITS = 24
# Rough prices are scaled to the best weight known, and rescaled when that falls by this factor.
_RESCALE = 256


class Optimum(NamedTuple):
    """A class, and the place in `permutations(range(n))` of the labels for its vertices."""

    weight: int
    rotations: Rotations
    labelling: int


class MinimalClass(NamedTuple):
    """A class and its crossings, of which the first `shared` are those of the class before it."""

    rotations: Rotations
    pairs: list[int]
    shared: int


def lightest_drawing(n: int, weights: Sequence[int]) -> Optimum:
    """An optimal drawing of K_n, for 5 ≤ n ≤ 7 and a weight for each edge."""
    prices = np.array([weights[e] * weights[f] for e, f in independent_pairs(n)], object)
    plan = minimal_plan(n)
    images = pair_images(n)

    def best_of(entry: MinimalClass, labellings: NDArray[np.intp]) -> Optimum:
        totals = prices[images[entry.pairs][:, labellings]].sum(axis=0)
        return Optimum(totals.min(), entry.rotations, int(labellings[totals.argmin()]))

    best = best_of(plan[0], np.array([0]))
    scale = None
    while best.weight and (scale is None or best.weight * _RESCALE < scale):
        scale = best.weight
        shift = max(0, scale.bit_length() - _ROUGH_BITS)
        rough = (np.minimum(prices, 2 * scale) >> shift).astype(np.int32)[images]
        floors = _class_floors(n, rough)
        entry = plan[floors.index(min(floors))]
        best = min(best, best_of(entry, rough[entry.pairs].sum(axis=0).argmin(keepdims=True)))
    if best.weight:
        for entry, floor in zip(plan, floors, strict=True):
            ceiling = (best.weight - 1) >> shift
            if floor <= ceiling:
                (rivals,) = np.nonzero(rough[entry.pairs].sum(axis=0) <= ceiling)
                best = min(best, best_of(entry, rivals))
    return best


def _class_floors(n: int, rough: NDArray[np.int32]) -> list[int]:
    """The least rough weight in each class. A 0 ends the list, as it forces a rescaling."""
    floors = []
    for totals in _class_totals(n, rough):
        floors.append(int(totals[totals.argmin()]))
        if not floors[-1]:
            break
    return floors


def _class_totals(n: int, prices: NDArray[np.int32]) -> Iterator[NDArray[np.int32]]:
    """For each entry of `minimal_plan`, the sum of the rows of `prices` at its crossings."""
    plan = minimal_plan(n)
    rows = list(prices)
    partial = list(np.zeros((most_crossings(n) + 1, prices.shape[1]), prices.dtype))
    for _, pairs, shared in plan:
        for depth in range(shared, len(pairs)):
            np.add(partial[depth], rows[pairs[depth]], partial[depth + 1])
        yield partial[len(pairs)]


@cache
def most_crossings(n: int) -> int:
    """The size of the largest minimal crossing set."""
    return max(len(entry.pairs) for entry in minimal_plan(n))


@cache
def minimal_plan(n: int) -> list[MinimalClass]:
    """The minimal classes, ordered so that neighbours share their first crossings."""
    plan: list[MinimalClass] = []

    def split(group: list[tuple[Rotations, set[int]]], prefix: list[int], shared: int) -> None:
        while len(group) > 1:
            ((pair, _),) = Counter(pair for _, rest in group for pair in rest).most_common(1)
            split(
                [(r, rest - {pair}) for r, rest in group if pair in rest], [*prefix, pair], shared
            )
            group = [(r, rest) for r, rest in group if pair not in rest]
            shared = len(prefix)
        plan.extend(MinimalClass(r, prefix + sorted(rest), shared) for r, rest in group)

    split([(r, set(pair_indices(r))) for r in classes(n, minimal=True)], [], 0)
    return plan
