"""Graphs whose edges stand for paths, and a planarity test that counts its work."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bounds.graphs.planarity import is_planar
from bounds.model.graphs import Edge

_FEWEST_NONPLANAR_LINKS = 9


class Link(NamedTuple):
    """A path from u to v. The links of a graph meet only at their ends."""

    u: int
    v: int
    rank: int  # the least of its edges' marks, which only `isolate` sets
    parts: "int | tuple[Link, Link]"  # an edge's index, or two halves
    length: int = 1
    delay: int = 0  # how late the search for a region reached it
    pinned: bool = False  # whether deleting it is known to leave a planar graph

    def merit(self) -> tuple[int, int, int]:
        return self.rank, -self.length, -self.delay


@dataclass
class Tester:
    """Tests simple graphs. `work` counts the links seen, and stands in for a clock."""

    work: int = 0

    def planar(self, links: Sequence[Link | Edge]) -> bool:
        self.work += len(links)
        if len(links) < _FEWEST_NONPLANAR_LINKS:
            return True
        number: dict[int, int] = {}
        ends = [number.setdefault(v, len(number)) for link in links for v in link[:2]]
        return len(links) <= 3 * len(number) - 6 and is_planar(len(number), ends)


def first_planar(last: int, planar: Callable[[int], bool]) -> int:
    """The first step in 1..last that is planar, of steps that shrink a graph. `last` is not tested.

    Early steps cost most to test, so an early answer is found with few tests.
    """
    low = 0
    high = 4
    while high < last and not planar(high):
        low = high
        high = high**2
    return bisect_left(range(last), True, low + 1, min(high, last), key=planar)


def edges_of(links: Iterable[Link]) -> Iterator[int]:
    waiting = list(links)
    while waiting:
        parts = waiting.pop().parts
        if isinstance(parts, int):
            yield parts
        else:
            waiting += parts


def smooth(links: Iterable[Link]) -> list[Link]:
    """Drop loops, dead ends and the worse of parallel links, and join links in series.

    None of this changes planarity. The result is simple, with degrees of at least 3.
    """
    around: defaultdict[int, dict[int, Link]] = defaultdict(dict)

    def add(link: Link) -> None:
        u = link.u
        v = link.v
        if u != v and (v not in around[u] or around[u][v].merit() < link.merit()):
            around[u][v] = around[v][u] = link

    for link in links:
        add(link)
    waiting = list(around)
    while waiting:
        v = waiting.pop()
        if v in around and len(around[v]) <= 2:
            halves = around.pop(v)
            for u in halves:
                del around[u][v]
            waiting += halves
            if len(halves) == 2:
                (u, a), (w, b) = halves.items()
                rank = min(a.rank, b.rank)
                delay = max(a.delay, b.delay)
                add(Link(u, w, rank, (a, b), a.length + b.length, delay, a.pinned or b.pinned))
    return [link for u, row in around.items() for v, link in row.items() if u < v]
