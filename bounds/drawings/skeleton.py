"""A large planar subgraph, from which to start on a large sparse graph."""

from collections.abc import Callable

import numpy as np

from bounds.drawings.insertion import Stars
from bounds.drawings.mesh import NONE, Ints
from bounds.graphs.compiled_planarity import compiled_is_planar
from bounds.kernels import entry

_NEIGHBOURHOOD = 300  # edges to look at in search of a short cycle
_TEST_WORK = 20  # of a planarity test, for each vertex and edge
SMALLEST_PATCH = 100  # vertices
_RETRIED_EDGES = 4_000  # small patches are tried in other orders, up to this many edges in all

Spend = Callable[[int], bool]


def planar_subgraph(
    stars: Stars, ends: Ints, random: np.random.Generator, spend: Spend
) -> list[int] | None:
    """The edges of a large planar subgraph, in order.

    Ever larger patches are made planar, and at last the whole, so that a local obstruction costs
    only small tests. `spend` is told the work of each, and by returning False gives up with None.
    """
    n = len(stars.start) - 1
    edges = _edge_order(stars, ends, random)
    dropped = np.zeros(len(ends), np.bool_)
    count = n // SMALLEST_PATCH
    while True:
        for patch in _patches(stars, ends, edges, count, random) if count > 1 else [edges]:
            tries = 1 + _RETRIED_EDGES // max(len(patch), _RETRIED_EDGES // 8) if count > 1 else 1
            obstacles = _few_obstacles(ends, patch, tries, random, spend)
            if obstacles is None:
                return None
            dropped[obstacles] = True
        edges = edges[~dropped[edges]]
        if count <= 1:
            return sorted(edges.tolist())
        count //= 2


def grown_subgraph(
    stars: Stars, ends: Ints, seeds: Ints, random: np.random.Generator, spend: Spend
) -> list[int] | None:
    """Like `planar_subgraph`, but the edges are taken outward from the vertices `seeds`.

    On a mesh with handles, what is left out is then the straight seam where two fronts meet.
    """
    order = _breadth_first(stars, seeds)
    place = np.full(len(stars.start) - 1, len(order))
    place[order] = np.arange(len(order))
    edges = random.permutation(np.unique(stars.edge))
    edges = edges[np.argsort(place[ends[edges]].max(axis=1), kind="stable")]
    rows = _obstacles(ends[edges], spend)
    return None if rows is None else sorted(np.delete(edges, rows).tolist())


def _breadth_first(stars: Stars, seeds: Ints) -> Ints:
    """The vertices that can be reached from `seeds`, nearest first."""
    queue = np.resize(seeds.astype(np.int32), len(stars.start) - 1)
    cell = np.full_like(queue, NONE)
    _grow_cells(stars, queue, len(seeds), cell)
    return queue[: np.count_nonzero(cell != NONE)]


def _edge_order(stars: Stars, ends: Ints, random: np.random.Generator) -> Ints:
    """The edges at random, heavy ones early, but those on no short cycle last.

    Such an edge joins distant parts: kept, it would force out a whole row of others.
    """
    marks = np.full(len(stars.start), NONE, np.int32)
    distant = np.empty(len(ends), np.bool_)
    _find_distant(stars, ends, marks, np.empty_like(marks), distant)
    edges = np.unique(stars.edge)
    return edges[np.lexsort((random.random(len(edges)) / stars.weights[edges], distant[edges]))]


def _patches(
    stars: Stars, ends: Ints, edges: Ints, count: int, random: np.random.Generator
) -> list[Ints]:
    """The edges, still in order, within the cells around `count` random vertices."""
    queue = random.permutation(len(stars.start) - 1).astype(np.int32)
    cell = np.full_like(queue, NONE)
    _grow_cells(stars, queue, count, cell)
    inside = edges[cell[ends[edges, 0]] == cell[ends[edges, 1]]]
    inside = inside[np.argsort(cell[ends[inside, 0]], kind="stable")]
    return np.split(inside, np.flatnonzero(np.diff(cell[ends[inside, 0]])) + 1)


def _few_obstacles(
    ends: Ints, edges: Ints, tries: int, random: np.random.Generator, spend: Spend
) -> Ints | None:
    """The fewest edges that had to go in several orders, each led by those that went before.

    An unlucky order keeps a stray edge and cuts a slit for it, which every larger patch lengthens.
    """
    fewest = edges
    leading = 0
    for _ in range(tries):
        rows = _obstacles(ends[edges], spend)
        if rows is None:
            return None
        fewest = min(fewest, edges[rows], key=len)
        if len(fewest) <= 1:
            break
        ahead = np.union1d(np.arange(leading), rows)
        edges = np.concatenate((edges[ahead], random.permutation(np.delete(edges, ahead))))
        leading = len(ahead)
    return fewest


def _obstacles(ends: Ints, spend: Spend) -> list[int] | None:
    """The rows to drop if each edge in turn is kept unless it breaks planarity.

    Runs of edges are tested at once, so k dropped edges cost about k log m tests.
    """
    vertices, numbers = np.unique(ends.ravel(), return_inverse=True)
    ends = numbers.reshape(-1, 2).astype(np.int32)
    dropped: list[int] = []
    chosen = np.empty_like(ends)
    position = 0
    run = len(ends)
    failing = 0  # one of the next `failing` edges must go, if not 0
    while position < len(ends):
        if failing == 1:
            dropped.append(position)
            position = position + 1
            run = 1
            failing = 0
            continue
        run = failing // 2 if failing else min(run, len(ends) - position)
        kept = position - len(dropped)
        if not spend(_TEST_WORK * (len(vertices) + kept + run)):
            return None
        chosen[kept : kept + run] = ends[position : position + run]
        if compiled_is_planar(len(vertices), chosen[: kept + run].ravel()):
            position += run
            failing = max(failing - run, 0)
            run *= 4
        else:
            failing = run
    return dropped


@entry
def _grow_cells(stars: Stars, queue: Ints, count: int, cell: Ints) -> None:
    """Give each vertex the number of the nearest of `queue[:count]`."""
    for index in range(count):
        cell[queue[index]] = index
    done = 0
    while done < count:
        v = queue[done]
        for slot in range(stars.start[v], stars.start[v + 1]):
            near = stars.neighbour[slot]
            if cell[near] == NONE:
                cell[near] = cell[v]
                queue[count] = near
                count += 1
        done += 1


@entry
def _find_distant(stars: Stars, ends: Ints, mark: Ints, queue: Ints, distant: np.ndarray) -> None:
    """Mark the edges whose ends a short breadth-first search does not join in another way."""
    for edge in range(len(ends)):
        u = ends[edge, 0]
        v = ends[edge, 1]
        if stars.start[u + 1] - stars.start[u] > stars.start[v + 1] - stars.start[v]:
            u, v = v, u
        queue[0] = u
        mark[u] = edge
        done = 0
        queued = 1
        looks = _NEIGHBOURHOOD
        while done < queued and looks > 0 and mark[v] != edge:
            start = stars.start[queue[done]]
            end = stars.start[queue[done] + 1]
            for slot in range(start, min(end, start + looks)):
                near = stars.neighbour[slot]
                if mark[near] != edge and stars.edge[slot] != edge:
                    queue[queued] = near
                    mark[near] = edge
                    queued += 1
            done = done + 1
            looks = looks - (end - start)
        distant[edge] = mark[v] != edge
