"""Runs the kernels on one graph: a first drawing, descent from it, and restarts."""

from collections.abc import Iterable, Sequence
from random import Random

import numpy as np

from bounds.drawings import limits, skeleton
from bounds.drawings.conversion import load, snapshot, to_drawing
from bounds.drawings.dual import empty_dual
from bounds.drawings.improvement import descend, insert_group
from bounds.drawings.insertion import Scratch, Stars, insert_edge
from bounds.drawings.mesh import NONE, Floats, Ints, Mesh, copy_mesh, empty_mesh
from bounds.graphs.cores import subgraph
from bounds.graphs.planarity import flat_drawing
from bounds.kernels.random import random_state
from bounds.model.drawing import Drawing
from bounds.model.graphs import Complete, Graph, listed
from bounds.parallel.interruptible import Flag, new_flag

# Larger, sparser graphs start from a planar subgraph: adding vertices one by one tangles them.
_SKELETON_VERTICES = 100
_SKELETON_EDGES_PER_VERTEX = 4


class Planarizer:
    """The search on one graph. Edges of weight 0 are not drawn. Setting `stop[0]` cuts it short."""

    def __init__(self, graph: Graph, weights: Floats, seed: int, stop: Flag) -> None:
        self._graph = graph
        self._stop = stop
        self._random = Random(seed)
        self._ends = np.array(graph.edges, np.int32)
        self._stars = _stars(graph.n, self._ends, weights)
        self._unfinished: tuple[Mesh, int] | None = None
        self._debt = 0  # work of the last start that rounds have not yet made up for

    def round(self, enough: float, room: int) -> Mesh | None:
        """One unit of effort: descend from a fresh start, or go on where work ran out last time.

        None if no start was found within the limit of work and `room` crossings.
        """
        n = self._graph.n
        m = self._graph.m
        room = min(room, m * m)
        mesh = empty_mesh(n, m, room)
        scratch = _scratch(n, m, room, self._random.getrandbits(63), self._stop)
        group = np.arange(n, dtype=np.int32)
        idle = 0
        if self._unfinished and len(self._unfinished[0].darts) <= len(mesh.darts):
            copy_mesh(self._unfinished[0], mesh)
            idle = self._unfinished[1]
        elif not self._start(mesh, scratch, group, room):
            return None
        start_work = int(scratch.work[0])
        self._debt = (start_work or self._debt) - limits.ROUND_WORK
        work_limit = start_work + limits.ROUND_WORK
        trial = empty_mesh(n, m, room)
        idle = descend(mesh, trial, self._stars, scratch, group, idle, enough, work_limit)
        result = snapshot(mesh)
        self._unfinished = None if idle == NONE and self._debt <= 0 else (result, max(idle, 0))
        return result

    def _start(self, mesh: Mesh, scratch: Scratch, vertices: Ints, room: int) -> bool:
        n = self._graph.n
        m = len(self._stars.edge) // 2
        crossings = limits.fewest_crossings(n, m)
        if crossings > room or m * crossings > limits.MAX_START_WORK:
            return False
        if _starts_from_skeleton(n, m):
            return self._start_from_skeleton(mesh, scratch)
        cost = insert_group(mesh, self._stars, scratch, vertices, np.inf, limits.MAX_START_WORK)
        return cost < np.inf

    def _start_from_skeleton(self, mesh: Mesh, scratch: Scratch) -> bool:
        def spend(work: int) -> bool:
            scratch.work[0] += work
            return _may_go_on(scratch)

        graph = self._graph
        random = np.random.default_rng(self._random.getrandbits(64))
        kept = skeleton.planar_subgraph(self._stars, self._ends, random, spend)
        if kept is None:
            return False
        planar = subgraph(graph, kept)
        drawing = flat_drawing(planar)
        assert drawing is not None
        load(mesh, planar, drawing, kept)
        missing = random.permutation(np.setdiff1d(self._stars.edge, kept))
        return _insert_edges(mesh, scratch, graph, missing.tolist())


def _starts_from_skeleton(n: int, m: int) -> bool:
    return n >= _SKELETON_VERTICES and m <= _SKELETON_EDGES_PER_VERTEX * n


def compile_kernels(graphs: Iterable[Graph]) -> None:
    """Compile or load what a search on these graphs will run, so that it is not on the clock."""
    examples = [listed(Complete(5))]
    if any(_starts_from_skeleton(graph.n, graph.m) for graph in graphs):
        examples.append(Graph.plain(2 * skeleton.SMALLEST_PATCH, examples[0].edges))
    for graph in examples:
        Planarizer(graph, np.ones(graph.m), 0, new_flag()).round(np.inf, graph.m)


def complete(graph: Graph, drawn: Sequence[int], drawing: Drawing, stop: Flag) -> Drawing | None:
    """Add the other edges to a drawing of the edges `drawn`; None if that passes the limits."""
    room = min(limits.MAX_CROSSINGS, graph.m**2 + len(drawing.crossings))
    mesh = empty_mesh(graph.n, graph.m, room)
    load(mesh, subgraph(graph, drawn), drawing, drawn)
    missing = sorted(set(range(graph.m)).difference(drawn))
    fits = _insert_edges(mesh, _scratch(graph.n, graph.m, room, 0, stop), graph, missing)
    return to_drawing(mesh, graph.m) if fits else None


def _insert_edges(mesh: Mesh, scratch: Scratch, graph: Graph, edges: list[int]) -> bool:
    ones = np.ones(graph.m)
    return all(
        _may_go_on(scratch) and insert_edge(mesh, scratch, ones, e, *graph.edges[e]) for e in edges
    )


def _may_go_on(scratch: Scratch) -> bool:
    return bool(scratch.work[0] <= limits.MAX_START_WORK and not scratch.stop[0])


def _stars(n: int, ends: Ints, weights: Floats) -> Stars:
    vertex = ends.ravel()
    weight = weights.repeat(2)
    darts = np.lexsort((-weight, vertex)).astype(np.int32)
    darts = darts[weight[darts] > 0]
    start = vertex[darts].searchsorted(np.arange(n + 1)).astype(np.int32)
    return Stars(start, vertex[darts ^ 1], darts >> 1, weights)


def _scratch(n: int, m: int, room: int, seed: int, stop: Flag) -> Scratch:
    segments = m + 2 * room
    return Scratch(
        dual=empty_dual(segments),
        total=np.empty(segments),
        part=np.empty(2 * m, np.int32),
        corner=np.full(n, NONE, np.int32),
        slot=np.empty(n, np.int32),
        order=np.empty(n, np.int32),
        work=np.zeros(1, np.int64),
        random=random_state(seed),
        stop=stop,
    )
