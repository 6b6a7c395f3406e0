"""Generators of a weighted graph's automorphisms, by backtracking along a chain of stabilisers."""

from collections.abc import Iterator
from functools import cache, partial, reduce
from operator import or_

from bounds.model.graphs import Graph
from bounds.packing.budget import Budget
from bounds.theorems.packing_cases import Case, orbit

_MOST_STEPS = 100_000  # past these, a subgroup serves
_STEP_UNITS = 6_000
_REFINEMENTS = 8
_LANDMARKS = 6  # the first vertices, whose distances to the others an image must keep
_FEW_ORBITS = 40

# For each vertex, a number for the weight of the edge to each neighbour.
Around = list[dict[int, int]]


def automorphisms(graph: Graph, budget: Budget) -> Iterator[list[int]]:
    """For each vertex of an order, from the last: enough automorphisms that fix all earlier
    vertices to take this one, in their products, wherever it can go.
    """
    kinds = {weight: kind for kind, weight in enumerate(dict.fromkeys(graph.weights))}
    around = [{u: kinds[w] for u, w in near.items()} for near in graph.neighbours()]
    colours = _stable_colours(around)
    if len(set(colours)) == graph.n:
        return
    order = _closely_linked_order(around)

    distances = cache(partial(_distances, around))

    def candidates(image: dict[int, int]) -> list[int]:
        v = order[len(image)]
        wanted = {image[u]: kind for u, kind in around[v].items() if u in image}
        near = set(around[next(iter(wanted))] if wanted else range(graph.n))
        free = sorted(near.difference(image.values()))
        fit = [u for u in free if colours[u] == colours[v] and wanted.items() <= around[u].items()]
        for landmark in order[: min(len(image), _LANDMARKS)]:
            fit = [
                u for u in fit if distances(image[landmark]).get(u) == distances(landmark).get(v)
            ]
        return fit

    steps = 0
    orbits = [{v} for v in range(graph.n)]
    for level in reversed(range(graph.n)):
        fixed = {v: v for v in order[:level]}
        tried = [order[level]]
        for target in candidates(fixed):
            if not orbits[target].isdisjoint(tried):
                continue
            tried.append(target)
            image = dict(fixed)
            waiting = [(level, target)]
            while waiting and len(image) < graph.n:
                steps += 1
                budget.spend(_STEP_UNITS + 20 * len(image))
                if steps > _MOST_STEPS or budget.exhausted:
                    return
                depth, u = waiting.pop()
                while len(image) > depth:
                    image.popitem()
                image[order[depth]] = u
                if len(image) < graph.n:
                    waiting += ((depth + 1, u) for u in candidates(image))
            if len(image) == graph.n:
                yield [image[v] for v in range(graph.n)]
                for v, u in image.items():
                    if u not in orbits[v]:
                        orbits[v] |= orbits[u]
                        for member in orbits[u]:
                            orbits[member] = orbits[v]


def has_few_orbits(graph: Graph, budget: Budget) -> bool:
    """Whether the edges fall into so few orbits that their pairs may fit one linear program."""
    root = Case.every_drawing(graph)
    images = [root.edge_images(vertices) for vertices in automorphisms(graph, budget)]
    left = {(e, e) for e in range(graph.m)}
    for _ in range(_FEW_ORBITS):
        left -= orbit(min(left), images) if left else set()
    return not left


def _distances(around: Around, source: int) -> dict[int, int]:
    """To the vertices that can be reached, nearest first."""
    distance = {source: 0}
    waiting = [source]
    for v in waiting:
        for u in around[v]:
            if u not in distance:
                distance[u] = distance[v] + 1
                waiting.append(u)
    return distance


def _closely_linked_order(around: Around) -> list[int]:
    """Each vertex comes when most of its neighbours have, so that few images are left for it."""
    order = []
    links = dict.fromkeys([*_distances(around, 0), *range(len(around))], 0)
    while links:
        order.append(max(links, key=links.__getitem__))
        del links[order[-1]]
        for u in around[order[-1]].keys() & links:
            links[u] += 1
    return order


def _stable_colours(around: Around) -> list[int]:
    """Colour refinement: vertices of different colours are in different orbits.

    The sizes of balls, which are held as bits, tell vertices apart in a regular graph too.
    """
    colours = [0] * len(around)
    balls = [1 << v for v in range(len(around))]
    for _ in range(_REFINEMENTS):
        balls = [reduce(or_, (balls[u] for u in near), balls[v]) for v, near in enumerate(around)]
        views = [
            (ball.bit_count(), *sorted((colours[u], kind) for u, kind in near.items()))
            for ball, near in zip(balls, around, strict=True)
        ]
        names = {view: name for name, view in enumerate(dict.fromkeys(views))}
        colours = [names[view] for view in views]
        if len(names) == len(around):
            break
    return colours
