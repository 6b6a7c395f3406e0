"""A subdivision of a packing counts whenever none of its edges is missing."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, partial

from bounds.model.facts import Bracket, Subject
from bounds.theorems.all_kept import chance_of_all
from bounds.theorems.packing import Lists, packing
from bounds.theorems.rule import Kind, Use, proved, rule


@rule(
    "expected-packing",
    dependent=True,
    paths=Kind.VERTEX_LISTS,
    subdivisions=Kind.VERTEX_LISTS,
    multipliers=Kind.NUMBERS,
    unit=Kind.NUMBER,
)
def expected_packing(
    use: Use, paths: Lists, subdivisions: Lists, multipliers: Sequence[Fraction], unit: Fraction
) -> Bracket:
    """The parameters are those of a packing with one case, for the graph with weights 1.

    It takes no `shapes` and no `groups`, so each subdivision stands for one crossing.
    """
    kept = cache(partial(chance_of_all, use.chance(use.subject), use.subject.independent))
    one_case = {"cases": [()], "symmetries": [], "packings": [range(len(subdivisions))]}
    given = {"paths": paths, "subdivisions": subdivisions, "multipliers": multipliers, "unit": unit}
    whole, checked = packing.apply(Subject(use.listed_graph()), (), one_case | given)
    lengths = (sum(len(paths[path]) - 1 for path in row[1:]) for row in subdivisions)
    lost = unit * sum(y * (1 - kept(edges)) for y, edges in zip(multipliers, lengths, strict=True))
    use.trust(*checked.lemmas, proved("expected-packing", "thinning"))
    use.reasons += checked.reasons
    use.because("Those that miss an edge take away {} on average.", lost)
    return Bracket(max(whole.lower - lost, Fraction(0)))
