"""A packing cut into parts, each checked by itself. See docs/proofs/packing-parts.md."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from bounds.model.errors import LimitError
from bounds.model.facts import Bracket, Subject
from bounds.model.graphs import Graph
from bounds.theorems.packing import weigh_leaves
from bounds.theorems.packing_cases import Case, Pair
from bounds.theorems.rule import Kind, Lemma, Oracle, Use, proved, rule


class Place(NamedTuple):
    """A case, without its graph and in one fixed order. The default is the root."""

    crossings: tuple[Pair, ...] = ()
    routes: tuple[tuple[int, tuple[int, ...]], ...] = ()
    apart: tuple[Pair, ...] = ()

    @classmethod
    def of(cls, case: Case) -> "Place":
        return cls(case.crossings, tuple(sorted(case.routes.items())), tuple(sorted(case.apart)))

    def case(self, graph: Graph) -> Case:
        root = Case.every_drawing(graph)
        return replace(
            root, crossings=self.crossings, routes=dict(self.routes), apart=frozenset(self.apart)
        )


class Part(NamedTuple):
    """What the check of one part found."""

    start: Place
    least: Fraction | None  # of its leaves whose values are above the threshold
    onward: tuple[Place, ...]  # its other leaves
    leaves: int
    lemmas: tuple[Lemma, ...]


@dataclass(frozen=True)
class WithParts:
    """An oracle that also has the results of `check_part`, for a graph and a threshold."""

    values: Oracle
    parts: Callable[[Graph, Fraction], Iterable[Part]]

    def __call__(self, subject: Subject) -> Fraction | None:
        return self.values(subject)


def check_part(graph: Graph, above: Fraction, start: Place, tree: Mapping[str, Any]) -> Part:
    """`tree` holds the parameters of a `packing` whose case number 0 is `start`."""
    use = Use(Subject(graph), (), None)
    values = []
    onward = []
    for case, leaf in weigh_leaves(use, start.case(graph), **tree):
        value = leaf.value * tree["unit"]
        if value > above:
            values.append(value)
        else:
            onward.append(Place.of(case))
    lemmas = tuple(dict.fromkeys(use.lemmas))
    return Part(start, min(values, default=None), tuple(onward), len(tree["packings"]), lemmas)


@rule("packing-parts", weighted=True, above=Kind.NUMBER)
def packing_parts(use: Use, above: Fraction) -> Bracket:
    """Each leaf that is not above the threshold is owed, until a later part starts from it."""
    graph = use.listed_graph()
    use.ensure(use.subject == Subject(graph), "fixed weights")
    if not isinstance(use.oracle, WithParts):
        raise LimitError("needs its parts, which lie in a folder beside the certificate's file")
    owed = {Place()}
    values: list[Fraction] = []
    lemmas: dict[Lemma, None] = {}
    parts = leaves = 0
    for part in use.oracle.parts(graph, above):
        use.ensure(part.start in owed, "each part to start from a leaf that is owed")
        use.ensure(part.start not in part.onward, "each part to split its case or settle it")
        owed.remove(part.start)
        owed.update(part.onward)
        if part.least is not None:
            values = [min([*values, part.least])]
        lemmas |= dict.fromkeys(part.lemmas)
        parts += 1
        leaves += part.leaves - len(part.onward)
    use.ensure(not owed, "a part for each leaf that is owed, but {} are missing", len(owed))
    use.trust(*lemmas, proved("packing-parts"))
    use.because("Its {} parts hold {} cases, each with a packing of its own.", parts, leaves)
    return Bracket(max([Fraction(0), *values]))
