"""Lists a graph's automorphisms from their generators, by Dimino's method. Not trusted."""

import numpy as np
from numpy.typing import NDArray

from bounds.model.graphs import Graph
from bounds.packing.automorphisms import automorphisms
from bounds.packing.budget import Budget

MOST_SYMMETRIES = 400_000  # past these, a subgroup serves


def whole_group(graph: Graph) -> NDArray[np.uint8]:
    """A row for each member, with the images of the vertices, in lexicographic order."""
    group = np.arange(graph.n, dtype=np.uint8)[None]
    generators = []
    for generator in automorphisms(graph, Budget(None, None)):
        generators.append(np.array(generator, np.uint8))
        cosets = [group]
        known = set(map(bytes, group))
        for coset in cosets:
            for step in generators:
                if bytes(step[coset[0]]) not in known and len(known) <= MOST_SYMMETRIES:
                    cosets.append(step[coset])
                    known.update(map(bytes, cosets[-1]))
        if len(known) > MOST_SYMMETRIES:
            break
        group = np.concatenate(cosets)
    return group[np.lexsort(group.T[::-1])]
