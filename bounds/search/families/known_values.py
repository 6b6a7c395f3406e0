"""Published crossing numbers of K_n and K_{a,b}, lifted to larger graphs."""

from collections.abc import Iterator

from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete
from bounds.search.derivation import Derivation, Options, attempt, derive
from bounds.search.steps import lifted
from bounds.theorems.hill_zarankiewicz import hill_zarankiewicz
from bounds.theorems.known_values import (
    MAX_KNOWN_COMPLETE,
    QUADRATICS,
    conjecture,
    known_quadratic,
    known_value,
)


def known_lower(graph: Complete | Bipartite, options: Options) -> Derivation | None:
    """From the refereed values if they are enough; else from the preprints, or an assumption."""
    subject = Subject(graph)
    found = [attempt(lifted, subject, base) for base in _known_subgraphs(graph)]
    found.append(derive(hill_zarankiewicz, subject))
    if options.assume_hill:
        found.append(derive(conjecture, subject))
    return options.strongest(found)


def _known_subgraphs(graph: Complete | Bipartite) -> Iterator[Derivation]:
    if isinstance(graph, Complete):
        yield derive(known_value, Subject(Complete(min(graph.n, MAX_KNOWN_COMPLETE))))
        wide = [Bipartite(a, graph.n - a) for a in QUADRATICS if graph.n >= 2 * a]
    else:
        for a, b in ((graph.a, graph.b), (6, graph.b), (8, 10)):
            part = Bipartite(min(a, graph.a), min(b, graph.b))
            if value := attempt(derive, known_value, Subject(part)):
                yield value
        wide = [Bipartite(a, graph.b) for a in QUADRATICS if a <= graph.a]
    for part in wide:
        yield derive(known_quadratic, Subject(part))
