"""Rotation systems of K_n, and the simple drawings that have them."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, product

from bounds.model.drawing import Drawing

Rotations = tuple[tuple[int, ...], ...]
"""For each vertex of K_n, the other vertices in counterclockwise order."""

CrossingSet = tuple[tuple[int, int], ...]
"""Sorted pairs of edge indices, edges being in the order of `combinations(range(n), 2)`."""

Dart = tuple[int, int, int]
"""An edge, one of its segments, and the direction: 1 towards the higher vertex, else -1."""


@cache
def edge_index(n: int) -> dict[tuple[int, int], int]:
    """The index of each edge of K_n, under both orders of its ends."""
    edges = enumerate(combinations(range(n), 2))
    return {ends: index for index, (u, v) in edges for ends in ((u, v), (v, u))}


def crossing_set(rotations: Rotations) -> CrossingSet:
    """The pairs of edges that cross in every simple drawing with these rotations.

    >>> crossing_set(((1, 2, 3), (2, 3, 0), (3, 0, 1), (0, 1, 2)))  # a square: 02 crosses 13
    ((1, 4),)
    """
    n = len(rotations)
    index = edge_index(n)
    found = []
    for quad in combinations(range(n), 4):
        ends = [index[pair] for pair in combinations(quad, 2)]
        turns = tuple(_ascends([u for u in rotations[v] if u in quad]) for v in quad)
        found += [(ends[e], ends[f]) for e, f in _k4_crossings()[turns]]
    return tuple(sorted(found))


def simple_drawings(rotations: Rotations, crossings: CrossingSet | None) -> Iterator[Drawing]:
    """Every simple drawing with these rotations and crossings (None: any), by exhaustive search."""
    return _Sketch(rotations, crossings).complete()


def _ascends(triple: list[int]) -> bool:
    a, b, c = triple
    return (a < b) + (b < c) + (c < a) == 2


@cache
def _k4_crossings() -> dict[tuple[bool, ...], CrossingSet]:
    table = {}
    for turns in product((False, True), repeat=4):
        rotations = tuple(
            tuple(sorted({0, 1, 2, 3} - {v}, reverse=not turn)) for v, turn in enumerate(turns)
        )
        if drawings := list(simple_drawings(rotations, None)):
            (only,) = drawings
            table[turns] = tuple((min(pair), max(pair)) for pair in only.crossings)
    return table


class _Sketch:
    """A connected part of a drawing, grown one edge at a time and each edge a face at a time."""

    def __init__(self, rotations: Rotations, crossings: CrossingSet | None) -> None:
        n = len(rotations)
        index = edge_index(n)
        self.ends = list(combinations(range(n), 2))
        self.around = [[index[v, u] for u in rotation] for v, rotation in enumerate(rotations)]
        self.order = [index[u, v] for v in range(n) for u in range(v)]
        self.must_cross_all = crossings is not None
        self.may_cross: list[set[int]] = [set() for _ in self.ends]
        for e, f in combinations(self.order, 2):
            apart = not set(self.ends[e]) & set(self.ends[f])
            if apart and (crossings is None or (min(e, f), max(e, f)) in crossings):
                self.may_cross[f].add(e)
        # For each edge drawn so far, the edges that it crosses, in order.
        self.routes: dict[int, list[int]] = {}
        # side[e, f] is 1 if f passes from the right of e to its left, else -1.
        self.side: dict[tuple[int, int], int] = {}

    def complete(self) -> Iterator[Drawing]:
        if len(self.routes) == len(self.order):
            yield self._drawing()
            return
        edge = self.order[len(self.routes)]
        self.routes[edge] = []
        yield from self._advance(edge)
        del self.routes[edge]

    def _advance(self, edge: int) -> Iterator[Drawing]:
        """Try each way on from the loose tip of `edge`: into its end, or across a segment."""
        route = self.routes[edge]
        face = self._face_around_tip(edge)
        if not self.must_cross_all or len(route) == len(self.may_cross[edge]):
            start, end = self.ends[edge]
            # The edge from vertex 0 is the first to reach its end, which may lie in any face.
            if start == 0 or self._leave(end, edge, skip=edge) in face:
                yield from self.complete()
        for other, segment, direction in face:
            if other in self.may_cross[edge] and other not in route:
                route.append(other)
                self.routes[other].insert(segment, edge)
                self.side[edge, other] = direction
                self.side[other, edge] = -direction
                yield from self._advance(edge)
                del self.routes[other][segment]
                route.pop()

    def _face_around_tip(self, loose: int) -> list[Dart]:
        """The darts that have the tip's face on their left."""
        face = []
        edge = loose
        segment = len(self.routes[loose])
        direction = -1
        while True:
            face.append((edge, segment, direction))
            route = self.routes[edge]
            ahead = segment if direction == 1 else segment - 1
            if 0 <= ahead < len(route):
                other = route[ahead]
                direction *= self.side[edge, other]
                segment = self.routes[other].index(edge) + (direction == 1)
                edge = other
            elif edge == loose and direction == 1:
                return face
            else:
                vertex = self.ends[edge][direction == 1]
                absent = loose if vertex == self.ends[loose][1] else None
                edge, segment, direction = self._leave(vertex, edge, skip=absent)

    def _leave(self, vertex: int, edge: int, skip: int | None) -> Dart:
        """The dart out of `vertex` along the next drawn edge clockwise from `edge`."""
        around = self.around[vertex]
        position = around.index(edge) - 1
        while around[position] == skip or around[position] not in self.routes:
            position -= 1
        edge = around[position]
        return (edge, 0, 1) if self.ends[edge][0] == vertex else (edge, len(self.routes[edge]), -1)

    def _drawing(self) -> Drawing:
        routes = sorted(self.routes.items())
        crossings = tuple((e, f) for e, route in routes for f in route if self.side[e, f] == 1)
        number = {pair: i for i, (e, f) in enumerate(crossings) for pair in ((e, f), (f, e))}
        return Drawing(
            tuple(map(tuple, self.around)),
            crossings,
            tuple(tuple(number[e, f] for f in route) for e, route in routes),
        )
