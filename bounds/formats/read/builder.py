"""Turns edges as they were listed into a simple weighted graph, by one rule for every format."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from bounds.formats.read.origin import Origin
from bounds.formats.read.source import MAX_CHARACTERS
from bounds.formats.scalars import MAX_BITS
from bounds.model.errors import quoted
from bounds.model.graphs import MAX_LISTED, Edge, Graph
from bounds.model.numbers import MAX_INPUT_DIGITS, parse_rational

_ONE = Fraction(1)
_ROUNDING = Fraction(1, 10**6)  # Single precision keeps about seven digits.
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_WHOLE_FLOAT = re.compile(r"(?:0|[1-9][0-9]{,17})(?:\.0+)?|[0-9](?:\.[0-9]{,20})?[eE]\+0[0-9]")
_PRECISION_MARK = re.compile(r"(?<=[\d.])``?[\d.]*")  # Mathematica writes 2.5 as 2.5` or 2.5`20.
_CHANGES = {
    "loop": "dropped {} loop{}",
    "unweighted": "gave weight 1 to {} edge{} without a weight",
    "parallel": "merged {} repeated edge{} by adding the weights",
    "mirrored": "read {} pair{} of opposite edges of equal weight as one edge each",
    "unequal": "merged {} pair{} of opposite edges of different weights by adding the weights",
}


@dataclass(frozen=True)
class NamedGraph:
    """A graph, the user's name for each of its vertices, and where it came from.

    `parallel` holds the edges that stand for several parallel ones of positive weight. `read_as` is
    a file's format, `code` its graph6 or sparse6 line, and `weights_from` the place of its weights.
    """

    graph: Graph
    labels: tuple[Hashable, ...]
    name: str
    parallel: tuple[Edge, ...] = ()
    read_as: str | None = field(default=None, compare=False)
    code: str | None = field(default=None, compare=False)
    weights_from: str | None = field(default=None, compare=False)


class Builder:
    """Collects the edges of one graph, between vertices that go by index."""

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.listed = 0
        self._bits = 0
        self._arcs: dict[Edge, Fraction] = {}
        self._parallel: set[Edge] = set()
        self._parsed: dict[str, Fraction] = {}
        self._changes: Counter[str] = Counter()
        self._first_line: dict[str, int | None] = {}

    def weight(self, text: str, line: int | None) -> Fraction:
        """The exact value of a weight as it is written."""
        if text not in self._parsed:
            if not text.strip():
                raise self.origin.error(line, "the weight is missing")
            plain = _PRECISION_MARK.sub("", text).replace("*^", "e").replace("−", "-")
            value = parse_rational(plain, f"{self.origin.place(line)}: weight")
            if value < 0:
                raise self.origin.error(line, f"the weight is negative: {quoted(text)}")
            self._parsed[text] = value
            self._bits += value.numerator.bit_length() + value.denominator.bit_length()
            if self._bits > 8 * MAX_CHARACTERS:  # A few characters such as 1e19999 fill 8 kB.
                cause = f"the weights together are past the limit of {MAX_CHARACTERS >> 20} MiB"
                raise self.origin.error(line, cause)
        return self._parsed[text]

    def add(self, u: int, v: int, weight: Fraction | None, line: int | None) -> None:
        self.listed += 1
        if self.listed > 2 * MAX_LISTED:  # Each edge may be listed from both ends.
            raise self.origin.error(line, f"past the limit of {MAX_LISTED:,} edges")
        if weight is None or self.origin.attributes.wanted is None:
            self._note("unweighted", line)
            weight = _ONE
        if u == v:
            self._note("loop", line)
        elif (u, v) in self._arcs:
            self._note("parallel", line)
            if weight and self._arcs[u, v]:
                self._parallel.add((min(u, v), max(u, v)))
            self._arcs[u, v] += weight
            if self._arcs[u, v].denominator.bit_length() > MAX_BITS:
                cause = f"the merged weight is past the limit of {MAX_INPUT_DIGITS:,} digits"
                raise self.origin.error(line, cause)
        else:
            self._arcs[u, v] = weight

    def finish(
        self,
        labels: Sequence[Hashable],
        *,
        line: int | None = None,
        directed: bool = False,
        matrix: bool = False,
        lists: bool = False,
    ) -> NamedGraph:
        """The graph. `line` tells it from others in its file.

        A `matrix` and adjacency `lists` may give every edge from both ends without a warning.
        """
        self._report_attributes()
        weights = self._undirected(labels)
        check_size(self.origin, line, len(labels), len(weights))
        mirrored = self._changes["mirrored"]
        if matrix:
            triangular = len({u < v for u, v in self._arcs}) == 1
            directed = mirrored < len(weights) and not triangular
        if lists:
            directed |= 0 < mirrored < len(weights)
        if matrix or lists:
            del self._changes["mirrored"]
        source: str | None = self.origin.attributes.source or "the entries"
        if self._changes["unweighted"] == self.listed:
            source = None
            del self._changes["unweighted"]
        if directed and weights:
            self.origin.warn("directed", line, "dropped the directions of the edges")
        self._report_changes(line)
        edges = tuple(sorted(weights))
        graph = Graph(len(labels), edges, tuple(map(weights.__getitem__, edges)))
        parallel = tuple(sorted(self._parallel))
        name = self.origin.place(line)
        return NamedGraph(graph, tuple(labels), name, parallel, self.origin.format, None, source)

    def _report_attributes(self) -> None:
        attributes = self.origin.attributes
        if self.listed and (absence := attributes.absence()):
            raise self.origin.error(None, absence)
        if unused := attributes.unused():
            self.origin.warn("unused", None, unused)

    def _undirected(self, labels: Sequence[Hashable]) -> dict[Edge, Fraction]:
        weights: dict[Edge, Fraction] = {}
        for (u, v), weight in self._arcs.items():
            edge = (u, v) if u < v else (v, u)
            if edge not in weights:
                weights[edge] = weight
            elif weights[edge] == weight:
                self._changes["mirrored"] += 1
            elif _differ_by_rounding(weights[edge], weight):
                ends = " and ".join(quoted(str(labels[end])) for end in edge)
                cause = f"the weights of the two directions between {ends} differ only by rounding"
                raise self.origin.error(None, f"{cause}; make them equal, or list each edge once")
            else:
                self._changes["unequal"] += 1
                if weight and weights[edge]:
                    self._parallel.add(edge)
                weights[edge] += weight
        return weights

    def _note(self, kind: str, line: int | None) -> None:
        self._changes[kind] += 1
        self._first_line.setdefault(kind, line)

    def _report_changes(self, line: int | None) -> None:
        for kind, count in self._changes.items():
            change = _CHANGES[kind].format(f"{count:,}", "s" * (count > 1))
            first = self._first_line.get(kind)
            if first is not None and count > 1:
                change, first = f"{change} (the first on line {first})", None
            self.origin.warn(kind, first or line, change)


def _differ_by_rounding(first: Fraction, second: Fraction) -> bool:
    whole = first.denominator == second.denominator == 1
    return not whole and abs(first - second) < _ROUNDING * first


def end_in_keys(edges: Sequence[Sequence[Hashable]]) -> bool:
    """Whether the third entries count the copies of each edge from 0, as NetworkX's keys do."""
    copies: Counter[Hashable] = Counter()
    for u, v, key in edges:
        if str(key) not in (str(copies[u, v]), str(copies[u, v] + copies[v, u])):
            return False
        copies[u, v] += 1
    return len(edges) > 1


def size_of(graphs: Sequence[NamedGraph]) -> str:
    n, m = graphs[0].graph.n, graphs[0].graph.m
    size = f"{n:,} {'vertex' if n == 1 else 'vertices'} and {m:,} edge{'s' * (m != 1)}"
    return f"{len(graphs):,} graphs, the first with {size}" if graphs[1:] else size


def is_count(text: str) -> bool:
    return text.isdecimal() and len(text) < 10


def check_size(origin: Origin, line: int | None, n: int, m: int = 0) -> None:
    for count, things in ((n, "vertices"), (m, "edges")):
        if count > MAX_LISTED:
            raise origin.error(line, f"{count:,} {things} are past the limit of {MAX_LISTED:,}")


def whole_number(origin: Origin, line: int, text: str) -> int:
    """A count or a vertex number in a format that numbers its vertices."""
    if not (text.isascii() and text.isdigit()):
        raise origin.expected(line, "a whole number", text)
    if len(text) > 18:
        raise origin.error(line, f"{quoted(text)} is past the limit of {MAX_LISTED:,}")
    return int(text)


def vertex_number(origin: Origin, line: int, text: str, n: int) -> int:
    if not 1 <= (number := whole_number(origin, line, text)) <= n:
        raise origin.error(line, f"vertex {number} is outside the declared range, 1 to {n}")
    return number


def as_labels(names: Iterable[str]) -> list[Hashable]:
    """The names as integers if every one is written as an integer, otherwise as they are."""
    texts = list(names)
    return [*map(int, texts)] if all(map(_INTEGER.fullmatch, texts)) else [*texts]


def numbered_vertices(ends: Iterable[str]) -> tuple[list[Hashable], dict[str, int]]:
    """The labels, by size if they are whole numbers and otherwise as met, and each name's index."""
    names = list(dict.fromkeys(ends))
    if all(map(_WHOLE_FLOAT.fullmatch, names)):  # NumPy and pandas write vertex 1 as 1.0.
        values = [Decimal(name) for name in names]
        if all(value == int(value) for value in values):
            rank = {number: at for at, number in enumerate(sorted(set(map(int, values))))}
            return [*rank], {name: rank[int(x)] for name, x in zip(names, values, strict=True)}
    return as_labels(names), {name: at for at, name in enumerate(names)}
