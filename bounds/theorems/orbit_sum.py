"""E cr of any small graph for a finite law, summed outside the core over orbits of weightings."""

import json
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from math import prod
from pathlib import Path

from bounds.model.errors import LimitError
from bounds.model.facts import Bracket, Subject
from bounds.model.graphs import AnyGraph, Bipartite, Complete, Graph, OfSize, listed
from bounds.model.laws import Finite
from bounds.model.pinned import pinned_text
from bounds.theorems.integrality import INTEGRALITY
from bounds.theorems.known_values import known_value
from bounds.theorems.rule import SIMPLE_DRAWINGS, Lemma, Use, proved, rule
from bounds.theorems.upper_bounds import EULER

MAX_SUMMED_SIZE = 62  # in vertices, in edges and in atoms
SHIPPED_FILE = Path(__file__).with_name("orbit_sum.json")
SHIPPED_SHA256 = "f0718ed53eb93d15086c14e3503f7a5824bd52b92ed217026bacca20274b4fbb"

SHIPPED = Lemma("orbit-sum", "computed", "a shipped value; `bounds check --deep` recomputes it")
RECOMPUTED = Lemma("orbit-sum", "computed", "recomputed now as in docs/proofs/orbit-sum.md")

# The graphs whose published crossing numbers a packing in the sum may use.
_CITED = (Complete(7), Complete(9), Bipartite(5, 5), Bipartite(5, 7))

# The number of weightings, by how many edges have each atom and by crossing number.
Census = Mapping[tuple[tuple[int, ...], int], int]


class Summed(Subject):
    """A subject as this rule puts it to the oracle, which must then answer by a sum over orbits."""


def census_moment(census: Census, chances: Sequence[Fraction], moment: int = 1) -> Fraction:
    """E cr^moment, where the census's atoms have these probabilities."""
    totals: dict[tuple[int, ...], int] = {}
    for (counts, value), number in census.items():
        totals[counts] = totals.get(counts, 0) + number * value**moment
    terms = (total * prod(map(pow, chances, counts)) for counts, total in totals.items())
    return Fraction(sum(terms))


@cache
def shipped() -> dict[AnyGraph, Census]:
    """For the atoms 0 and 1. In the file, row k counts the graphs with k edges by their cr."""
    tables = json.loads(pinned_text(SHIPPED_FILE, SHIPPED_SHA256))
    return {
        Complete(int(n)): {
            ((len(rows) - 1 - k, k), value): number
            for k, row in enumerate(rows)
            for value, number in enumerate(row)
            if number
        }
        for n, rows in tables.items()
    }


def shipped_value(subject: Subject, moment: int = 1) -> Fraction | None:
    law = subject.law
    census = shipped().get(subject.graph)
    if not (census and isinstance(law, Finite) and law.values == (Fraction(0), law.maximum)):
        return None
    return law.maximum ** (2 * moment) * census_moment(census, [p for _, p in law.atoms], moment)


@lru_cache(maxsize=16)
def lemmas_behind(graph: Graph) -> tuple[Lemma, ...]:
    """All that the crossing number of one weighting may rest on."""
    lemmas = [SIMPLE_DRAWINGS, EULER, proved("packing"), INTEGRALITY]
    for shape in _CITED:
        own, needed = (sorted(map(len, g.neighbours()))[::-1] for g in (graph, listed(shape)))
        if shape.n <= graph.n and all(a >= b for a, b in zip(own, needed, strict=False)):
            lemmas += known_value.apply(Subject(shape))[1].lemmas
    return tuple(lemmas)


@rule("orbit-sum")
def orbit_sum(use: Use) -> Bracket:
    """The value comes from the oracle, or else from the shipped table: never from the step."""
    graph = use.subject.graph
    law = use.expect(use.subject.law, Finite, "a finite law")
    use.ensure(len(law.atoms) > 1, "at least two atoms")
    if isinstance(graph, OfSize):
        graph = use.listed_graph()
    if max(graph.n, graph.m, len(law.atoms)) > MAX_SUMMED_SIZE:
        raise LimitError(f"needs at most {MAX_SUMMED_SIZE} vertices, edges and atoms")
    use.ensure(graph.m > 0, "an edge")
    value = use.oracle(Summed(graph, law)) if use.oracle else None
    lemma = SHIPPED if value is None else RECOMPUTED
    if value is None:
        value = shipped_value(use.subject)
    if value is None:
        raise LimitError("needs a shipped value, or a solver to recompute it")
    use.trust(*lemmas_behind(listed(graph)), lemma)
    use.because("The {}^{} weightings are solved, one from each orbit.", len(law.atoms), graph.m)
    return Bracket(value, value)
