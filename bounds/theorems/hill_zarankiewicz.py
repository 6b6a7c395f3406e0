"""Hill's and Zarankiewicz's formulas, which rest on two unrefereed preprints."""

from fractions import Fraction

from bounds.model.facts import Bracket
from bounds.theorems.known_values import plain_family
from bounds.theorems.rule import Lemma, Use, rule
from bounds.theorems.upper_bounds import standard_crossings

HILL_ZARANKIEWICZ = Lemma(
    "hill-zarankiewicz",
    "cited",
    "OpenAI, The crossing number of complete graphs, and The crossing number of complete "
    "bipartite graphs (2026), each an unrefereed preprint",
)


@rule("hill-zarankiewicz")
def hill_zarankiewicz(use: Use) -> Bracket:
    graph = plain_family(use)
    use.trust(HILL_ZARANKIEWICZ)
    use.because("The standard drawing is optimal, by an unrefereed preprint.")
    return Bracket(Fraction(standard_crossings(graph)))
