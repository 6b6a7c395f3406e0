"""Put the drawings of the cores together into one of the whole graph, of their total weight."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from bounds.graphs.cores import Core, Join, subgraph
from bounds.graphs.planarity import flat_drawing
from bounds.model.drawing import Drawing
from bounds.model.graphs import Edge, Graph

Strand = tuple[int, bool]  # an edge of the block, and whether it runs against the core's edge


def assemble(graph: Graph, drawn: Iterable[tuple[Core, Drawing]], room: int) -> Drawing | None:
    """Expand each core to its block, and draw the other blocks flat; None past `room` crossings.

    Blocks meet only at cut vertices, where their rotations are put one after another.
    """
    rotations: list[list[int]] = [[] for _ in range(graph.n)]
    crossings: list[tuple[int, int]] = []
    routes: dict[int, tuple[int, ...]] = {}
    for core, drawing in drawn:
        expanded = _expand(core, drawing, room - len(crossings))
        edges = core.block.edges
        if expanded is None:
            return None
        for v, rotation in zip(core.block.vertices, expanded.rotations, strict=True):
            rotations[v] += (edges[e] for e in rotation)
        for e, route in zip(edges, expanded.routes, strict=True):
            routes[e] = tuple(len(crossings) + index for index in route)
        crossings += ((edges[e], edges[f]) for e, f in expanded.crossings)
    flat = [e for e in range(graph.m) if e not in routes]
    embedding = flat_drawing(subgraph(graph, flat))
    assert embedding is not None
    for v, flat_rotation in enumerate(embedding.rotations):
        rotations[v] += (flat[e] for e in flat_rotation)
    all_routes = tuple(routes.get(e, ()) for e in range(graph.m))
    return Drawing(tuple(map(tuple, rotations)), tuple(crossings), all_routes)


class _Ribbons:
    """Between two vertices of a block, the edge and the eliminated paths that run side by side."""

    def __init__(self, block: Graph, joins: Sequence[Join]) -> None:
        self._lanes: dict[Edge, list[int | Join]] = {
            edge: [e] for e, edge in enumerate(block.edges)
        }
        for join in joins:
            pair = min(join.light, join.heavy), max(join.light, join.heavy)
            self._lanes.setdefault(pair, []).append(join)

    def leaving(self, u: int, v: int) -> list[int]:
        """The ribbon's edges at u, counterclockwise."""
        return [e for e, _ in self._across(u, v, lightest=False)]

    def lightest_cut(self, u: int, v: int) -> list[Strand]:
        """The edges that take the ribbon's crossings, from right to left as seen from u."""
        return list(self._across(u, v, lightest=True))

    def _across(self, u: int, v: int, *, lightest: bool) -> Iterator[Strand]:
        stack = self._left_to_right(u, v)
        while stack:
            u, lane, v = stack.pop()
            if isinstance(lane, int):
                yield lane, u > v
            elif lightest and lane.light == v:
                stack += self._left_to_right(lane.vertex, v)
            else:
                stack += self._left_to_right(u, lane.vertex)

    def _left_to_right(self, u: int, v: int) -> list[tuple[int, int | Join, int]]:
        lanes = self._lanes[u, v] if u < v else self._lanes[v, u][::-1]
        return [(u, lane, v) for lane in lanes]


def _expand(core: Core, drawing: Drawing, room: int) -> Drawing | None:
    """Widen each edge of the core to its ribbon. A crossing becomes a grid of crossings."""
    block = core.block.graph
    joins = core.elimination.joins
    if not joins:
        return drawing if len(drawing.crossings) <= room else None
    ribbons = _Ribbons(block, joins)
    survivors = sorted(set(range(block.n)).difference(core.elimination.order))
    ends = [(survivors[u], survivors[v]) for u, v in core.graph.edges]
    cuts = [ribbons.lightest_cut(u, v) for u, v in ends]
    if sum(len(cuts[e]) * len(cuts[f]) for e, f in drawing.crossings) > room:
        return None
    around = {join.vertex: [join.light, join.heavy] for join in joins}
    for u, rotation in zip(survivors, drawing.rotations, strict=True):
        around[u] = [sum(ends[e]) - u for e in rotation]
    rotations = (tuple(e for v in around[u] for e in ribbons.leaving(u, v)) for u in range(block.n))
    return Drawing(tuple(rotations), *_grids(drawing, cuts, block.m))


def _grids(
    drawing: Drawing, cuts: list[list[Strand]], m: int
) -> tuple[tuple[tuple[int, int], ...], tuple[tuple[int, ...], ...]]:
    """The crossings and routes. Each grid is numbered row by row, a row for each strand of e."""
    crossings: list[tuple[int, int]] = []
    grids = []
    for e, f in drawing.crossings:
        grids.append(range(len(crossings), len(crossings) + len(cuts[e]) * len(cuts[f])))
        for (a, a_back), (b, b_back) in product(cuts[e], cuts[f]):
            crossings.append((a, b) if a_back == b_back else (b, a))
    routes: list[tuple[int, ...]] = [()] * m
    for edge, route in enumerate(drawing.routes):
        for lane, (strand, back) in enumerate(cuts[edge]):
            met: list[int] = []
            for index in route:
                e, f = drawing.crossings[index]
                width = len(cuts[f])
                # f comes from the right of e, so e meets the strands of f from the left.
                if edge == e:
                    met += grids[index][lane * width : (lane + 1) * width][::-1]
                else:
                    met += grids[index][lane::width]
            routes[strand] = tuple(met[::-1] if back else met)
    return tuple(crossings), tuple(routes)
