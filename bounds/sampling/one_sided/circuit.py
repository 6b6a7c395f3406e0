"""cr(K_n, w) for small n as a short program without branches.

The crossing number is the least, over the minimal crossing sets, of a sum of products. Taking out
common terms and factors, as in min(x + y, x + z) = x + min(y, z), and computing repeated parts
once shortens that formula without dropping any set.
"""

from collections import Counter
from collections.abc import Iterable
from typing import Literal, NamedTuple

Crossing = tuple[int, int]
Family = frozenset[frozenset[Crossing]]


class Step(NamedTuple):
    """Combines two earlier values. The edge weights come first, then one value for each step."""

    operation: Literal["multiply", "add", "least"]
    left: int
    right: int


def least_weight_steps(edges: int, crossing_sets: Iterable[Iterable[Crossing]]) -> list[Step]:
    """Steps whose last value is the weight of the lightest set. No set may contain another.

    >>> [step.operation for step in least_weight_steps(4, [[(0, 1), (2, 3)], [(0, 1), (1, 2)]])]
    ['multiply', 'multiply', 'multiply', 'least', 'add']
    """
    program, family = _Program(edges), frozenset(map(frozenset, crossing_sets))
    if all(len(crossings) == 1 for crossings in family):
        program.least_product(sorted(crossing for (crossing,) in family))
    else:
        program.least_sum(family)
    return list(program.places)


class _Program:
    """Each method appends the steps that are not there yet, and returns the place of its value."""

    def __init__(self, edges: int) -> None:
        self._edges = edges
        self.places: dict[Step, int] = {}

    def least_sum(self, family: Family) -> int:
        options = []
        while family:
            uses = Counter(crossing for crossings in family for crossing in crossings)
            common = min(uses, key=lambda crossing: (-uses[crossing], crossing))
            rests = frozenset(crossings - {common} for crossings in family if common in crossings)
            family = frozenset(crossings for crossings in family if common not in crossings)
            weight = self._value(Step("multiply", *common))
            if all(rests):
                weight = self._value(Step("add", weight, self.least_sum(rests)))
            options.append(weight)
        return self._least(options)

    def least_product(self, crossings: list[Crossing]) -> int:
        options = []
        while crossings:
            [(edge, _)] = Counter(edge for pair in crossings for edge in pair).most_common(1)
            partners = [e + f - edge for e, f in crossings if edge in (e, f)]
            crossings = [pair for pair in crossings if edge not in pair]
            options.append(self._value(Step("multiply", edge, self._least(partners))))
        return self._least(options)

    def _least(self, options: list[int]) -> int:
        # A balanced tree: in a chain, each comparison would wait for the one before.
        while len(options) > 1:
            options = [*options[2:], self._value(Step("least", *options[:2]))]
        return options[0]

    def _value(self, step: Step) -> int:
        return self.places.setdefault(step, self._edges + len(self.places))
