"""Upper bounds for given weights, from a drawing."""

import warnings
from collections.abc import Sequence
from fractions import Fraction

from bounds.drawings.limits import MAX_CROSSINGS
from bounds.drawings.search import Draft
from bounds.graphs.cores import Core, nonplanar_cores
from bounds.graphs.recognition import recognise
from bounds.limits import DEFAULT_EFFORT
from bounds.model.drawing import Drawing
from bounds.model.errors import BoundsWarning
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete, Graph, listed
from bounds.search.derivation import Derivation, Options, derive
from bounds.search.steps import formula_upper, integral
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER
from bounds.theorems.subgraphs import blocks
from bounds.theorems.upper_bounds import drawn

_FIRST_ROUND_SHARE = 0.85


class Draughtsman:
    """Runs the heuristic within the options and their clock."""

    def __init__(self, options: Options) -> None:
        self._options, self._clock = options, options.clock

    def draw(
        self,
        graph: Complete | Bipartite | Graph,
        lower: Derivation | None = None,
        cores: Sequence[Core] | None = None,
    ) -> Derivation | None:
        """A drawing, unless the graph is too large. The search stops if it meets `lower`."""
        edges, options = listed(graph), self._options
        draft = Draft(edges, nonplanar_cores(edges) if cores is None else cores)
        self.start(draft)
        with self._clock.keeping_time_to_check(graph.m, draft.crossings):
            effort = options.effort or (None if options.until_time_is_up else DEFAULT_EFFORT)
            enough = max(lower.lower if lower else Fraction(0), options.at_most or Fraction(0))
            self.improve(draft, effort, 1, enough)
        return self.finish(draft, graph)

    def start(self, draft: Draft) -> None:
        """The cheap drawing of each core, or an optimal one where that is quick."""
        if self._clock.allows(draft.graph.m):
            draft.draw_cheaply(self._clock.room_for_crossings(MAX_CROSSINGS))
        with self._clock.interruptible():
            draft.solve(self._solve_small)

    def improve(
        self, draft: Draft, effort: int | None, share: float, enough: Fraction = Fraction(0)
    ) -> None:
        clock = self._clock
        # A first round is worth far more than any other step, so it may take most of the time, and
        # on a small graph it runs even if starting up has taken all of it.
        first = not any(core.searched for core in draft.cores)
        least = clock.grace() if first and clock.allows(draft.graph.m) else 0
        if not (clock.left() or least) or draft.satisfied(enough):
            return
        with clock.interruptible():
            if clock.limited:
                with clock.compiling():
                    draft.compile()
            most = max(max(share, _FIRST_ROUND_SHARE) * clock.left(), least)
            ample = max(share * clock.left(), least / 4)
            draft.search(self._options.seed, effort, most if clock.limited else None, enough, ample)

    def finish(
        self, draft: Draft, graph: Complete | Bipartite | Graph | None = None
    ) -> Derivation | None:
        found = draft.finish(self._clock.interrupted)
        self._clock.interrupted |= found.interrupted
        if found.drawing is None:
            warn_of_no_drawing()
            return None
        if found.cheap:
            _warn("no search fitted the size or time limit; the upper bound is a cheap drawing")
        subject = Subject(graph or draft.graph)
        return self._clock.seen_through(lambda: derive(drawn, subject, drawing=found.drawing))

    def or_formula(self, graph: Graph, drawing: Derivation | None) -> Derivation | None:
        """The drawing's bound, unless a formula does better."""
        options = self._options
        if drawing and not drawing.upper and options.allows(drawing):
            return drawing
        bounds = [drawing, integral(formula_upper(graph, options), options)]
        if family := recognise(graph):
            known = formula_upper(family[0], options)
            bounds.append(derive(blocks, Subject(graph), known, maps=(tuple(family[1]),)))
        return options.tightest(bounds)

    def _solve_small(self, core: Graph) -> Drawing | None:
        if core.n > MAX_CATALOGUE_ORDER or self._options.excludes("catalogue"):
            return None
        from bounds.small.solver import optimal_drawing

        return optimal_drawing(core)


def warn_of_no_drawing() -> None:
    _warn("no drawing within the size or time limit; the upper bound is a formula's")


def _warn(message: str) -> None:
    warnings.warn(message, BoundsWarning, stacklevel=2)
