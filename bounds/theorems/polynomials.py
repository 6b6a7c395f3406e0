"""Shipped sums over the colourings of K6 to K10, each of which serves many laws.

For fixed atoms such a sum is a polynomial in their chances. See "Shipped results" in
docs/proofs/catalogue.md.
"""

import json
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache
from math import lcm, prod
from operator import getitem, mul
from pathlib import Path
from typing import Any, NamedTuple

from bounds.model.graphs import Complete
from bounds.model.laws import Finite
from bounds.model.pinned import pinned_text

POLYNOMIALS_FILE = Path(__file__).with_name("polynomials.json")
POLYNOMIALS_SHA256 = "7fd5866ad225471bdf36e2be73f9d555f1e7a889b3594a0c60a0956d3119e64f"
FRONTS_FILE = Path(__file__).with_name("fronts.json")
FRONTS_SHA256 = "967fc8a9f928ba1df915f8d095d4124ae45510317a028e9ab501ae9611c2af7b"

# The fronts give the exact value for every law with at most so many atoms.
FREE_ATOMS = {Complete(6): 4, Complete(7): 2}


class Polynomial(NamedTuple):
    """`totals[i] / divisor` is the total cost of the colourings with the i-th `colour_counts`."""

    edges: int
    atoms: tuple[int, ...]
    totals: tuple[int, ...]
    divisor: int = 1

    def at(self, chances: Sequence[Fraction]) -> Fraction:
        """The mean cost, when the atoms have these chances."""
        edges = self.edges
        odds, unit = _whole_multiples(chances)
        powers = [[base**k for k in range(edges + 1)] for base in odds]
        total = sum(
            cost * prod(map(getitem, powers, counts))
            for cost, counts in zip(self.totals, colour_counts(edges, len(odds)), strict=True)
        )
        return total * unit**edges / self.divisor


@cache
def colour_counts(edges: int, colours: int) -> list[tuple[int, ...]]:
    """Every way to share the edges among the colours, in lexicographic order."""
    if colours == 1:
        return [(edges,)]
    return [(k, *rest) for k in range(edges + 1) for rest in colour_counts(edges - k, colours - 1)]


@cache
def polynomials(graph: Complete) -> list[Polynomial]:
    """Exact up to K7. From K8 on they are the upper bounds of the rule `colourings`."""
    rows = _read(POLYNOMIALS_FILE, POLYNOMIALS_SHA256).values()
    return [
        Polynomial(graph.m, tuple(row["atoms"]), tuple(row["totals"]), row["divisor"])
        for row in rows
        if row["vertices"] == graph.n
    ]


@lru_cache(maxsize=256)
def polynomial_value(graph: Complete, law: Finite, *, every_atom: bool) -> Fraction | None:
    """The value, if the law's atoms are a multiple of some of a polynomial's, or of every one."""
    for polynomial in polynomials(graph):
        atoms = polynomial.atoms
        if len(law.atoms) > len(atoms) or (every_atom and len(law.atoms) < len(atoms)):
            continue
        for scale in (law.maximum / atom for atom in atoms if atom and law.maximum):
            chances = [dict(law.atoms).get(scale * atom, Fraction(0)) for atom in atoms]
            if sum(chances) == 1:
                return scale**2 * polynomial.at(chances)
    return None


@lru_cache(maxsize=256)
def front_value(graph: Complete, law: Finite) -> Fraction | None:
    """The exact value, if the law has few enough atoms. Each front costs its least form."""
    spare = FREE_ATOMS.get(graph, 0) - len(law.atoms)
    if spare < 0:
        return None
    # The spare colours repeat the largest atom, and have no chance.
    atoms, unit = _whole_multiples([*law.values, *[law.maximum] * spare])
    chances = [chance for _, chance in law.atoms] + [Fraction(0)] * spare
    gaps = [high - low for low, high in zip([0, *atoms], atoms, strict=False)]
    products = [gap * other for i, gap in enumerate(gaps) for other in gaps[i:]]
    shipped = _read(FRONTS_FILE, FRONTS_SHA256)[str(graph)]
    costs = [sum(map(mul, form, products)) for form in shipped["forms"]]
    totals = [0] * len(colour_counts(graph.m, len(atoms)))
    for forms, terms, colourings in shipped["fronts"]:
        least = min(map(costs.__getitem__, forms))
        for term, number in zip(terms, colourings, strict=True):
            totals[term] += number * least
    return unit**2 * Polynomial(graph.m, tuple(atoms), tuple(totals)).at(chances)


def _whole_multiples(numbers: Sequence[Fraction]) -> tuple[list[int], Fraction]:
    unit = Fraction(1, lcm(*(number.denominator for number in numbers)))
    return [int(number / unit) for number in numbers], unit


@cache
def _read(path: Path, digest: str) -> dict[str, Any]:
    return dict(json.loads(pinned_text(path, digest)))
