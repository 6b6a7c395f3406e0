"""Groups of symmetries of the cases, held by generators, and their orbits on pairs of edges.

A group fixes each crossing of its case. Stabilisers come from Schreier's lemma, with random
members. Chance may leave a group smaller than it could be, which only weakens the search.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import entry, subkernel
from bounds.model.errors import HypothesisError
from bounds.model.graphs import Graph
from bounds.packing.automorphisms import automorphisms
from bounds.packing.budget import Budget
from bounds.packing.plan import NONE, POINT, VIA, Ints
from bounds.packing.pool import SERIAL, STEPS
from bounds.packing.storage import Rows
from bounds.theorems.packing_cases import Case, Pair

# The images of the n vertices, and then n plus those of the edges.
Member = NDArray[np.intp]

_TRIES = 8  # members in a row that merge no orbits, before the generators are taken to be all
_FEW_ORBITS = 1_000
_PRODUCT_UNITS = 1_500


class Group(NamedTuple):
    generators: list[Member]
    members: list[Member]  # those and a few more, for random products


class Orbits(NamedTuple):
    """Orbit 0 is a dummy, for the indices e·m + f that have e ≥ f."""

    group: Group
    column: Ints  # by pair: its orbit
    leaders: NDArray[np.intp]  # by orbit: its first pair
    sizes: NDArray[np.intp]

    @property
    def few(self) -> bool:
        """Whether the simplex method takes them in a moment."""
        return len(self.sizes) <= _FEW_ORBITS


class Symmetries:
    """None stands for the trivial group."""

    def __init__(self, graph: Graph, seed: int, budget: Budget) -> None:
        self._graph = graph
        self._budget = budget
        self._random = Random(seed)
        self._identity = np.arange(graph.n + graph.m)

    def group_of(self, case: Case) -> Group | None:
        graph = self._graph
        root = Case(graph, case.index)
        members = [
            np.array([*vertices, *(graph.n + e for e in root.edge_images(vertices))])
            for vertices in automorphisms(graph, self._budget)
        ]
        group = self._generated(lambda: self._product(members)) if members else None
        for pair in case.crossings:
            group = group and self.stabiliser(group, case, pair)
        if group is None or not case.apart:
            return group
        members = []
        for member in group.members:
            with suppress(HypothesisError):
                case.edge_images(self.written(member, case))
                members.append(member)
        return self._generated(lambda: self._product(members))

    def written(self, member: Member, case: Case) -> tuple[int, ...]:
        """As the rule takes it: the images of the vertices, and then of the case's crossings."""
        n = self._graph.n
        return (*member[:n].tolist(), *range(n, n + len(case.crossings)))

    def orbits(self, group: Group) -> Orbits:
        leader = self._single_pairs()
        for member in group.generators:
            self._merge(leader, member)
        leads = leader == np.arange(len(leader))
        column = (np.cumsum(leads, dtype=np.int32) - 1)[leader]
        return Orbits(group, column, np.flatnonzero(leads), np.bincount(column))

    def onto_its_orbit(self, group: Group, pair: Pair, case: Case) -> list[tuple[int, ...]]:
        """A symmetry of the case for each other pair that the group takes this one to."""
        _, *others = self._transversal(group, self._naming(pair, ())).values()
        return [self.written(member, case) for member in others]

    def stabiliser(self, group: Group, case: Case, pair: Pair) -> Group | None:
        """The members that keep this crossing of the case, in its place along both edges."""
        ends = [self._graph.edges[e][0] for e in pair if len(case.routes[e]) > 1]
        name = self._naming(pair, ends)
        transversal = self._transversal(group, name)
        if len(transversal) == 1:
            return group

        def fixing() -> Member:
            member = self._product(group.members)
            back: Member = np.argsort(transversal[name(member)])
            return back[member]

        return self._generated(fixing)

    def spread(self, rows: Rows, group: Group, copies: int, points: int) -> Rows:
        """Random images of the rows, which share their multipliers, for use under a subgroup."""
        n = self._graph.n
        steps = np.empty((copies, *rows.steps.shape), np.int32)
        for copy in steps:
            member = self._product(group.members)
            copy[:, POINT] = np.append(member[:n], np.arange(n, points))[rows.steps[:, POINT]]
            copy[:, VIA] = np.append(member[n:] - n, NONE)[rows.steps[:, VIA]]
        table = np.concatenate([*[rows.table[:-1]] * copies, rows.table[-1:]])
        table[1:, STEPS] = np.cumsum(np.tile(np.diff(rows.table[:, STEPS]), copies))
        table[:, SERIAL] = NONE
        y = np.tile(rows.y / copies, copies)
        return Rows(table, y, steps.reshape(-1, 2), copies * rows.pairs)

    def _naming(self, pair: Pair, ends: Sequence[int]) -> Callable[[Member], tuple[int, ...]]:
        """A name for what a member makes of the pair, and of these ends of its edges."""
        points = np.array([*(self._graph.n + e for e in pair), *ends])
        arranged = list if ends else sorted
        return lambda member: tuple(arranged(member[points].tolist()))

    def _transversal(
        self, group: Group, name: Callable[[Member], tuple[int, ...]]
    ) -> dict[tuple[int, ...], Member]:
        """One member for each name, and the identity first."""
        found = {name(self._identity): self._identity}
        waiting = [self._identity]
        for member in waiting:
            for generator in group.generators:
                moved = generator[member]
                if found.setdefault(name(moved), moved) is moved:
                    waiting.append(moved)
        self._budget.spend(_PRODUCT_UNITS * len(found) * len(group.generators))
        return found

    def _product(self, members: list[Member]) -> Member:
        """Of a random part of them. Half of these or more lie outside any one proper subgroup."""
        product = self._identity
        for member in members * 2:
            if self._random.getrandbits(1):
                product = member[product]
        self._budget.spend(_PRODUCT_UNITS * len(members))
        return product

    def _generated(self, draw: Callable[[], Member]) -> Group | None:
        """Take random members, until they no longer merge any orbits of pairs."""
        leader = self._single_pairs()
        generators: list[Member] = []
        spare: list[Member] = []
        while len(spare) < _TRIES:
            member = draw()
            if self._merge(leader, member):
                generators.append(member)
                spare = []
            else:
                spare.append(member)
        return Group(generators, generators + spare) if generators else None

    def _single_pairs(self) -> Ints:
        m = self._graph.m
        return np.triu(np.arange(m * m, dtype=np.int32).reshape(m, m), 1).ravel()

    def _merge(self, leader: Ints, member: Member) -> bool:
        self._budget.spend(3 * _PRODUCT_UNITS + 3 * len(leader))
        return _merge(leader, member[self._graph.n :] - self._graph.n)


@subkernel
def _leader_of(leader: Ints, pair: int) -> int:
    while leader[pair] != pair:
        leader[pair] = leader[leader[pair]]
        pair = leader[pair]
    return pair


@entry
def _merge(leader: Ints, image: Member) -> bool:
    """Unite each pair with its image, under the least pair. Return whether any were apart."""
    m = len(image)
    merged = False
    for e in range(m):
        for f in range(e + 1, m):
            moved = min(image[e], image[f]) * m + max(image[e], image[f])
            one = _leader_of(leader, e * m + f)
            other = _leader_of(leader, moved)
            leader[max(one, other)] = min(one, other)
            merged |= one != other
    for pair in range(len(leader)):
        leader[pair] = leader[leader[pair]]
    return merged
