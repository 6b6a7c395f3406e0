"""Values on at most 7 vertices, computed from the catalogue of drawings outside the core."""

import json
from fractions import Fraction
from functools import cache
from pathlib import Path

from bounds.model.errors import LimitError
from bounds.model.facts import Bracket, Subject
from bounds.model.graphs import Complete, OfSize
from bounds.model.law_text import parse_law
from bounds.model.laws import Finite
from bounds.model.numbers import parse_rational
from bounds.model.pinned import pinned_text
from bounds.theorems.polynomials import Polynomial, front_value, polynomial_value
from bounds.theorems.rule import SIMPLE_DRAWINGS, Lemma, Use, rule

MAX_CATALOGUE_ORDER = 7
SHIPPED_FILE = Path(__file__).with_name("computed.json")
_DIGEST = "9243eeecf49a39bbe06762466943a65ceea37ed647b7324461454edf6162957e"

SHIPPED = Lemma("catalogue", "computed", "a shipped value; `bounds check --deep` recomputes it")
RECOMPUTED = Lemma(
    "catalogue", "computed", "recomputed now by the solver of docs/proofs/catalogue.md"
)


@cache
def shipped() -> tuple[dict[Subject, Fraction], dict[Complete, list[int]]]:
    """Expectations, and for K6 and K7 the total cr of the labelled subgraphs with k edges."""
    data = json.loads(pinned_text(SHIPPED_FILE, _DIGEST))
    edge_totals = {graph: data.pop(str(graph)) for graph in (Complete(6), Complete(7))}
    return named_values(data), edge_totals


def named_values(data: dict[str, str]) -> dict[Subject, Fraction]:
    """Read shipped entries such as "K8 two-point:1,2": "5/3"."""
    values = {}
    for name, value in data.items():
        order, law = name.removeprefix("K").split()
        subject = Subject(Complete(int(order)), parse_law(law))
        values[subject] = parse_rational(value, "shipped value")
    return values


def shipped_value(subject: Subject) -> Fraction | None:
    expectations, edge_totals = shipped()
    graph, law = subject.graph, subject.law
    if not isinstance(graph, Complete) or not isinstance(law, Finite) or graph not in edge_totals:
        return None
    if not any(law.values[:-1]):
        kept = law.atoms[-1][1]
        by_edges = Polynomial(graph.m, (1, 0), tuple(edge_totals[graph]))
        return law.maximum**2 * by_edges.at([kept, 1 - kept])
    if subject in expectations:
        return expectations[subject]
    value = polynomial_value(graph, law, every_atom=False)
    return front_value(graph, law) if value is None else value


@rule("catalogue", weighted=True)
def catalogue(use: Use) -> Bracket:
    """The value comes from the oracle, or else from the shipped table: never from the step."""
    subject = use.subject
    use.expect(subject.law, Finite, "fixed weights or a finite law")
    use.ensure(not isinstance(subject.graph, OfSize), "one graph, not a size")
    use.require(subject.graph.n <= MAX_CATALOGUE_ORDER, "n ≤ 7: n = {}", subject.graph.n)
    value, lemma = use.oracle(subject) if use.oracle else None, RECOMPUTED
    if value is None:
        value, lemma = shipped_value(subject), SHIPPED
    if value is None:
        raise LimitError("needs a shipped value, or a solver to recompute it")
    use.trust(SIMPLE_DRAWINGS, lemma)
    use.because("For each weighting, the least cost over all simple drawings is found exactly.")
    return Bracket(value, value)
