"""The entry to the search: the best bounds on any subject."""

from bounds.model.errors import InputError
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Graph, OfSize
from bounds.model.laws import UNIT
from bounds.search.derivation import Best, Options
from bounds.search.families.survey import survey
from bounds.search.orbit_sum import orbit_sums
from bounds.search.steps import integral


def best_bounds(subject: Subject, options: Options, *, draw: bool = False) -> Best:
    """`draw` asks for a drawing even of a graph whose upper bound has a formula."""
    if isinstance(subject.graph, Graph):
        # These load NetworkX and NumPy, which a family does not need.
        from bounds.search.listed import listed_bounds
        from bounds.search.weighted.bracket import weighted_bounds

        if subject.law == UNIT:
            return weighted_bounds(subject.graph, options)
        return listed_bounds(subject, subject.graph, options)
    if draw and isinstance(subject.graph, OfSize):
        raise InputError(f"{subject.graph} stands for many graphs, so there is nothing to draw")
    found = survey(subject, options, compute=True)
    lower, upper = found.lower, found.upper
    if isinstance(subject.graph, Bipartite) and subject.graph.a >= 3:
        sums = orbit_sums(subject, subject.graph, options)
        lower = options.strongest([lower, *sums])
        upper = options.tightest([upper, *sums])
    if subject.law == UNIT and options.only != "paper":
        lower, upper = integral(lower, options), integral(upper, options)
    if not draw or isinstance(subject.graph, OfSize):
        return Best(lower, upper, found.methods)
    from bounds.search.weighted.drawing import Draughtsman

    drawing = Draughtsman(options).draw(subject.graph, lower)
    upper = options.tightest([drawing, upper])
    return Best(lower, upper, found.methods, drawing)
