"""A short packing written out in full, so that a person can check it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from string import ascii_uppercase
from typing import Any

from bounds.model.graphs import Graph
from bounds.model.numbers import brief
from bounds.proof.certificate import Step
from bounds.theorems.packing import orbit_loads, packing, partners_of
from bounds.theorems.packing_cases import Case, Pair
from bounds.theorems.packing_shapes import KURATOWSKI, shape_of

_MOST_EDGES = 300
_MOST_ORBITS = 100


def packing_paragraphs(step: Step) -> list[str]:
    """For a checked step. There are none unless it is a short packing with one case."""
    graph = step.fact.subject.graph
    given: dict[str, Any] = dict(step.parameters)
    if step.rule is not packing or not isinstance(graph, Graph) or graph.m > _MOST_EDGES:
        return []
    if len(given["cases"]) > 1 or not 0 < len(given["packings"][0]) <= len(ascii_uppercase):
        return []
    case = Case.every_drawing(graph)
    group = [given["symmetries"][s] for s in given.get("groups", [()])[0]]
    multipliers = {}
    subdivisions = []
    # For each orbit, by its first pair and its size: how many of its pairs each subdivision has.
    shares: dict[tuple[Pair, int], dict[str, int]] = defaultdict(dict)
    packed = zip(ascii_uppercase, given["packings"][0], given["multipliers"], strict=False)
    for name, number, units in packed:
        paths = [given["paths"][p] for p in given["subdivisions"][number][1:]]
        shape = shape_of(
            tuple(given["shapes"][number]) if "shapes" in given else KURATOWSKI[len(paths)]
        )
        multipliers[name] = units * given["unit"]
        rivals = "different paths" if shape.lemmas else "paths with no common end"
        subdivisions.append(
            f"Multiplier {name} = {brief(multipliers[name])}, for a {shape.graph} with at least "
            f"{shape.crossings} crossing(s) between {rivals}: {', '.join(map(_path_text, paths))}."
        )
        for pair, size, count in orbit_loads(
            case, [(1, partners_of(case, shape, paths, number))], group
        ):
            shares[pair, size][name] = count
        if len(shares) > _MOST_ORBITS:
            return []
    return [
        f"Edges, in this step's numbering: {', '.join(_edge_texts(graph))}.",
        *(f"Symmetry: {_cycles_text(symmetry)}." for symmetry in group),
        *subdivisions,
        "Each orbit of pairs has a load, and any part of it above the orbit's weight is overload:",
        *(_orbit_text(graph, *orbit, shares[orbit], multipliers) for orbit in sorted(shares)),
    ]


def _path_text(path: Sequence[int]) -> str:
    return "-".join(map(str, path))


def _edge_texts(graph: Graph) -> Iterator[str]:
    for edge, weight in graph.weight_of.items():
        yield _path_text(edge) + f" (weight {brief(weight)})" * (weight != 1)


def _cycles_text(images: Sequence[int]) -> str:
    """
    >>> _cycles_text([1, 2, 0, 3, 5, 4])
    '(0 1 2) (4 5)'
    """
    moved = {v: image for v, image in enumerate(images) if image != v}
    cycles = []
    while moved:
        cycle = [min(moved)]
        while (image := moved.pop(cycle[-1])) != cycle[0]:
            cycle.append(image)
        cycles.append(f"({' '.join(map(str, cycle))})")
    return " ".join(cycles) or "the identity"


def _orbit_text(
    graph: Graph, pair: Pair, size: int, counts: dict[str, int], multipliers: dict[str, Fraction]
) -> str:
    e, f = pair
    weight = size * graph.weights[e] * graph.weights[f]
    load = sum((count * multipliers[name] for name, count in counts.items()), Fraction(0))
    terms = " + ".join(f"{count}{name}" for name, count in counts.items())
    relation = ">" if load > weight else "≤"
    return (
        f"{size} like {_path_text(graph.edges[e])} × {_path_text(graph.edges[f])}: "
        f"{terms} = {brief(load)} {relation} {brief(weight)}"
    )
