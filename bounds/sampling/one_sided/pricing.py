"""The crossing number of one non-planar core, for many rows of weights at once."""

import numpy as np

from bounds.drawings.search import heuristic_weights
from bounds.drawings.weights import core_weights
from bounds.graphs.cores import Core
from bounds.model.graphs import Graph
from bounds.sampling.laws.inexact import Floats
from bounds.sampling.one_sided.kernels import solve_rows
from bounds.small.rotations import edge_index
from bounds.small.solver import solve_batch_k7
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER

# Rough nanoseconds a sample. They only size chunks and default runs; they are constants, and not
# timings, because a result must not depend on the speed of the machine.
_EXACT_COST = {5: 20, 6: 150, 7: 200_000}
_DRAW_COST = 15


def is_exact(core: Core) -> bool:
    return core.graph.n <= MAX_CATALOGUE_ORDER


def nominal_cost(core: Core) -> int:
    graph = core.graph
    solving = _EXACT_COST[graph.n] if is_exact(core) else 2_000 * graph.m**2
    return solving + _DRAW_COST * core.block.graph.m


def price(core: Core, weights: Floats, seed: int) -> Floats:
    """For each row of weights on the core's block: cr if `is_exact`, else a drawing's weight."""
    graph = core.graph
    reduced = core_weights(core, weights) if core.elimination.joins else weights
    if not is_exact(core):
        return heuristic_weights(graph, reduced, seed=seed)
    complete = in_complete_graph(graph, reduced)
    return solve_batch_k7(complete) if graph.n == 7 else solve_rows(graph.n, complete)


def in_complete_graph(graph: Graph, weights: Floats) -> Floats:
    """The rows, with weight 0 on each edge of K_n that the graph lacks."""
    edges = graph.n * (graph.n - 1) // 2
    if graph.m == edges:
        return weights
    index = edge_index(graph.n)
    complete = np.zeros((len(weights), edges))
    complete[:, [index[edge] for edge in graph.edges]] = weights
    return complete
