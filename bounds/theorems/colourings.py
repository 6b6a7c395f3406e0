"""Upper bounds on K8 to K10, computed outside the core from a drawing for each colouring."""

import json
from fractions import Fraction
from functools import cache
from pathlib import Path

from bounds.model.errors import LimitError
from bounds.model.facts import Bracket, Subject
from bounds.model.graphs import Complete
from bounds.model.laws import Finite
from bounds.model.pinned import pinned_text
from bounds.theorems.catalogue import named_values
from bounds.theorems.polynomials import polynomial_value
from bounds.theorems.rule import Lemma, Use, rule
from bounds.theorems.upper_bounds import EULER

ORDERS = range(8, 11)
SHIPPED_FILE = Path(__file__).with_name("colourings.json")
SHIPPED_SHA256 = "7e185b6a8f5df704169d5d3207bf375feb562f07c610ee222cd6d9331bf56cbc"

SHIPPED = Lemma("colourings", "computed", "a shipped value; `bounds check --deep` recomputes it")
RECOMPUTED = Lemma("colourings", "computed", "recomputed now as in docs/proofs/colourings.md")


@cache
def shipped() -> dict[Subject, Fraction]:
    return named_values(json.loads(pinned_text(SHIPPED_FILE, SHIPPED_SHA256)))


def shipped_value(subject: Subject) -> Fraction | None:
    graph, law = subject.graph, subject.law
    if not isinstance(graph, Complete) or not isinstance(law, Finite) or graph.n not in ORDERS:
        return None
    # With an atom left out, the search would find other drawings.
    return shipped().get(subject) or polynomial_value(graph, law, every_atom=True)


@rule("colourings")
def colourings(use: Use) -> Bracket:
    """The value comes from the oracle, or else from the shipped table: never from the step."""
    subject = use.subject
    use.ensure(isinstance(subject.law, Finite) and not subject.constant, "a finite, random law")
    n = use.expect(subject.graph, Complete, "a complete graph").n
    use.require(n in ORDERS, "8 ≤ n ≤ 10: n = {}", n)
    value, lemma = use.oracle(subject) if use.oracle else None, RECOMPUTED
    if value is None:
        value, lemma = shipped_value(subject), SHIPPED
    if value is None:
        raise LimitError("needs a shipped value, or a solver to recompute it")
    use.trust(EULER, lemma)
    use.because("Each weighting has a drawing that satisfies Euler's formula; this is their mean.")
    return Bracket(upper=value)
