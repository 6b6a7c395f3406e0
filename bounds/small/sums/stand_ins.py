"""Exact crossing numbers for atoms too long for the kernels, from those for short stand-ins.

See "Long atoms" in docs/proofs/catalogue.md. The choice of stand-ins changes only the time.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import combinations_with_replacement, pairwise
from math import comb, log2
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bounds.small.minimum import most_crossings

MAX_ATOM_BITS = 28
MAX_SHORT_ATOM: int = 2**MAX_ATOM_BITS
UNDECIDED = -1

_MAX_TABLE_BITS = 2**31
_BITS_AN_ENTRY = 1_000
# Atoms further apart than this many bits mostly compare alike if they are moved closer.
_WIDE_GAP = 12
_SIMPLE_DENOMINATOR = 1_000


@dataclass(frozen=True)
class StandIns:
    """Short atoms, and the true crossing number, or UNDECIDED, for each that they can give."""

    atoms: list[int]
    short: NDArray[np.int64]
    true: NDArray[np.object_]

    def translate(self, values: NDArray[Any]) -> NDArray[np.object_]:
        return self.true[np.searchsorted(self.short, values, "right") - 1]


def stand_ins(n: int, atoms: list[int]) -> StandIns:
    short, undecided = best_stand_ins(n, tuple(atoms))
    if undecided < 1:
        return _tabulate(most_crossings(n), short, tuple(atoms))
    return StandIns(short, np.array([0]), np.array([UNDECIDED], object))


@lru_cache(maxsize=8)
def best_stand_ins(n: int, atoms: tuple[int, ...]) -> tuple[list[int], float]:
    """Ascending short atoms, and an estimate of the share of colourings left undecided."""
    products = comb(sum(atom > 0 for atom in atoms) + 1, 2)
    multisets = comb(most_crossings(n) + products, products)
    if multisets * (_BITS_AN_ENTRY + 2 * atoms[-1].bit_length()) > _MAX_TABLE_BITS:
        return _in_proportion(atoms), 1.0

    def undecided(short: list[int]) -> float:
        # Optimal drawings have few crossings, and short multisets are quick to list.
        return float(np.mean(_tabulate(most_crossings(n) // 2 + 1, short, atoms).true == UNDECIDED))

    candidates = _in_proportion(atoms), *_near_simple_ratios(atoms)
    return min(((short, undecided(short)) for short in candidates), key=lambda pair: pair[1])


def _in_proportion(atoms: tuple[int, ...]) -> list[int]:
    """The ratios of the atoms, with wide gaps narrowed alike until they fit."""
    positive = [atom for atom in atoms if atom]
    gaps = [log2(high) - log2(low) for low, high in pairwise(positive)]
    wide = sum(gap for gap in gaps if gap > _WIDE_GAP)
    room = max(MAX_ATOM_BITS - (sum(gaps) - wide), 1)
    narrowed = [gap * min(1, room / wide) if gap > _WIDE_GAP else gap for gap in gaps]
    sizes = (MAX_SHORT_ATOM * 2 ** -sum(narrowed[place:]) for place in range(len(positive)))
    return [0] * (len(atoms) - len(positive)) + [max(1, round(size)) for size in sizes]


def _near_simple_ratios(atoms: tuple[int, ...]) -> Iterator[list[int]]:
    """For atoms such as 0.1 and 0.30000000000000004: the simple ratios, their errors enlarged."""
    top = atoms[-1]
    for denominator in range(1, _SIMPLE_DENOMINATOR + 1):
        simple = [(2 * atom * denominator + top) // (2 * top) for atom in atoms]
        errors = [atom * denominator - p * top for atom, p in zip(atoms, simple, strict=True)]
        if 0 < (worst := max(map(abs, errors))) < top >> 20:
            unit = MAX_SHORT_ATOM // denominator
            gain = Fraction(unit // (64 * denominator), worst)
            yield [p * unit + round(error * gain) for p, error in zip(simple, errors, strict=True)]
            return


def _tabulate(most: int, short_atoms: list[int], atoms: tuple[int, ...]) -> StandIns:
    """Weigh each multiset of at most `most` products of atoms both ways, and compare the orders."""
    sizes = np.array([0])
    short = np.array([0])
    true = np.array([0], object)
    positive = [pair for pair in zip(short_atoms, atoms, strict=True) if any(pair)]
    for (a, long_a), (b, long_b) in combinations_with_replacement(positive, 2):
        old, copies = np.nonzero(sizes[:, None] + np.arange(most + 1) <= most)
        sizes = sizes[old] + copies
        short = short[old] + copies * a * b
        true = true[old] + copies.astype(object) * (long_a * long_b)
    order = np.argsort(short)
    true = true[order]
    (short, starts) = np.unique(short[order], return_index=True)
    at_most = np.maximum.reduceat(true, starts)
    at_least = np.minimum.accumulate(true[::-1])[::-1][starts]
    return StandIns(short_atoms, short, np.where(at_least == at_most, at_most, UNDECIDED))
