"""The choice of the pair on which a case is split."""

from collections.abc import Iterator
from itertools import chain, combinations
from math import log2

import numpy as np

from bounds.packing.relaxation import Start
from bounds.packing.symmetry import Orbits
from bounds.theorems.packing_cases import Case, Pair


def ranked_pairs(case: Case, start: Start, log_gap: float, orbits: Orbits | None) -> Iterator[Pair]:
    """One open pair from each orbit, the most promising first.

    That one nearly crosses, is heavy beside the gap, and has many images and few children.
    """
    graph = case.graph
    e, f = np.divmod(start.pairs, graph.m)
    x = np.minimum(start.x, 0.9999).astype(np.float64)
    logs = np.array([log2(w.numerator) - log2(w.denominator) if w else -1e9 for w in graph.weights])
    segments = np.array([1 + len(case.routes.get(edge, ())) for edge in range(graph.m)])
    score = x * x * x * np.sqrt(1 - x) * np.exp2(np.clip(logs[e] + logs[f] - log_gap, -500, 6))
    score /= np.sqrt(segments[e] * segments[f])
    if orbits:
        columns = orbits.column[start.pairs]
        score *= np.sqrt(np.sqrt(orbits.sizes[columns]))
    ranked = ((int(e[i]), int(f[i])) for i in np.argsort(-score, kind="stable"))
    every = combinations(range(graph.m), 2)
    given = set()
    for first, second in chain(ranked, every):
        index = first * graph.m + second
        column = orbits.column[index] if orbits else index
        if column not in given and case.is_open(first, second):
            given.add(column)
            yield first, second
