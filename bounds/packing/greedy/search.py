"""Edge-disjoint subdivisions of K5 and K3,3, packed greedily.

Each comes from a small non-planar region, grown around an edge, in O(m log m) time at worst. No
search for another starts once the budget is spent, so on large graphs the edges left over may be
non-planar. Neither the number of subdivisions nor their lengths are optimal.
"""

from collections import OrderedDict, defaultdict, deque
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import cast

from bounds.model.graphs import Graph
from bounds.packing.greedy.isolation import isolate
from bounds.packing.greedy.links import Link, Tester

# In edges handed to the planarity test.
_BUDGET = 300_000
_FIRST_REGION = 12


def kuratowski_packing(graph: Graph) -> list[list[int]]:
    """Edge-disjoint subdivisions of K5 or K3,3 with positive weights, as sorted edge indices.

    There is at least one unless the edges of positive weight are planar. Few edges are
    preferred. The result depends on the arguments alone.

    >>> from bounds.model.graphs import Bipartite, listed
    >>> [len(edges) for edges in kuratowski_packing(listed(Bipartite(3, 7)))]
    [9, 9]
    """
    edges = (Link(*graph.edges[e], 0, e) for e, weight in enumerate(graph.weights) if weight)
    pool = FreeEdges(edges)
    tester = Tester()
    packing: list[list[int]] = []
    while not packing or tester.work < _BUDGET:
        if not (region := pool.region(tester)):
            break
        packing.append(isolate(region, tester))
        pool.remove(packing[-1])
    return packing


class FreeEdges:
    """The unused edges by index, in the order in which they serve as seeds of regions."""

    def __init__(self, edges: Iterable[Link]) -> None:
        self.free = OrderedDict((cast(int, edge.parts), edge) for edge in edges)
        self._around: defaultdict[int, dict[int, int]] = defaultdict(dict)
        for e, edge in self.free.items():
            self._around[edge.u][e] = edge.v
            self._around[edge.v][e] = edge.u

    def remove(self, indices: Iterable[int]) -> None:
        for e in indices:
            edge = self.free.pop(e)
            del self._around[edge.u][e], self._around[edge.v][e]

    def region(self, tester: Tester) -> list[Link]:
        """Connected non-planar edges, or none. Planar components met on the way are removed."""
        while self.free:
            nearby = self.nearby(next(iter(self.free.values())).u)
            found: list[int] = []
            while more := list(islice(nearby, max(len(found), _FIRST_REGION))):
                found += more
                if not tester.planar([self.free[e] for e in found]):
                    for e in found:
                        self.free.move_to_end(e)  # the next region starts on fresh ground
                    return [Link(*self.free[e][:4], delay=i) for i, e in enumerate(found)]
            self.remove(found)
        return []

    def nearby(self, seed: int) -> Iterator[int]:
        """The seed's component. Vertices take turns to add an edge, so no hub floods a region."""
        turns = deque([iter(self._around[seed].items())])
        reached = {seed}
        listed = set()
        while turns:
            turn = turns.popleft()
            for e, v in turn:
                if e not in listed:
                    listed.add(e)
                    yield e
                    turns.append(turn)
                    if v not in reached:
                        reached.add(v)
                        turns.append(iter(self._around[v].items()))
                    break
