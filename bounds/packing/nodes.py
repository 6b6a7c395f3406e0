"""The tree of cases that a search builds, and the rule's parameters for it."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import gcd
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from bounds.packing.aims import KURATOWSKI, Sizes
from bounds.packing.budget import check_seconds, orbit_seconds
from bounds.packing.plan import COMPLETE, NONE, POINT, VIA, Ints
from bounds.packing.pool import HOME, SERIAL, SIDE, STEPS
from bounds.packing.shapes import corners_of
from bounds.packing.storage import NO_ROWS, Rows
from bounds.packing.units import Units, times

# A longer subdivision is written out at each use, or the rule's limit on work could be passed.
_LONGEST_SHARED = 120


class Packing(NamedTuple):
    """What a case gives as a leaf. Without `multipliers`, those of `rows` are rounded down."""

    lower: int = 0
    rows: Rows = NO_ROWS
    multipliers: list[int] | None = None
    generators: tuple[tuple[int, ...], ...] = ()

    def check_seconds(self, edges: int) -> float:
        orbits = orbit_seconds(len(self.generators), edges)
        return orbits + check_seconds(len(self.rows.y), self.rows.pairs)


_NOTHING = Packing()


class Split(NamedTuple):
    pair: tuple[int, int]
    symmetries: list[tuple[int, ...]]
    children: list["Node"]


@dataclass(eq=False)
class Node:
    """Each field is replaced in one assignment, so Ctrl-C always finds a valid tree."""

    number: int
    packing: Packing = _NOTHING
    split: Split | None = None


def best_lower(root: Node) -> int:
    order = [root]
    for node in order:
        order += node.split.children if node.split else ()
    lower: dict[Node, int] = {}
    for node in reversed(order):
        below = min(lower[child] for child in node.split.children) if node.split else 0
        lower[node] = max(node.packing.lower, below)
    return lower[root]


def parameters(root: Node, units: Units, enough: int) -> dict[str, Any]:
    """The least part of the tree whose leaves all reach `enough`."""
    writer = _Writer(units)
    waiting = [root]
    while waiting:
        node = waiting.pop()
        if node.split and node.packing.lower < enough:
            writer.add_split(node.number, node.split)
            waiting += reversed(node.split.children)
        else:
            writer.add_leaf(node.number, node.packing)
    return writer.parameters()


class _Writer:
    """Numbers the cases, symmetries, paths and subdivisions, and shares what may be shared."""

    def __init__(self, units: Units) -> None:
        self._units = units
        self._cases: list[tuple[int, ...]] = []
        self._symmetries: list[tuple[int, ...]] = []
        self._paths: list[tuple[int, ...]] = []
        self._subdivisions: list[tuple[int, ...]] = []
        self._shapes: list[Sizes] = []
        self._packings: list[tuple[int, ...]] = []
        self._groups: list[tuple[int, ...]] = []
        self._multipliers: list[int] = []
        self._case_numbers: dict[int, int] = {}
        self._symmetry_numbers: dict[tuple[int, ...], int] = {}
        self._path_numbers: dict[tuple[int, ...], int] = {}
        self._numbers_by_serial: dict[int, int] = {}

    def add_split(self, number: int, split: Split) -> None:
        self._case_numbers[number] = len(self._cases)
        used = (_numbered(s, self._symmetries, self._symmetry_numbers) for s in split.symmetries)
        self._cases.append((*split.pair, *used))

    def add_leaf(self, number: int, packing: Packing) -> None:
        self._case_numbers[number] = len(self._cases)
        self._cases.append(())
        rows = packing.rows
        amounts = packing.multipliers or times(rows.y, self._units.scale)
        numbers = []
        for (row, after), amount in zip(pairwise(rows.table.tolist()), amounts, strict=True):
            if amount > 0:
                shared = after[STEPS] - row[STEPS] <= _LONGEST_SHARED
                if not shared or row[SERIAL] not in self._numbers_by_serial:
                    self._add_subdivision(row, rows.steps[row[STEPS] : after[STEPS]], shared)
                numbers.append(self._numbers_by_serial[row[SERIAL]])
                self._multipliers.append(amount)
        self._packings.append(tuple(numbers))
        # Written afresh, as each listed number pays for some of the checker's work on the orbits.
        self._groups.append(tuple(_numbered(s, self._symmetries, {}) for s in packing.generators))

    def _add_subdivision(self, row: list[int], steps: Ints, shared: bool) -> None:
        points = steps[:, POINT].tolist()
        starts = np.flatnonzero(steps[:, VIA] == NONE).tolist()
        paths = [tuple(points[start:stop]) for start, stop in pairwise([*starts, len(points)])]
        side = row[SIDE]
        if side == COMPLETE:
            sizes: Sizes = (corners_of(side, len(paths)),)
            paths = sorted((min(path, path[::-1]) for path in paths), key=itemgetter(0, -1))
        elif side <= (other := len(paths) // side):
            sizes = (side, other)
        else:
            sizes = (other, side)
            paths = [path[::-1] for j in range(other) for path in paths[j::other]]
        known = self._path_numbers if shared else {}
        own = (_numbered(path, self._paths, known) for path in paths)
        self._numbers_by_serial[row[SERIAL]] = len(self._subdivisions)
        self._subdivisions.append((row[HOME], *own))
        self._shapes.append(sizes)

    def _home(self, number: int) -> int:
        """A negative number is a stage of the root, from a handover."""
        return self._case_numbers[number] if number >= 0 else len(self._cases) + ~number

    def parameters(self) -> dict[str, Any]:
        """The optional ones only where they are needed, so that earlier releases can check it."""
        # The weights are whole numbers of grains, so a coarser unit loses nothing.
        common = gcd(self._units.grain, *self._multipliers) if self._units.exact else 1
        found = {
            "cases": tuple(self._cases),
            "symmetries": tuple(self._symmetries),
            "paths": tuple(self._paths),
            "subdivisions": tuple((self._home(row[0]), *row[1:]) for row in self._subdivisions),
            "packings": tuple(self._packings),
            "multipliers": tuple(Fraction(amount // common) for amount in self._multipliers),
            "unit": self._units.unit * common,
        }
        if not set(self._shapes) <= set(KURATOWSKI):
            found["shapes"] = tuple(self._shapes)
        if any(self._groups):
            found["groups"] = tuple(self._groups)
        return found


def _numbered(
    item: tuple[int, ...], items: list[tuple[int, ...]], numbers: dict[tuple[int, ...], int]
) -> int:
    if item not in numbers:
        numbers[item] = len(items)
        items.append(item)
    return numbers[item]
