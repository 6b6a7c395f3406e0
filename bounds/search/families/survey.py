"""Every method's bound on K_n, K_{a,b} and graphs of a given size."""

from dataclasses import dataclass, replace
from functools import lru_cache

from bounds.model.errors import HypothesisError
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete
from bounds.model.laws import Distribution
from bounds.search.derivation import Derivation, Options, attempt, derive
from bounds.search.families.bipartite_detours import by_bipartite_detours
from bounds.search.families.colourings import colouring_uppers
from bounds.search.families.complete import CompleteSearch
from bounds.search.families.enclosures import enclosures
from bounds.search.families.known_values import known_lower
from bounds.search.families.layers import layered, suits_layers
from bounds.search.families.paper import Method, from_plain, least_weight, paper_methods
from bounds.search.families.truncated_mean import bipartite_lower, sized_lower
from bounds.search.steps import formula_upper, from_drawing, lifted
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER
from bounds.theorems.upper_bounds import planar


@dataclass(frozen=True)
class Survey:
    """The best bounds, and for each method its lower bound or the reason that it has none."""

    lower: Derivation | None
    upper: Derivation | None
    winner: str | None
    methods: dict[str, Derivation | str]


def survey(
    subject: Subject, options: Options, *, compute: bool = False, lower_only: bool = False
) -> Survey:
    """`compute` lets the exact solver spend a few seconds on K3,4, for which nothing ships.

    `lower_only` leaves out the upper bounds that can take minutes.
    """
    methods = _methods(subject, options)
    small = _small(subject, options, compute)
    if usual := methods.get("enclosure"):
        methods["enclosure"] = lambda s: options.strongest([*small, usual(s)])
    outcomes = {name: _outcome(method, subject, options) for name, method in methods.items()}
    found = {name: d for name, d in outcomes.items() if isinstance(d, Derivation)}
    lower = options.strongest(found.values())
    winner = next((name for name, derivation in found.items() if derivation is lower), None)
    uppers = [
        attempt(derive, planar, subject),
        lower,
        *small,
        from_drawing(subject, formula_upper(subject.graph, options)),
        *([] if lower_only else _complete_uppers(subject, options)),
    ]
    return Survey(lower, options.tightest(uppers), winner, outcomes)


def _outcome(method: Method, subject: Subject, options: Options) -> Derivation | str:
    try:
        found = method(subject)
    except HypothesisError as error:
        return str(error)
    if found is None:
        return "gives nothing above 0"
    return options.objection(found) or found


def _small(subject: Subject, options: Options, compute: bool) -> list[Derivation]:
    graph = subject.graph
    if options.only == "paper" or not 5 <= graph.n <= MAX_CATALOGUE_ORDER:
        return []
    if isinstance(graph, Complete) and not (compute and options.cells):
        return _complete_search(subject.law, subject.dependent, options).enclosures(graph.n)
    if isinstance(graph, Complete) or (isinstance(graph, Bipartite) and graph.a >= 3):
        return enclosures(subject, options, compute=compute and not subject.constant)
    return []


def _complete_uppers(subject: Subject, options: Options) -> list[Derivation | None]:
    if not isinstance(subject.graph, Complete) or options.only or subject.constant:
        return []
    # Cells are spent on this graph alone, not on the larger ones that hold it.
    plain = replace(options, cells=None) if options.cells else options
    shipped = _complete_search(subject.law, subject.dependent, plain).upper(subject.graph.n)
    return [shipped, *(colouring_uppers(subject, options) if options.cells else [])]


@lru_cache(maxsize=32)
def _complete_search(law: Distribution, dependent: bool, options: Options) -> CompleteSearch:
    return CompleteSearch(law, dependent, options)


def _methods(subject: Subject, options: Options) -> dict[str, Method]:
    graph, law = subject.graph, subject.law
    methods = paper_methods(law, options.digits)
    if options.only == "paper":
        return methods
    if isinstance(graph, Complete | Bipartite) and subject.constant and least_weight(law):
        methods["known-value"] = lambda s: from_plain(s, known_lower(graph, options))
    if isinstance(graph, Complete):
        methods |= _complete_search(law, subject.dependent, options).methods
    elif isinstance(graph, Bipartite):
        methods["enclosure"] = lambda s: _from_k33(s, graph, options)
        methods["truncated-mean"] = lambda s: _shortened(bipartite_lower(s, graph, options))
    else:
        methods["truncated-mean"] = lambda s: _shortened(sized_lower(s, options))
    if suits_layers(law):
        methods["layers"] = lambda s: layered(
            s, lambda layer: survey(layer, options, lower_only=True).lower
        )
    if isinstance(graph, Bipartite) and not subject.constant:
        methods["embedding"] = lambda s: by_bipartite_detours(s, graph)
    return methods


def _shortened(found: Derivation | None) -> Derivation | None:
    return found and found.shortened()


def _from_k33(subject: Subject, graph: Bipartite, options: Options) -> Derivation | None:
    if graph.a < 3:
        return None
    base = subject.on(Bipartite(3, 3))
    return lifted(subject, options.strongest(enclosures(base, options, compute=False)))
