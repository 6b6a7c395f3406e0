"""What a statement can be about: K_n, K_{a,b}, any graph of a size, or one listed graph."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from math import comb

from bounds.model.errors import InputError
from bounds.model.numbers import brief, exact_text, parse_count

MAX_COUNT_DIGITS = 2_100
MAX_ORDER: int = 10**1000
ONE = Fraction(1)  # Tuples of weights compare far sooner where they share this object.
MAX_LISTED = 2_000_000

Edge = tuple[int, int]


def _check_counts(*counts: int) -> None:
    for count in counts:
        if type(count) is not int or not 0 <= count <= MAX_ORDER:
            raise InputError("a number of vertices must be a whole number from 0 to 10^1000")


@dataclass(frozen=True)
class Complete:
    """The complete graph K_n."""

    n: int

    def __post_init__(self) -> None:
        _check_counts(self.n)

    @property
    def m(self) -> int:
        return comb(self.n, 2)

    def __str__(self) -> str:
        return f"K{exact_text(self.n)}"


@dataclass(frozen=True)
class Bipartite:
    """The complete bipartite graph K_{a,b}, with a ≤ b."""

    a: int
    b: int

    def __post_init__(self) -> None:
        _check_counts(self.a, self.b)
        if self.a > self.b:
            raise InputError("the smaller side of a complete bipartite graph comes first")

    @property
    def n(self) -> int:
        return self.a + self.b

    @property
    def m(self) -> int:
        return self.a * self.b

    def __str__(self) -> str:
        return f"K{exact_text(self.a)},{exact_text(self.b)}"


@dataclass(frozen=True)
class OfSize:
    """Every simple graph with n vertices and m edges."""

    n: int
    m: int

    def __post_init__(self) -> None:
        _check_counts(self.n)
        if type(self.m) is not int or self.m < 0:
            raise InputError("a number of edges must be a whole number of at least 0")
        if self.m > comb(self.n, 2):
            raise InputError(
                f"m = {brief(self.m)} is more than the C(n,2) = {brief(comb(self.n, 2))} edges "
                f"that a simple graph on {brief(self.n)} vertices can have"
            )

    def __str__(self) -> str:
        return f"n={exact_text(self.n)},m={exact_text(self.m)}"


@dataclass(frozen=True)
class Graph:
    """A simple graph on 0..n-1. Edges are sorted pairs in sorted order, each with a weight."""

    n: int
    edges: tuple[Edge, ...]
    weights: tuple[Fraction, ...]

    def __post_init__(self) -> None:
        _check_listable(self.n, self.m)
        if len(self.weights) != self.m or any(w.numerator < 0 for w in self.weights):
            raise InputError("each edge needs one weight of at least 0")
        previous = (-1, -1)
        for index, edge in enumerate(self.edges):
            if not (previous < edge and 0 <= edge[0] < edge[1] < self.n):
                raise InputError(f"edge {index} is a loop, repeated, out of order or out of range")
            previous = edge

    @classmethod
    def from_edges(cls, n: int, edges: Iterable[tuple[int, int, Fraction]]) -> "Graph":
        """Build from (u, v, weight) in any order and direction."""
        rows = sorted((u, v, w) if u < v else (v, u, w) for u, v, w in edges)
        return cls(n, tuple((u, v) for u, v, _ in rows), tuple(w for _, _, w in rows))

    @classmethod
    def plain(cls, n: int, edges: Iterable[Edge]) -> "Graph":
        """Build with every weight 1."""
        return cls.from_edges(n, ((u, v, ONE) for u, v in edges))

    @property
    def m(self) -> int:
        return len(self.edges)

    @cached_property
    def weighted(self) -> bool:
        return self.weights.count(ONE) < self.m

    @cached_property
    def weight_of(self) -> dict[Edge, Fraction]:
        return dict(zip(self.edges, self.weights, strict=True))

    def neighbours(self) -> list[dict[int, Fraction]]:
        """For each vertex, a fresh map from its neighbours to the weights of those edges."""
        around: list[dict[int, Fraction]] = [{} for _ in range(self.n)]
        for (u, v), weight in zip(self.edges, self.weights, strict=True):
            around[u][v] = around[v][u] = weight
        return around

    def __str__(self) -> str:
        vertices = "1 vertex" if self.n == 1 else f"{self.n} vertices"
        edges = "1 edge" if self.m == 1 else f"{self.m} edges"
        return f"{'weighted ' * self.weighted}graph with {vertices} and {edges}"


AnyGraph = Complete | Bipartite | OfSize | Graph


def _check_listable(n: int, m: int) -> None:
    if not 0 <= n <= MAX_LISTED or m > MAX_LISTED:
        raise InputError(f"a listed graph may have at most {MAX_LISTED:,} vertices and edges")


def listed(graph: Complete | Bipartite | Graph) -> Graph:
    """The same graph with its edges written out."""
    if isinstance(graph, Graph):
        return graph
    _check_listable(graph.n, graph.m)
    if isinstance(graph, Complete):
        return Graph.plain(graph.n, combinations(range(graph.n), 2))
    return Graph.plain(graph.n, ((u, v) for u in range(graph.a) for v in range(graph.a, graph.n)))


def parse_family(text: str) -> Complete | Bipartite | OfSize | None:
    """Read `K7`, `K5,5` or `n=100,m=2000`; None for text of any other shape."""

    def count(name: str, part: str) -> int:
        return parse_count(part, name, MAX_COUNT_DIGITS)

    if match := re.fullmatch(r"[Kk]_?\{?(-?\d[\d.eE+^]*)(?:, ?(-?\d[\d.eE+^]*))?\}?", text):
        if match[2] is None:
            return Complete(count("n", match[1]))
        return Bipartite(*sorted((count("a", match[1]), count("b", match[2]))))
    if match := re.fullmatch(r"n ?=([^,]*), ?m ?=([^,]*)", text):
        return OfSize(count("n", match[1]), count("m", match[2]))
    return None
