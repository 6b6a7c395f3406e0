"""Certified bounds for one sample. Each bound and drawing has passed a rule of the checker."""

from fractions import Fraction
from math import comb

# The searches import numba late, and threads that do so at once can find it half made.
import numba  # noqa: F401

from bounds.model.facts import Subject
from bounds.model.graphs import Graph
from bounds.packing.search import find_packing
from bounds.sampling.two_sided.blocks import Certified
from bounds.search.derivation import Options, derive
from bounds.search.weighted.bracket import weighted_bounds
from bounds.search.weighted.detours import detour_lower
from bounds.search.weighted.drawing import Draughtsman
from bounds.theorems.packing import packing

# The packing's nominal seconds for each unit of effort.
_WORK = 0.1
_GUIDING_EFFORT = 4
# On nearly complete graphs with more edges for each unit of effort, detours beat a packing.
_DENSE, _DENSE_EDGES = 0.9, 40


def both_sides(effort: int, graph: Graph, seed: int) -> Certified:
    """What `solve` finds with a fixed amount of work, which grows with `effort`."""
    edges = sum(map(bool, graph.weights))
    hopeless = edges > max(_DENSE * comb(graph.n, 2), _DENSE_EDGES * effort, 2 * _DENSE_EDGES)
    without = ("packing",) if hopeless else ()
    options = Options(seed=seed, effort=effort, work=effort * _WORK, without=without)
    best = weighted_bounds(graph, options)
    lower = best.lower.lower if best.lower else Fraction(0)
    return Certified(lower, best.drawing.drawing if best.drawing else None)


def drawing_only(effort: int, graph: Graph, seed: int) -> Certified:
    found = Draughtsman(Options(seed=seed, effort=effort)).draw(graph)
    return Certified(drawing=found.drawing if found else None)


def packing_only(effort: int, graph: Graph, seed: int) -> Certified:
    """It stops a thousandth short of the drawing, since rounding the weights loses as much."""
    drawing = drawing_only(_GUIDING_EFFORT, graph, seed).drawing
    found = find_packing(graph, drawing, seed=seed, work=effort * _WORK, gap=0.001).parameters
    return Certified(derive(packing, Subject(graph), **found).lower if found else Fraction(0))


def detours_only(graph: Graph, _seed: int) -> Certified:
    found = detour_lower(graph)
    return Certified(found.lower if found else Fraction(0))
