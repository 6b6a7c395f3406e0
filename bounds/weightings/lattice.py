"""The colourings of a graph's edges up to symmetry, by their total. The sum trusts this file."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.model.graphs import Graph
from bounds.weightings.group import whole_group

Array = NDArray[Any]

# Colourings are told apart by a machine integer with a digit for each edge.
MAX_COLOURINGS = 2**62


class Moves(NamedTuple):
    """Raise `edge` of the representative `parent` by one colour, and read it in the order
    `images`: that gives the representative `child` of the next level.
    """

    parent: Array
    edge: Array
    images: Array
    child: Array


class Level(NamedTuple):
    """Representatives with one total, the sizes of their orbits, and the moves that reach them."""

    colourings: Array
    sizes: Array
    moves: Moves


@lru_cache(maxsize=4)
def symmetries(graph: Graph) -> tuple[Array, Array]:
    """The images of the vertices and of the edges under each member of a group, all checked."""
    vertices = whole_group(graph)
    u, v = np.array(graph.edges).T
    index = np.full((graph.n, graph.n), -1, np.int8)
    index[u, v] = index[v, u] = range(graph.m)
    edges = np.ascontiguousarray(index[vertices[:, u], vertices[:, v]])
    if (edges < 0).any() or (np.sort(vertices) != np.arange(graph.n)).any():
        raise AssertionError("a symmetry is not an automorphism")
    return vertices, edges


def levels(graph: Graph, colours: int) -> Iterator[Level]:
    """Every level after the first, which holds only the colouring with each edge at 0."""
    from bounds.weightings.canonical import canonical_rows

    if colours**graph.m > MAX_COLOURINGS:
        raise AssertionError("the colourings do not fit in machine integers")
    vertices, edges = symmetries(graph)
    ends = np.array(graph.edges)
    places = colours ** np.arange(graph.m, dtype=np.int64)
    colourings = np.zeros((1, graph.m), np.int16)
    sizes = np.ones(1, object)
    for _ in range(graph.m * (colours - 1)):
        parent, edge = np.nonzero(colourings < colours - 1)
        raised = colourings[parent]
        raised[np.arange(len(edge)), edge] += 1
        # The kernel is not trusted, so it gets copies: all that it gives is a choice of symmetry.
        chosen = canonical_rows(raised.copy(), colours, ends, vertices.copy(), edges.copy())
        images = edges[chosen]
        relabelled = np.take_along_axis(raised, images, axis=1)
        _, first, child = np.unique(relabelled @ places, return_index=True, return_inverse=True)
        colourings = relabelled[first]
        arrivals = np.zeros(len(first), object)
        np.add.at(arrivals, child, sizes[parent])
        # Each colouring is reached once for each of its edges above 0.
        ways = np.count_nonzero(colourings, axis=1).astype(object)
        if (arrivals % ways).any():
            raise AssertionError("an orbit has two representatives")
        sizes = arrivals // ways
        yield Level(colourings, sizes, Moves(parent, edge, images, child))
