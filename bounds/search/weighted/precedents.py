"""Packings of earlier graphs in a stream, which serve any later graph that has their edges.

geng lists graphs that differ in few edges one after another, so two in three need no search.
"""

from collections import defaultdict, deque
from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from bounds.model.graphs import Edge, Graph
from bounds.search.derivation import Derivation
from bounds.theorems.packing import packing
from bounds.theorems.packing_cases import ordered

_MOST_KEPT = 128  # for each bound


class _Precedent(NamedTuple):
    edges: frozenset[Edge]
    parameters: Mapping[str, Any]


class Precedents:
    """For unweighted graphs. The rule checks each packing again, on the graph that it serves."""

    def __init__(self) -> None:
        self._by_bound: dict[int, deque[_Precedent]] = defaultdict(lambda: deque(maxlen=_MOST_KEPT))

    def find(self, graph: Graph, bound: int) -> Mapping[str, Any] | None:
        """The parameters of a packing in this graph whose value rounds up to `bound` or more."""
        edges = set(graph.edges)
        kept = self._by_bound[bound]
        for place, precedent in enumerate(kept):
            if precedent.edges <= edges:
                del kept[place]
                kept.appendleft(precedent)
                return precedent.parameters
        return None

    def keep(self, proof: Derivation, bound: int) -> None:
        step = next(proof.walk())
        parameters: Mapping[str, Any] = step.parameters
        if step.rule is not packing or proof.lower < bound:
            return
        # Splits and symmetries hold only in the graph that they were made for.
        if len(parameters["cases"]) == 1 and not parameters["symmetries"]:
            edges = frozenset(ordered(*e) for path in parameters["paths"] for e in pairwise(path))
            self._by_bound[bound].appendleft(_Precedent(edges, parameters))
