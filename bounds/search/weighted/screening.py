"""A short way for the small unweighted graphs that come by the thousand.

To reduce such a graph, try the formulas on it or start a thread takes longer than to draw and pack
it whole. What is not settled here goes the usual way.
"""

from fractions import Fraction
from functools import cache
from math import floor

import numpy as np

from bounds.graphs.planarity import flat_drawing
from bounds.model.drawing import Drawing
from bounds.model.facts import Subject
from bounds.model.graphs import Graph
from bounds.packing.search import compile_kernels
from bounds.parallel.interruptible import new_flag, run_interruptibly
from bounds.search.derivation import Best, Derivation, Options, derive
from bounds.search.steps import integral
from bounds.search.weighted.packing import pack
from bounds.search.weighted.precedents import Precedents
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER
from bounds.theorems.linear_bounds import LINES, linear_bound
from bounds.theorems.packing import packing
from bounds.theorems.upper_bounds import drawn

_MOST_VERTICES = 30
_MOST_EDGES = 40
_MOST_WORK = 0.4  # nominal seconds for the packing, which is what the least effort allows

_precedents = Precedents()  # of this process, which screens one graph at a time


def screened(graph: Graph, options: Options) -> Best | None:
    """Bounds that meet or decide `options.at_most`, or else None."""
    small = graph.n <= _MOST_VERTICES and graph.m <= _MOST_EDGES
    if not small or graph.weighted or options.only or options.without:
        return None
    subject = Subject(graph)
    lower = None
    drawing = flat_drawing(graph)
    if drawing is None:
        if graph.n <= MAX_CATALOGUE_ORDER:  # The catalogue needs no kernels.
            return None
        with options.clock.compiling():
            _load_kernels()
        line, least = _best_line(graph.n, graph.m)
        drawing = _drawn_once(graph, options.seed, max(least, options.at_most or 1))
        if drawing is None:
            return None
        wanted = len(drawing.crossings)
        if options.at_most is not None:
            wanted = 0 if wanted <= options.at_most else floor(options.at_most) + 1
        if least > max(wanted - 1, 0):
            lower = integral(derive(linear_bound, subject, line=line), options)
        else:
            lower, drawing = _packed(graph, drawing, max(wanted, 1), options)
    upper = derive(drawn, subject, drawing=drawing)
    settled = options.settled(lower.lower if lower else Fraction(0), upper.upper)
    return Best(lower, upper, {}, upper) if settled else None


@cache
def _load_kernels() -> None:
    """Once they are loaded, no call is long enough to keep Ctrl-C waiting."""
    from bounds.drawings import planarizer

    run_interruptibly(lambda _: planarizer.compile_kernels([]))
    compile_kernels()


@cache
def _best_line(n: int, m: int) -> tuple[str, Fraction]:
    heights = {name: line.a * m - line.b * (n - 2) for name, line in LINES.items()}
    best = max(heights, key=heights.__getitem__)
    return best, heights[best]


def _drawn_once(graph: Graph, seed: int, enough: Fraction | int) -> Drawing | None:
    from bounds.drawings.conversion import to_drawing
    from bounds.drawings.planarizer import Planarizer

    mesh = Planarizer(graph, np.ones(graph.m), seed, new_flag()).round(float(enough), graph.m**2)
    return None if mesh is None else to_drawing(mesh, graph.m)


def _packed(
    graph: Graph, drawing: Drawing, wanted: int, options: Options
) -> tuple[Derivation | None, Drawing]:
    """A lower bound for a graph that is not planar, and the lightest drawing met on the way."""
    from bounds.packing.single import single_packing

    if parameters := _precedents.find(graph, wanted):
        return integral(derive(packing, Subject(graph), **parameters), options), drawing
    lower: Derivation | None
    if wanted == 1:
        lower = derive(packing, Subject(graph), **single_packing(graph))
    else:
        found = pack(graph, drawing, options, _MOST_WORK, at_most=options.at_most, brisk=True)
        lower = found.lower
        drawing = found.lighter or drawing
    if lower:
        _precedents.keep(lower, wanted)
    return lower, drawing
