"""The data of a step, as the text that Decoding.v reads. None of it is trusted."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from bounds.model.graphs import Graph
from bounds.theorems.packing_cases import ordered
from bounds.theorems.packing_shapes import KURATOWSKI, Shape, shape_of

# Amounts, each with the path that carries it.
Flows = list[tuple[Fraction, tuple[int, ...]]]

_BASE = 41
_LEAF, _HOME, _SPLIT = range(3)


def encoded(datum: int | Sequence[Any]) -> str:
    if not isinstance(datum, int):
        return f"({''.join(map(encoded, datum))})"
    rest, digit = divmod(datum, _BASE)
    text = chr(ord("T") + digit)
    while rest:
        rest, digit = divmod(rest, _BASE)
        text = chr(ord("+") + digit) + text
    return text


def shapes_in(packing: Mapping[str, Any]) -> list[tuple[int, ...]]:
    stated = packing.get("shapes") or (KURATOWSKI[len(row) - 1] for row in packing["subdivisions"])
    return list(map(tuple, stated))


def tree_text(graph: Graph, packing: Mapping[str, Any], cited: Sequence[Shape]) -> Iterator[str]:
    """The tree of a `packing`. It may be too deep for recursion."""
    index = {edge: e for e, edge in enumerate(graph.edges)}
    symmetries = [
        (images, [index[ordered(images[u], images[v])] for u, v in graph.edges])
        for images in packing["symmetries"]
    ]
    homes = _subdivisions_by_home(packing, cited)
    multipliers = map(int, packing["multipliers"])
    groups = iter(packing.get("groups") or ())
    packings = iter(packing["packings"])
    cases = enumerate(packing["cases"])
    # Text to write, or a case to visit, given by the edges of its crossings.
    waiting: list[str | tuple[int, ...]] = [()]
    while waiting:
        crossed = waiting.pop()
        if isinstance(crossed, str):
            yield crossed
            continue
        number, split = next(cases)
        if number in homes:
            yield "(" + encoded(_HOME) + encoded(homes[number])
            waiting.append(")")
        if split:
            e, f, *used = split
            yield "(" + "".join(map(encoded, [_SPLIT, e, f, [symmetries[s] for s in used]]))
            children = [(*crossed, e, f)] * (crossed.count(e) + 1) * (crossed.count(f) + 1)
            waiting += ["))", *children, "(", crossed]
        else:
            rows = next(packings)
            group = [symmetries[s] for s in next(groups, ())]
            yield encoded([_LEAF, group, [next(multipliers) for _ in rows], rows])


def _subdivisions_by_home(packing: Mapping[str, Any], cited: Sequence[Shape]) -> dict[int, Any]:
    homes = defaultdict(list)
    for number, sizes in enumerate(shapes_in(packing)):
        home, *own = packing["subdivisions"][number]
        paths = [packing["paths"][p] for p in own]
        shape = shape_of(sizes)
        branches = [0] * shape.graph.n
        for (u, v), path in zip(shape.links, paths, strict=True):
            branches[u] = path[0]
            branches[v] = path[-1]
        name = [cited.index(shape)] if shape.lemmas else () if sizes == (5,) else sizes
        homes[home].append([number, name, branches, [path[1:-1] for path in paths]])
    return homes


def kuratowski_packing(graph: Graph, bound: Fraction) -> dict[str, Any]:
    """The packing of a K5 or K3,3 by itself."""
    paths = list(graph.edges)
    if len(paths) == 9:
        side = [v for u, v in graph.edges if u == 0]
        paths = [(u, v) for u in range(graph.n) if u not in side for v in side]
    return {
        "cases": [()],
        "symmetries": [],
        "paths": paths,
        "subdivisions": [(0, *range(len(paths)))],
        "packings": [[0]],
        "multipliers": [1],
        "unit": bound,
    }


def subgraph_text(part: Graph, names: Sequence[int]) -> str:
    return encoded([names, [[[*w.as_integer_ratio(), ()]] for w in part.weights]])


def core_text(graph: Graph, order: Sequence[int]) -> str:
    """The paths that each edge of the core stands for, once the vertices in `order` are gone."""
    around: dict[int, dict[int, Flows]] = {
        u: {v: [(w, (u, v))] for v, w in edges.items()}
        for u, edges in enumerate(graph.neighbours())
    }
    for vertex in order:
        leaving = around.pop(vertex)
        arriving = {u: around[u].pop(vertex) for u in leaving}
        for u in leaving:
            for v in leaving.keys() - {u}:
                around[u].setdefault(v, []).extend(_in_series(arriving[u], leaving[v]))
    flows = [
        [[*amount.as_integer_ratio(), path[1:-1]] for amount, path in around[u][v]]
        for u in around
        for v in sorted(around[u])
        if u < v
    ]
    return encoded([list(around), flows])


def _in_series(first: Flows, second: Flows) -> Iterator[tuple[Fraction, tuple[int, ...]]]:
    """As much as can pass through both. It uses them up."""
    while first and second:
        amount = min(first[-1][0], second[-1][0])
        yield amount, first[-1][1] + second[-1][1][1:]
        for flows in (first, second):
            had, path = flows.pop()
            if had > amount:
                flows.append((had - amount, path))
