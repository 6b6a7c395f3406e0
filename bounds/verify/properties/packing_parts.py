"""The rule `packing-parts`, against the catalogue's solver."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import combinations
from math import inf
from typing import Any

from hypothesis import strategies as st

from bounds.model.graphs import Bipartite, Complete, listed
from bounds.packing.parts import PartFinder
from bounds.small.solver import optimal_drawing
from bounds.theorems.packing_cases import Case, Pair
from bounds.theorems.packing_parts import Part, Place, WithParts, check_part
from bounds.verify.cases import fixed
from bounds.verify.oracles import cr
from bounds.verify.planting import dropped, plant, stronger
from bounds.verify.strategies import weighted, weights
from bounds.verify.trial import Trial, sampled

_K34 = listed(Bipartite(3, 4))
_SHAPES = st.sampled_from([listed(Complete(5)), listed(Bipartite(3, 3)), listed(Complete(6)), _K34])
_MOST_PARTS = 12
_UNIT = Fraction(1, 10**6)


def bare_split(case: Case, pair: Pair) -> Mapping[str, Any]:
    """A part that only splits its case. Its leaves are worth their own crossings."""
    leaves = tuple(() for _ in case.split(*pair))
    unused = dict.fromkeys(("symmetries", "paths", "subdivisions", "multipliers"), ())
    return unused | {"cases": (pair, *leaves), "packings": leaves, "unit": _UNIT}


def all_of_k34(multiplier: Fraction, home: int = 1) -> Mapping[str, Any]:
    """A part with one leaf, which packs K3,4 as it is before any crossing: home 1 is stage 0."""
    return {
        "cases": ((),),
        "symmetries": (),
        "paths": _K34.edges,
        "subdivisions": ((home, *range(_K34.m)),),
        "shapes": ((3, 4),),
        "packings": ((0,),),
        "multipliers": (multiplier // _UNIT,),
        "unit": _UNIT,
    }


def _searched(finder: PartFinder, case: Case) -> Mapping[str, Any]:
    growth = finder.solve(case)
    if handover := growth.handovers.get(Place.of(case)):
        growth = finder.split(case, handover, handover.choices[0], inf)
    assert growth.parameters
    return growth.parameters


@sampled
def packing_parts(trial: Trial) -> None:
    """A tree cut into parts, of which some may be lost, gives at most the solver's cr."""
    graph = trial.draw(weighted(_SHAPES, weights(positive=True)))
    above = cr(graph) / 2
    finder = PartFinder(optimal_drawing(graph), cr(graph))
    splits = trial.draw(st.integers(1, 3))
    waiting = [Place()]
    parts: list[Part] = []
    while waiting and len(parts) < _MOST_PARTS:
        place = waiting.pop()
        case = place.case(graph)
        pairs = [pair for pair in combinations(range(graph.m), 2) if case.is_open(*pair)]
        if len(parts) < splits:
            tree = bare_split(case, trial.draw(st.sampled_from(pairs)))
        elif graph.edges == _K34.edges and len(case.crossings) == 1:
            tree = all_of_k34(min(graph.weights[e] * graph.weights[f] for e, f in pairs))
        else:
            tree = _searched(finder, case)
        parts.append(check_part(graph, above, place, tree))
        waiting += parts[-1].onward
    kept = parts[:1] if trial.draw(st.booleans()) else parts
    trial.oracle = WithParts(lambda _: None, lambda *_: kept)
    trial.test("packing-parts", fixed(graph), above=above)


MUTATIONS = (
    plant("packing-parts", "stronger by 1%", stronger(Fraction(101, 100))),
    dropped("packing-parts", "a part for each leaf"),
)
