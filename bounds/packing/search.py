"""Find the parameters of the rule `packing`. docs/proofs/packing.md gives the method."""

import time
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from bounds.drawings.book import book_drawing
from bounds.graphs.cores import Core
from bounds.limits import DEFAULT_WORK
from bounds.model.drawing import Drawing
from bounds.model.graphs import Complete, Graph, listed
from bounds.packing.aims import ALL_SHAPES, Aim, Sizes
from bounds.packing.automorphisms import has_few_orbits
from bounds.packing.budget import MOST_CHECKING, ROOT_STEPS, Budget, Progress, unpaid_steps
from bounds.packing.pieces import MOST_EDGES, cut, least_work
from bounds.packing.redrawing import Incumbent
from bounds.parallel.interruptible import run_interruptibly
from bounds.theorems.packing import MAX_EDGES_UNDER_A_GROUP
from bounds.theorems.packing_cases import Case

__all__ = [
    "MOST_EDGES",
    "MOST_EDGES_WHOLE",
    "Packed",
    "Piece",
    "Progress",
    "compile_kernels",
    "find_packing",
]


MOST_EDGES_WHOLE = MAX_EDGES_UNDER_A_GROUP  # past MOST_EDGES, only with few orbits of edges
_MOST_EDGES_DRAWN = 60  # of a piece; a larger one is not going to be solved exactly
_SECONDS_PER_SQUARED_EDGE = 1e-6  # the least that a large graph needs under its group
_GENERATORS = 5  # that its group may need
_MOST_WORK = 30  # for a piece, in multiples of its least


class Piece(NamedTuple):
    """A core of a subgraph, and keyword arguments for the rule on `core.graph`."""

    core: Core
    parameters: dict[str, Any]


@dataclass(frozen=True)
class Packed:
    """The result of `find_packing`.

    parameters: keyword arguments for the rule on the whole graph, if it found a bound that way.
    drawing: one that is lighter than the given one, if it found any.
    interrupted: Ctrl-C ended the search, and this is the best until then.
    note: for the user, if the search fell back on something weaker.
    spent: the nominal seconds of work that it did, with those that the check will take.
    pieces: past MOST_EDGES edges, bounds on edge-disjoint subgraphs in place of `parameters`.
    """

    parameters: dict[str, Any] | None
    drawing: Drawing | None = None
    interrupted: bool = False
    note: str | None = None
    spent: float = 0.0
    pieces: tuple[Piece, ...] = ()


def find_packing(
    graph: Graph,
    drawing: Drawing | None,
    *,
    seed: int = 0,
    work: float | None = DEFAULT_WORK,
    deadline: float | None = None,
    gap: float = 0,
    branch: bool = True,
    progress: Progress | None = None,
    shapes: tuple[Sizes, ...] = ALL_SHAPES,
    groups: bool = True,
    at_most: Fraction | None = None,
    brisk: bool = False,
) -> Packed:
    """Search until the bound, rounded up by `integrality`, meets the lightest drawing known.

    It ends sooner within the share `gap` of that drawing, after `work` nominal seconds, which are
    counted and so repeatable, or in time to be checked by `deadline` (of `time.monotonic`,
    compilation apart). Without `branch` there is one case. `progress` is told each new bracket.
    It also ends once it is decided whether cr is `at_most` so much. It packs only `shapes`, from
    `permitted_shapes`, and without `groups` it merges no orbits. Threads may call this at once.

    >>> from math import ceil
    >>> from bounds.model.facts import Subject
    >>> from bounds.theorems.packing import packing
    >>> graph = listed(Complete(6))
    >>> bracket, _ = packing.apply(Subject(graph), (), find_packing(graph, None).parameters)
    >>> ceil(bracket.lower)
    3
    """
    aim = Aim(gap, branch, shapes, groups, at_most, brisk)
    budget = Budget(work, deadline)
    if budget.exhausted:
        return Packed(None)
    try:
        compile_kernels()
        budget.postpone(time.monotonic() - budget.began)
        large = graph.m > MOST_EDGES
        grouped = large and aim.groups and _fits_under_its_group(graph, budget)
    except KeyboardInterrupt:
        return Packed(None, interrupted=True)
    if large and not grouped:
        return _in_pieces(graph, seed, budget, aim._replace(at_most=None), progress)
    if large:
        aim = aim._replace(branch=False)
    incumbent = Incumbent(graph, drawing, seed, budget, redraws=not large)
    packed = _whole(incumbent, seed, budget, aim, progress)
    return packed if incumbent.best[1] is drawing else replace(packed, drawing=incumbent.best[1])


def _fits_under_its_group(graph: Graph, budget: Budget) -> bool:
    affordable = budget.left > _SECONDS_PER_SQUARED_EDGE * graph.m**2
    checkable = graph.m <= MOST_EDGES_WHOLE and _GENERATORS * unpaid_steps(graph) <= ROOT_STEPS
    return affordable and checkable and has_few_orbits(graph, budget)


@cache
def compile_kernels() -> None:
    """Compile or load every kernel of the search, unless Ctrl-C comes first."""
    from bounds.kernels import require_compiler

    def search_k6(_: object) -> None:
        from bounds.packing.symmetry import Symmetries
        from bounds.packing.warm_up import compile_purge

        compile_purge()
        graph = listed(Complete(6))
        budget = Budget(0.01, None)
        incumbent = Incumbent(graph, book_drawing(graph, 100), 0, budget, redraws=False)
        Symmetries(graph, 0, budget).group_of(Case.every_drawing(graph))
        _whole(incumbent, 0, budget, Aim(branch=False), None)

    require_compiler()
    run_interruptibly(search_k6)


def _whole(
    incumbent: Incumbent,
    seed: int,
    budget: Budget,
    aim: Aim,
    progress: Progress | None,
) -> Packed:
    from bounds.packing.branching import Tree

    tree = None
    found = None
    interrupted = False
    try:
        if incumbent.best[1] is None:
            incumbent.redraw(Fraction(0))
        if incumbent.best[0]:
            tree = Tree(incumbent, seed, budget, aim, progress)
            tree.grow()
            found = tree.result()
    except KeyboardInterrupt:
        found = tree.result() if tree else None
        interrupted = True
    note = (
        "the search for a lower bound stopped at its limit of size" if tree and tree.full else None
    )
    return Packed(found, None, interrupted, note, budget.spent + budget.checking)


def _in_pieces(
    graph: Graph, seed: int, budget: Budget, aim: Aim, progress: Progress | None
) -> Packed:
    pieces: list[Piece] = []
    interrupted = False
    reached = [Fraction(0)]

    def report(lower: Fraction, _: Fraction | None) -> None:
        reached[-1] = lower
        if progress:
            progress(sum(reached, Fraction(0)), None)

    try:
        cores = sorted(cut(graph, budget), key=lambda core: core.graph.m)
        wanted = sum(least_work(core) for core in cores)
        for core in cores:
            if interrupted or budget.checking > MOST_CHECKING or budget.seconds_left <= 0:
                break
            fair = least_work(core)
            weights = core.graph.weights
            share = min(max(budget.left / wanted, 1), _MOST_WORK) * fair
            wanted = max(wanted - fair, fair)
            if pieces and budget.exhausted:
                break
            deadline = budget.deadline and time.monotonic() + budget.seconds_left
            own = Budget(share, deadline)
            # Floats need a drawing for their scale if the weights are far apart.
            drawn = core.graph.m <= _MOST_EDGES_DRAWN or max(weights) > 10**4 * min(weights)
            incumbent = Incumbent(core.graph, None, seed, own, redraws=drawn)
            packed = _whole(
                incumbent, seed, own, aim._replace(gap=0, branch=drawn), progress and report
            )
            reached[:] = sum(reached, Fraction(0)), Fraction(0)
            budget.spent += own.spent
            budget.checking += own.checking
            interrupted = packed.interrupted
            if packed.parameters:
                pieces.append(Piece(core, packed.parameters))
    except KeyboardInterrupt:
        interrupted = True
    note = (
        f"a non-planar core has more than {MOST_EDGES:,} edges, "
        "so the packing looked only at pieces of it"
    )
    return Packed(None, None, interrupted, note, budget.spent + budget.checking, tuple(pieces))
