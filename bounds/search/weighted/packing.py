"""The search for a packing, as steps of a derivation."""

import time
import warnings
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from bounds.model.drawing import Drawing
from bounds.model.errors import BoundsWarning
from bounds.model.facts import Subject
from bounds.model.graphs import Graph
from bounds.packing.aims import KURATOWSKI, permitted_shapes
from bounds.packing.budget import Progress
from bounds.packing.search import MOST_EDGES, Packed, compile_kernels, find_packing
from bounds.search.derivation import Derivation, Options, derive
from bounds.search.steps import carried_back, integral, total
from bounds.theorems.packing import packing

# Of the time left. The search keeps time for the check, but can only estimate how much.
_MARGIN = 0.1


class Outcome(NamedTuple):
    lower: Derivation | None
    #: A drawing, if the search met one that is lighter than the one given.
    lighter: Drawing | None
    spent: float
    #: About how long its certificate will take to write and check.
    seconds_to_check: float


def pack(
    graph: Graph,
    drawing: Drawing | None,
    options: Options,
    work: float | None,
    report: Progress | None = None,
    at_most: Fraction | None = None,
    brisk: bool = False,
) -> Outcome:
    shapes = permitted_shapes(options.excludes)
    packed = _search(
        graph, drawing, options, work, progress=report, shapes=shapes, at_most=at_most, brisk=brisk
    )
    began = time.monotonic()
    lower = options.clock.seen_through(lambda: _derived(graph, packed, options))
    return Outcome(lower, packed.drawing, packed.spent, 3 * (time.monotonic() - began))


def _derived(graph: Graph, packed: Packed, options: Options) -> Derivation | None:
    def lower(part: Graph, parameters: Mapping[str, Any]) -> Derivation | None:
        return integral(derive(packing, Subject(part), **parameters), options)

    if packed.parameters:
        return lower(graph, packed.parameters)
    parts = (
        (carried_back(core, lower(core.graph, parameters)), core.block.vertices)
        for core, parameters in packed.pieces
    )
    return total(Subject(graph), parts)


def root_packing(graph: Graph, options: Options, work: float) -> dict[str, Any] | None:
    """A packing with one case, as the parameters of `expected-packing`."""
    if graph.m > MOST_EDGES:
        return None
    found = _search(
        graph, None, options, work, branch=False, shapes=KURATOWSKI, groups=False
    ).parameters
    if not found or not found["subdivisions"]:
        return None
    rows = [found["subdivisions"][number] for number in found["packings"][0]]
    return {"subdivisions": rows, **{key: found[key] for key in ("paths", "multipliers", "unit")}}


def _search(
    graph: Graph,
    drawing: Drawing | None,
    options: Options,
    work: float | None,
    **choices: Any,
) -> Packed:
    clock, packed = options.clock, Packed(None)
    if not clock.left() or options.excludes("packing") or options.excludes("simple-drawings"):
        return packed
    with clock.interruptible():
        with clock.compiling():
            compile_kernels()
        packed = find_packing(
            graph,
            drawing,
            seed=options.seed,
            work=work,
            deadline=clock.deadline - _MARGIN * clock.left() if clock.limited else None,
            **choices,
        )
    clock.interrupted |= packed.interrupted
    if packed.note:
        warnings.warn(packed.note, BoundsWarning, stacklevel=2)
    return packed
