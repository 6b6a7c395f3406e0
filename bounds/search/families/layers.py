"""The layers bound, for laws with few values or with a positive least weight."""

from collections.abc import Callable
from fractions import Fraction

from bounds.model.facts import Subject
from bounds.model.laws import Distribution, Finite
from bounds.search.derivation import Derivation, derive, short_chance
from bounds.search.families.cells import grid
from bounds.search.families.paper import least_weight
from bounds.theorems.layers import layers

_CELLS = 5


def suits_layers(law: Distribution) -> bool:
    """For other laws the truncated mean is stronger, or is the same bound."""
    if isinstance(law, Finite):
        return sum(map(bool, law.values)) > 1
    return least_weight(law) > 0


def stack(subject: Subject, found: dict[Fraction, Derivation | None]) -> Derivation | None:
    """Add up the layers that have a bound."""
    useful = {level: bound for level, bound in found.items() if bound}
    return derive(layers, subject, *useful.values(), levels=tuple(useful)) if useful else None


def layered(subject: Subject, bound: Callable[[Subject], Derivation | None]) -> Derivation | None:
    found = {}
    for level in filter(None, grid(subject.law, _CELLS)):
        chance = short_chance(subject.law.survival(level).lower)
        if chance:
            dependent = subject.dependent and chance < 1
            found[level] = bound(Subject(subject.graph, Finite.bernoulli(chance), dependent))
    return stack(subject, found)
