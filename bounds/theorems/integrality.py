"""If every weight is a multiple of g, the crossing number is a multiple of g²."""

from fractions import Fraction
from math import ceil, floor

from bounds.model.facts import Bracket
from bounds.model.graphs import Graph
from bounds.model.laws import UNIT
from bounds.theorems.rule import Kind, Lemma, Use, rule

INTEGRALITY = Lemma("integrality", "cited", "the definition of the crossing number")


@rule("integrality", premises=1, weighted=True, unit=Kind.NUMBER)
def integrality(use: Use, unit: Fraction) -> Bracket:
    graph = use.subject.graph
    use.ensure(use.subject.law == UNIT and unit > 0, "fixed weights and a positive unit")
    premise = use.premise(graph=graph, law=UNIT)
    weights = graph.weights if isinstance(graph, Graph) else [Fraction(1)]
    above, below = unit.as_integer_ratio()
    whole = all(w.numerator * below % (w.denominator * above) == 0 for w in weights)
    use.require(whole, "every weight is a multiple of {}", unit)
    step = unit**2
    use.trust(INTEGRALITY)
    use.because("Every drawing costs a multiple of {}.", step)
    upper = None if premise.upper is None else floor(premise.upper / step) * step
    return Bracket(ceil(premise.lower / step) * step, upper)
