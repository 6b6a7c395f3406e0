"""The heuristic on many rows of float weights."""

from random import Random

import numpy as np

from bounds.drawings import limits
from bounds.drawings.mesh import Floats, weigh
from bounds.drawings.planarizer import Planarizer
from bounds.drawings.weights import SPREAD_BITS, core_weights
from bounds.graphs.cores import nonplanar_cores
from bounds.model.errors import InputError
from bounds.model.graphs import Graph
from bounds.parallel.interruptible import new_flag


def drawn_weights(graph: Graph, rows: Floats, seed: int, effort: int) -> Floats:
    totals = np.zeros(len(rows))
    for index, core in enumerate(nonplanar_cores(Graph.plain(graph.n, graph.edges))):
        seeds = Random(seed + (index << 64))
        for row, weights in enumerate(core_weights(core, rows[:, core.block.edges])):
            totals[row] += _drawn_weight(core.graph, weights, seeds.getrandbits(64), effort)
    return totals


def _drawn_weight(graph: Graph, weights: Floats, seed: int, effort: int) -> float:
    if not weights.any():
        return 0.0
    # Edges of weight 0 stay out: they can be added to any drawing at no cost.
    steering = np.where(weights > 0, np.maximum(weights / weights.max(), 2.0**-SPREAD_BITS), 0.0)
    planarizer = Planarizer(graph, steering, seed, new_flag())
    drawn: list[float] = []
    while len(drawn) < effort and (mesh := planarizer.round(0.0, limits.MAX_CROSSINGS)):
        drawn.append(weigh(mesh, weights))
    if not drawn:
        raise InputError(
            f"a block with {graph.n:,} vertices and {graph.m:,} edges is past the limit of the "
            "drawing heuristic, so it cannot be sampled"
        )
    return min(drawn)
