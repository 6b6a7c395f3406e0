"""The packing of one subdivision, which shows that a graph is not planar."""

from fractions import Fraction
from itertools import pairwise
from operator import itemgetter
from typing import Any

import numpy as np

from bounds.model.graphs import Graph
from bounds.packing.isolation import isolate
from bounds.packing.plan import NONE, POINT, VIA
from bounds.packing.shapes import K5_PATHS


def single_packing(graph: Graph) -> dict[str, Any]:
    """Parameters with which the rule `packing` gives 1, for a non-planar unweighted graph."""
    segments = np.array([(u, v, e) for e, (u, v) in enumerate(graph.edges)], np.int32)
    # Each path has one step more than it has edges, and a path on trial is written past the end.
    steps = np.empty((2 * graph.m + K5_PATHS, 2), np.int32)
    length = isolate(graph.n, segments, steps, np.zeros(1, np.int32))
    points = steps[:length, POINT].tolist()
    starts = np.flatnonzero(steps[:length, VIA] == NONE).tolist()
    paths = [tuple(points[start:stop]) for start, stop in pairwise([*starts, length])]
    if len(paths) == K5_PATHS:
        paths = sorted((min(path, path[::-1]) for path in paths), key=itemgetter(0, -1))
    return {
        "cases": ((),),
        "symmetries": (),
        "paths": tuple(paths),
        "subdivisions": ((0, *range(len(paths))),),
        "packings": ((0,),),
        "multipliers": (Fraction(1),),
        "unit": Fraction(1),
    }
