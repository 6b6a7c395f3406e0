"""Subdivisions with multipliers, in a tree of cases. See docs/proofs/packing.md."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain
from math import comb
from typing import Any, NamedTuple

from bounds.model.errors import HypothesisError, LimitError
from bounds.model.facts import Bracket
from bounds.model.graphs import Graph
from bounds.model.laws import UNIT
from bounds.theorems.packing_cases import Case, Pair, orbit
from bounds.theorems.packing_shapes import KURATOWSKI, Shape, shape_of
from bounds.theorems.rule import SIMPLE_DRAWINGS, Kind, Use, proved, rule

MAX_DECIDED = 2_000
MAX_PATHS = 300
MAX_EDGES_UNDER_A_GROUP = 4_000
MAX_LEAF_STEPS = 100_000_000
FREE_STEPS = 20_000_000
STEPS_PER_NUMBER = 2_000

Lists = Sequence[Sequence[int]]
# For each edge of a subdivision, the later edges on the rivals of its own paths.
Partners = dict[int, tuple[int, ...]]
# By number: the root's earlier stages, and the cases from the root down to the current one.
Lineage = dict[int, Case]


class Leaf(NamedTuple):
    """In units: the weight of its crossings, and the total and the overload of its packing."""

    value: int
    made: int
    total: int
    overload: int


@rule(
    "packing",
    weighted=True,
    optional=("shapes", "groups"),
    cases=Kind.VERTEX_LISTS,
    symmetries=Kind.VERTEX_LISTS,
    paths=Kind.VERTEX_LISTS,
    subdivisions=Kind.VERTEX_LISTS,
    packings=Kind.VERTEX_LISTS,
    multipliers=Kind.NUMBERS,
    unit=Kind.NUMBER,
    shapes=Kind.VERTEX_LISTS,
    groups=Kind.VERTEX_LISTS,
)
def packing(use: Use, **tree: Any) -> Bracket:
    """The least value of a leaf, in a tree that starts from every simple drawing."""
    root = Case.every_drawing(use.listed_graph())
    leaves = [leaf for _, leaf in weigh_leaves(use, root, **tree)]
    least, made, total, overload = (amount * tree["unit"] for amount in min(leaves))
    if len(leaves) > 1:
        use.because(
            "There are {} cases; the weakest has crossings of weight {}.", len(leaves), made
        )
    use.because("The multipliers total {}, less an overload of {}.", total, overload)
    return Bracket(max(Fraction(least), Fraction(0)))


def weigh_leaves(
    use: Use,
    root: Case,
    cases: Lists,
    symmetries: Lists,
    paths: Lists,
    subdivisions: Lists,
    packings: Lists,
    multipliers: Sequence[Fraction | int],
    unit: Fraction,
    shapes: Lists | None = None,
    groups: Lists | None = None,
) -> Iterator[tuple[Case, Leaf]]:
    """Check a tree whose case number 0 is `root`, leaf by leaf. It is whole only if this ends.

    cases: the tree, each case before its children: () for a leaf, or (e, f, *symmetry numbers).
    subdivisions: each is (its home, *the numbers of its paths). Its paths may pass through the
        crossings of the case numbered `home`, and it may serve any leaf below that case.
        If `root` has more than j crossings, the number len(cases) + j is its stage j.
    packings: for each leaf, the numbers of its subdivisions.
    multipliers: one for each of those in turn, as a whole number of units.
    shapes: for each subdivision, (n,) for K_n or (a, b) for K_{a,b}.
    groups: for each leaf, the numbers of the symmetries whose orbits share their loads.
    """
    graph = root.graph
    groups = [()] * len(packings) if groups is None else groups
    use.ensure(use.subject.law == UNIT and unit > 0, "fixed weights and a positive unit")
    whole = [y.numerator for y in multipliers if y.denominator == 1 and y.numerator >= 0]
    use.ensure(len(whole) == len(multipliers), "whole multipliers of at least 0")
    use.ensure(len(whole) == sum(map(len, packings)), "a multiplier for each packed subdivision")
    use.ensure(len(packings) == sum(not split for split in cases), "a packing for each leaf")
    use.ensure(len(groups) == len(packings), "a group for each leaf")
    use.ensure(all(len(path) > 1 for path in paths), "two ends to each path")
    use.trust(SIMPLE_DRAWINGS, proved("packing"))
    shaped = _shapes(use, subdivisions, shapes)
    for name, table, uses in (
        ("subdivisions", subdivisions, packings),
        ("paths", paths, (row[1:] for row in subdivisions)),
        ("symmetries", symmetries, chain(groups, (split[2:] for split in cases))),
    ):
        used = set(chain.from_iterable(uses))
        use.ensure(used == set(range(len(table))), "the {} in use to be those listed", name)

    scales = _Scales(graph, unit, whole, [cases, symmetries, paths, subdivisions, packings, groups])
    steps = [sum(len(paths[p]) for p in row[1:]) ** 2 // 4 for row in subdivisions]
    amounts = iter(whole)
    checked: dict[int, Partners] = {}
    for leaf, (case, lineage) in enumerate(_leaves(root, cases, symmetries, scales)):
        scales.charge(sum(steps[number] + len(case.crossings) for number in packings[leaf]))
        # Neighbouring leaves share most subdivisions. To remember all would take too much memory.
        checked = {number: checked[number] for number in packings[leaf] if number in checked}
        packed = []
        total = 0
        for number in packings[leaf]:
            home, *own = subdivisions[number]
            if home not in lineage:
                raise HypothesisError(f"needs subdivision {number} in a case above its leaf")
            if number not in checked:
                drawn = [paths[p] for p in own]
                checked[number] = partners_of(lineage[home], shaped[number], drawn, number)
            since = case.crossings[len(lineage[home].crossings) :]
            demand = shaped[number].crossings - _crossed(checked[number], since)
            if demand < 1:
                raise HypothesisError(f"needs fewer pairs of subdivision {number} to have crossed")
            y = next(amounts)
            total += y * demand
            packed.append((y, checked[number]))
        made = sum(scales.weight(e, f) for e, f in case.crossings)
        overload = _overload(case, packed, [symmetries[s] for s in groups[leaf]], scales)
        yield case, Leaf(made + total - overload, made, total, overload)


def _shapes(use: Use, subdivisions: Lists, sizes: Lists | None) -> list[Shape]:
    counts = [len(row) - 1 for row in subdivisions]
    if sizes is None:
        use.ensure(all(count in KURATOWSKI for count in counts), "9 or 10 paths to a subdivision")
        sizes = [KURATOWSKI[count] for count in counts]
    shapes = [shape_of(tuple(each)) for each in sizes]
    use.ensure([shape.graph.m for shape in shapes] == counts, "a shape to match each subdivision")
    if max(counts, default=0) > MAX_PATHS:
        raise LimitError(f"a subdivision may have at most {MAX_PATHS} paths")
    for each, count in sorted(Counter(map(tuple, sizes)).items()):
        use.trust(*shape_of(each).lemmas)
        use.because("It packs {} subdivision(s) of {}.", count, shape_of(each).graph)
    if any(shape.crossings > 1 for shape in shapes):
        use.because("A multiplier counts once for each crossing that its subdivision must have.")
    return shapes


class _Scales:
    """Weighs pairs in whole units, and keeps the work in proportion to the step's size."""

    def __init__(self, graph: Graph, unit: Fraction, whole: list[int], lists: list[Lists]) -> None:
        self._weights = [w.as_integer_ratio() for w in graph.weights]
        self._unit = unit.as_integer_ratio()
        bits = max(number.bit_length() for number in chain(self._unit, whole, *self._weights))
        self._slowness = 1 + (bits // 2048) ** 2
        size = graph.m + len(whole) + sum(1 + len(row) for row in chain(*lists))
        self._steps = FREE_STEPS + STEPS_PER_NUMBER * size

    def weight(self, e: int, f: int) -> int:
        """w(e)·w(f), rounded down."""
        (a, b), (c, d), (above, below) = self._weights[e], self._weights[f], self._unit
        return a * c * below // (b * d * above)

    def charge(self, steps: int) -> None:
        if steps > MAX_LEAF_STEPS:
            raise LimitError(f"a case of a packing may take at most {MAX_LEAF_STEPS:,} steps")
        self._steps -= steps * self._slowness
        if self._steps < 0:
            raise LimitError(
                f"a packing may take {STEPS_PER_NUMBER:,} steps for each listed number"
            )


def _leaves(
    root: Case, cases: Lists, symmetries: Lists, scales: _Scales
) -> Iterator[tuple[Case, Lineage]]:
    """Walk the tree. The children come from `Case.split`, so none can be left out."""
    graph = root.graph
    scales.charge(len(root.crossings) ** 2)
    lineage = {len(cases) + count: root.stage(count) for count in range(len(root.crossings))}
    waiting: list[Iterator[Case]] = []
    case: Case | None = root
    for number, split in enumerate(cases):
        if case is None or len(split) == 1:
            raise HypothesisError(f"needs case {number} to be a leaf or a split of the tree")
        if len(case.decided) > MAX_DECIDED:
            raise LimitError(f"a case of a packing may decide at most {MAX_DECIDED:,} pairs")
        scales.charge(len(case.decided) + len(split[2:]) * (graph.n + graph.m + len(case.decided)))
        lineage[number] = case
        if split:
            waiting.append(case.split(split[0], split[1], [symmetries[s] for s in split[2:]]))
        else:
            yield case, lineage
            lineage.popitem()
        case = None
        while waiting and (case := next(waiting[-1], None)) is None:
            waiting.pop()
            lineage.popitem()
    if case is not None:
        raise HypothesisError("needs every case of the tree, but one is missing")


def partners_of(case: Case, shape: Shape, paths: Lists, number: int) -> Partners:
    """Require that the paths form a subdivision of the shape in the case, and list its pairs."""
    corners: dict[int, int] = {}
    points: list[int] = []
    for (a, b), path in zip(shape.links, paths, strict=True):
        if corners.setdefault(a, path[0]) != path[0] or corners.setdefault(b, path[-1]) != path[-1]:
            raise HypothesisError(f"needs the paths of subdivision {number} to form {shape.graph}")
        points += path[1:-1]
    points += corners.values()
    if len(set(points)) < len(points):
        raise HypothesisError(f"needs the paths of subdivision {number} to meet only at their ends")
    edges = [case.edges_along(path) for path in paths]
    partners: Partners = {}
    for own, rivals in zip(edges, shape.rivals, strict=True):
        opposite = tuple(sorted({f for other in rivals for f in edges[other]}))
        for e in own:
            later = opposite[bisect(opposite, e) :]
            # The segments of one edge may lie on several paths; a pair still counts once.
            partners[e] = tuple({*partners[e], *later}) if e in partners else later
    return partners


def _crossed(partners: Partners, crossings: Sequence[Pair]) -> int:
    return sum(f in partners.get(e, ()) for e, f in crossings)


def _overload(case: Case, packed: list[tuple[int, Partners]], group: Lists, scales: _Scales) -> int:
    """The total by which the loads of the open pairs, or of their orbits, pass their weights."""
    overload = 0
    if group:
        graph = case.graph
        if graph.m > MAX_EDGES_UNDER_A_GROUP:
            raise LimitError(
                f"a packing with a group takes {MAX_EDGES_UNDER_A_GROUP:,} edges at most"
            )
        scales.charge(len(group) * (graph.n + graph.m + comb(graph.m, 2)))
        for (e, f), size, load in orbit_loads(case, packed, group):
            overload += max(load - size * scales.weight(e, f), 0)
        return overload
    for e, loads in _loads(packed):
        for f, load in loads.items():
            excess = load - scales.weight(e, f)
            if excess > 0 and case.is_open(e, f):
                overload += excess
    return overload


def orbit_loads(
    case: Case, packed: list[tuple[int, Partners]], group: Lists
) -> Iterator[tuple[Pair, int, int]]:
    """For each orbit of open pairs that bears a load: its first pair, its size and its load."""
    images = [case.edge_images(symmetry) for symmetry in group]
    left = {(e, f): load for e, loads in _loads(packed) for f, load in loads.items()}
    for pair in list(left):
        if pair in left and case.is_open(*pair):
            members = orbit(pair, images)
            yield min(members), len(members), sum(left.pop(p) for p in members if p in left)


def _loads(packed: list[tuple[int, Partners]]) -> Iterator[tuple[int, dict[int, int]]]:
    """The loads of the pairs (e, f) by f, for one edge e at a time, which saves memory."""
    through = defaultdict(list)
    for y, partners in packed:
        for e, later in partners.items():
            through[e].append((y, later))
    for e, shares in through.items():
        loads: dict[int, int] = defaultdict(int)
        for y, later in shares:
            for f in later:
                loads[f] += y
        yield e, loads
