"""The drawings that can be optimal for some atoms in a given order.

A drawing weighs a quadratic *form* in the gaps between the atoms, the first gap being the least
atom. A *front* holds the forms of one colouring that no other undercuts in every coefficient. See
"Any atoms" in docs/proofs/catalogue.md.
"""

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import combinations, combinations_with_replacement
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import kernel, subkernel
from bounds.kernels.arrays import aligned_zeros
from bounds.model.graphs import Graph
from bounds.small.catalogue import independent_pairs, pair_images
from bounds.small.lanes import (
    add,
    bitwise_and,
    lane_count,
    less_bits,
    load,
    lowest_bit,
    spread,
    store,
)
from bounds.small.minimum import minimal_plan, most_crossings
from bounds.small.sums.orbits import orbits
from bounds.small.sums.symmetry import edge_group

# The coefficients of gap i times gap j, for i ≤ j in lexicographic order.
Form = tuple[int, ...]
Front = frozenset[Form]
# A word packs a form, with a field for each coefficient. The top bit of a field is its guard: it
# survives a subtraction exactly if the field does not fall below 0.
Words = NDArray[Any]

# K6 has 2,772 minimal sets. On K7, no two words of a front agree in both their first two fields.
_MOST_WORDS = 4096
_MOST_DEPTH = 32
_BATCH = 64
# The columns of `_steps`.
_DEPTH, _PAIR, _ENDS_A_SET = range(3)


def fronts(
    graph: Graph, colours: int, progress: Callable[[int, int], None] | None = None
) -> Counter[tuple[Front, tuple[int, ...]]]:
    """How many colourings have each front, with so many edges of each colour."""
    n = max(graph.n, 5)
    group = edge_group(graph, n)
    pairs = np.array(independent_pairs(n))
    present = np.isin(pairs, group.edges).all(axis=1)
    images = pair_images(n).astype(np.uint8)
    steps = _steps(n)
    packing = _Packing(colours, 2 * most_crossings(n))
    unpacked = cache(packing.unpacked)
    colour_of = np.zeros(pairs.max() + 1, np.intp)
    found: Counter[tuple[Front, tuple[int, ...]]] = Counter()
    for colourings, sizes in orbits(group, colours, _BATCH):
        for colouring, size in zip(colourings, sizes.tolist(), strict=True):
            colour_of[group.edges] = colouring
            prices = packing.crossings[tuple(colour_of[pairs.T])] * present
            words = _front(prices, packing.guards, images, steps)
            counts = tuple(np.bincount(colouring, minlength=colours).tolist())
            found[unpacked(frozenset(words.tolist())), counts] += size
        if progress:
            progress(found.total(), colours**graph.m)
    return found


class _Packing:
    """`crossings[a, b]` is the word of one crossing between the colours a and b."""

    def __init__(self, colours: int, largest_coefficient: int) -> None:
        fields = list(combinations_with_replacement(range(colours), 2))
        self._bits = largest_coefficient.bit_length() + 1
        self._shifts = range(0, len(fields) * self._bits, self._bits)
        if self._shifts.stop >= 64:
            raise AssertionError("a form does not fit a word")
        self.guards = sum(1 << shift + self._bits - 1 for shift in self._shifts)
        units = np.zeros((colours, colours), np.int32 if self._shifts.stop < 32 else np.int64)
        for (i, j), shift in zip(fields, self._shifts, strict=True):
            units[i, j] = units[j, i] = 1 << shift
        # An atom is the sum of the gaps up to it.
        self.crossings = units.cumsum(axis=0).cumsum(axis=1).astype(units.dtype)

    def unpacked(self, words: frozenset[int]) -> Front:
        """The forms, less those that are at least the mean of two others."""
        forms = {tuple((word >> shift) % 2**self._bits for shift in self._shifts) for word in words}
        for form in sorted(forms):
            if any(_above_mean(form, *two) for two in combinations(forms - {form}, 2)):
                forms.remove(form)
        return frozenset(forms)


def _above_mean(form: Form, first: Form, second: Form) -> bool:
    return all(2 * c >= a + b for c, a, b in zip(form, first, second, strict=True))


def _steps(n: int) -> NDArray[np.uint8]:
    """`minimal_plan` as rows: a depth, the crossing to add there, and whether that ends a set."""
    rows = [
        (depth, pairs[depth], depth + 1 == len(pairs))
        for _, pairs, shared in minimal_plan(n)
        for depth in range(shared, len(pairs))
    ]
    return np.array(rows, np.uint8)


@kernel()
def _front(words: Words, guards: int, images: NDArray[np.uint8], steps: NDArray[np.uint8]) -> Words:
    """The undominated totals of `words` over the minimal sets, with a labelling in each lane."""
    width = lane_count(words)
    labellings = images.shape[1]
    rows = aligned_zeros(len(words) * width, words)  # [pair, lane]
    partial = aligned_zeros(_MOST_DEPTH * width, words)  # [depth, lane]
    front = np.empty(_MOST_WORDS, words.dtype)
    size = 0
    all_guards = spread(words, guards)
    for start in range(0, labellings, width):
        lanes = min(width, labellings - start)
        for pair in range(len(words)):
            for lane in range(lanes):
                rows[pair * width + lane] = words[images[pair, start + lane]]
        total = load(partial, 0)
        for step in range(len(steps)):
            at = steps[step, _DEPTH] * width
            # Within a set the total stays in a register, which is far quicker than reloading it.
            if step and steps[step - 1, _ENDS_A_SET]:
                total = load(partial, at)
            total = add(total, load(rows, steps[step, _PAIR] * width))
            store(partial, at + width, total)
            if not steps[step, _ENDS_A_SET]:
                continue
            undominated = (1 << lanes) - 1
            for known in range(size):
                difference = add(total, spread(words, guards - front[known]))
                undominated &= less_bits(bitwise_and(difference, all_guards), all_guards)
            while undominated:
                size = _admit(partial[at + width + lowest_bit(undominated)], guards, front, size)
                undominated &= undominated - 1
    return front[:size]


@subkernel
def _admit(word: int, guards: int, front: Words, size: int) -> int:
    """Add a word unless it is dominated, drop those that it dominates, and return the size."""
    for known in front[:size]:
        if (word + guards - known) & guards == guards:
            return size
    kept = 0
    for known in front[:size]:
        if (known + guards - word) & guards != guards:
            front[kept] = known
            kept += 1
    front[kept] = word
    return kept + 1
