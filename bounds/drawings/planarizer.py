"""Runs the kernels on one graph: a first drawing, descent from it, and restarts."""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from random import Random
from typing import NamedTuple

import numpy as np

from bounds.drawings import limits, skeleton
from bounds.drawings.conversion import load, snapshot, to_drawing
from bounds.drawings.dual import empty_dual
from bounds.drawings.improvement import descend, insert_group
from bounds.drawings.insertion import Scratch, Stars, insert_edge
from bounds.drawings.mesh import NONE, Floats, Ints, Mesh, copy_mesh, empty_mesh, weigh
from bounds.graphs.cores import subgraph
from bounds.graphs.planarity import flat_drawing
from bounds.kernels.random import random_state
from bounds.model.drawing import Drawing
from bounds.model.graphs import Complete, Graph, listed
from bounds.parallel.interruptible import Flag, new_flag

# Larger, sparser graphs start from a planar subgraph: adding vertices one by one tangles them.
_SKELETON_VERTICES = 100
_SKELETON_EDGES_PER_VERTEX = 4


class _Start(Enum):
    """Ways to make a first drawing. Each of them is the best on some large sparse graphs."""

    PATCHES = auto()  # a planar subgraph, from ever larger patches
    FROM_A_VERTEX = auto()  # a planar subgraph, grown outward
    FROM_A_CYCLE = auto()  # the same, from a cycle across the seam that the last one left
    STARS = auto()  # vertex by vertex


class _Descent(NamedTuple):
    """Where a round ended."""

    mesh: Mesh
    idle: int  # steps since the last gain, or NONE if the descent is over
    weight: float


class Planarizer:
    """The search on one graph. Edges of weight 0 are not drawn. Setting `stop[0]` cuts it short."""

    def __init__(self, graph: Graph, weights: Floats, seed: int, stop: Flag) -> None:
        self._graph = graph
        self._stop = stop
        self._random = Random(seed)
        self._ends = np.array(graph.edges, np.int32)
        self._stars = _stars(graph.n, self._ends, weights)
        self._leader: _Descent | None = None  # the lightest since the search last began afresh
        self._rivals: list[_Start] = []  # starts that are yet to have a round against the leader
        self._kept: list[int] = []  # the edges of the last planar subgraph
        self._debt = 0  # work of the first start that rounds have not yet made up for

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
        rival = None
        if self._rivals and self._try_rival(mesh, scratch, group):
            rival = self._leader
        elif self._leader and self._goes_on(self._leader, mesh):
            copy_mesh(self._leader.mesh, mesh)
            idle = max(self._leader.idle, 0)
        elif not self._begin_afresh(mesh, scratch, group, room):
            return None
        self._debt -= limits.ROUND_WORK
        work_limit = int(scratch.work[0]) + limits.ROUND_WORK
        trial = empty_mesh(n, m, room)
        idle = descend(mesh, trial, self._stars, scratch, group, idle, enough, work_limit)
        ended = _Descent(snapshot(mesh), idle, weigh(mesh, self._stars.weights))
        self._leader = rival if rival and rival.weight <= ended.weight else ended
        return self._leader.mesh

    def _goes_on(self, descent: _Descent, mesh: Mesh) -> bool:
        worthwhile = descent.idle != NONE or self._debt > 0
        return worthwhile and len(descent.mesh.darts) <= len(mesh.darts)

    def _begin_afresh(self, mesh: Mesh, scratch: Scratch, vertices: Ints, room: int) -> bool:
        n = self._graph.n
        m = len(self._stars.edge) // 2
        crossings = limits.fewest_crossings(n, m)
        if crossings > room or m * crossings > limits.MAX_START_WORK:
            return False
        first, *rivals = _Start if _starts_from_skeleton(n, m) else [_Start.STARS]
        started = self._start(first, mesh, scratch, vertices, limits.MAX_START_WORK)
        self._debt = int(scratch.work[0])
        self._rivals = rivals if started and self._debt <= limits.RIVAL_START_WORK else []
        return started

    def _try_rival(self, mesh: Mesh, scratch: Scratch, vertices: Ints) -> bool:
        if self._start(self._rivals.pop(0), mesh, scratch, vertices, limits.RIVAL_START_WORK):
            return True
        copy_mesh(empty_mesh(self._graph.n, 0, 0), mesh)
        scratch.corner[:] = NONE
        return False

    def _start(self, way: _Start, mesh: Mesh, scratch: Scratch, vertices: Ints, limit: int) -> bool:
        if way is _Start.STARS:
            return insert_group(mesh, self._stars, scratch, vertices, np.inf, limit) < np.inf

        def spend(work: int) -> bool:
            scratch.work[0] += work
            return _may_go_on(scratch, limit)

        random = np.random.default_rng(self._random.getrandbits(64))
        kept = self._planar_subgraph(way, random, spend)
        if kept is None:
            return False
        self._kept = kept
        planar = subgraph(self._graph, kept)
        drawing = flat_drawing(planar)
        assert drawing is not None
        load(mesh, planar, drawing, kept)
        missing = random.permutation(np.setdiff1d(self._stars.edge, kept))
        return _insert_edges(mesh, scratch, self._graph, missing.tolist(), limit)

    def _planar_subgraph(
        self, way: _Start, random: np.random.Generator, spend: skeleton.Spend
    ) -> list[int] | None:
        if way is _Start.PATCHES:
            return skeleton.planar_subgraph(self._stars, self._ends, random, spend)
        seeds = [int(random.integers(self._graph.n))]
        left_out = np.setdiff1d(self._stars.edge, self._kept)
        if way is _Start.FROM_A_CYCLE and len(left_out):
            import networkx as nx

            # The subgraph is maximal, so it joins the ends of every edge that it lacks.
            u, v = self._graph.edges[random.choice(left_out)]
            seeds = nx.shortest_path(nx.from_edgelist(self._ends[self._kept].tolist()), u, v)
        return skeleton.grown_subgraph(self._stars, self._ends, np.array(seeds), random, spend)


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
    scratch = _scratch(graph.n, graph.m, room, 0, stop)
    fits = _insert_edges(mesh, scratch, graph, missing, limits.MAX_START_WORK)
    return to_drawing(mesh, graph.m) if fits else None


def _insert_edges(mesh: Mesh, scratch: Scratch, graph: Graph, edges: list[int], limit: int) -> bool:
    ones = np.ones(graph.m)
    return all(
        _may_go_on(scratch, limit) and insert_edge(mesh, scratch, ones, e, *graph.edges[e])
        for e in edges
    )


def _may_go_on(scratch: Scratch, limit: int) -> bool:
    return bool(scratch.work[0] <= limit and not scratch.stop[0])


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
