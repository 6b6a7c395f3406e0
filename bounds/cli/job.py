"""From one graph of `solve` or `prove` to its part of the output."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from bounds.api.inputs import Source
from bounds.api.options import search_options
from bounds.formats.report.derivation import bound_text, wrapped
from bounds.formats.report.tables import bracket_record, exact_or_none
from bounds.formats.report.values import csv_text
from bounds.model.errors import InputError
from bounds.model.graphs import Graph, OfSize, listed
from bounds.model.numbers import brief, exact_text
from bounds.results import Bound
from bounds.rows import is_unrefereed
from bounds.search.derivation import Options
from bounds.theorems.rule import Lemma

CSV_HEADER = "graph,code,vertices,edges,lower,upper,exact,at_most,kind,proof"

# From this place in an input on, the time that the kernels take to load is worth spending.
_MANY = 100
_MOST_GRAPH6_VERTICES = 62  # Past this, sparse6 is used.
_MOST_CODED = 100_000  # vertices and edges together


class Outcome(NamedTuple):
    #: A line or more, a record for JSON, or None for a graph that is filtered out.
    shown: Any
    name: str
    trusts: tuple[Lemma, ...]
    interrupted: bool
    #: The time was up when it ended. Only the process that compiles knows how long that took.
    late: bool
    #: What to tell the user of a graph that is filtered out although it might pass.
    doubt: str | None


@dataclass
class Job:
    """It can be sent to another process."""

    bound: Callable[..., Bound]
    choices: dict[str, Any]
    output_format: str
    digits: int
    explain: bool

    @cached_property
    def options(self) -> Options:
        return search_options(**self.choices)

    @cached_property
    def _later_options(self) -> Options:
        return replace(self.options, one_of_many=True)

    def __call__(self, numbered: tuple[int, Source]) -> Outcome:
        place, source = numbered
        options = self.options if place < _MANY else self._later_options
        return self.outcome(source, self.bound(source, options=options))

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if "options" not in name}

    def outcome(self, source: Source, found: Bound) -> Outcome:
        doubt = None
        if self.output_format == "graph6" and found.at_most is None:
            doubt = f"{source.name}: {_code(source)} is undecided: {found.statement(self.digits)}"
        late = not self.options.clock.left()
        shown = self._shown(source, found)
        return Outcome(shown, source.name, found.trusts, found.interrupted, late, doubt)

    def _shown(self, source: Source, found: Bound) -> Any:
        name = source.name if isinstance(source.graph, Graph) else ""
        if self.output_format == "json":
            return self._record(source, found)
        if self.output_format == "csv":
            return self._row(source, found)
        if self.output_format == "graph6":
            if (code := _code(source)) is None:
                cause = "has no graph6 code, which holds one unweighted graph of moderate size"
                raise InputError(f"{source.name} {cause}; use --format csv")
            return code if found.at_most else None
        if self.output_format == "latex":
            return found.latex(self.digits, explain=self.explain, name=name)
        return self._text(name, found)

    def _record(self, source: Source, found: Bound) -> dict[str, object]:
        crossings = found.crossings
        record: dict[str, object] = {
            "graph": source.name,
            "weights": found.certificate["claim"]["weights"],
            **bracket_record(found.lower, found.upper, found.conditional, self.digits),
            "methods": {name: exact_or_none(value) for name, value in found.methods.items()},
            "failed": found.failed,
            "trusts": [lemma._asdict() for lemma in found.trusts],
            "vertices": source.graph.n,
            "edges": source.graph.m,
            "crossings": crossings
            and [[list(map(_name, edge)) for edge in pair] for pair in crossings],
            "read_as": source.read_as,
            "code": source.code,
        }
        if self.options.at_most is not None:
            record["at_most"] = found.at_most
        return record

    def _row(self, source: Source, found: Bound) -> str:
        truth = {True: "true", False: "false", None: "undecided"}
        cells = (
            csv_text(source.name),
            _code(source) or "",
            exact_text(source.graph.n),
            exact_text(source.graph.m),
            bound_text(found.lower, self.digits, up=False),
            "" if found.upper is None else bound_text(found.upper, self.digits, up=True),
            truth[found.exact],
            "" if self.options.at_most is None else truth[found.at_most],
            "conditional" if found.conditional else "certified",
            "unrefereed" if any(map(is_unrefereed, found.trusts)) else "cited",
        )
        return ",".join(cells)

    def _text(self, name: str, found: Bound) -> str:
        parts = [f"{name}: " * bool(name) + found.statement(self.digits)]
        if self.options.at_most is not None:
            answer = {True: "yes", False: "no", None: "undecided"}[found.at_most]
            parts[0] += f"  at most {brief(self.options.at_most)}: {answer}"
        if self.explain:
            parts.append(found.derivation(self.digits))
            if found.failed:
                reasons = (wrapped(f"{name} {why}", "  ") for name, why in found.failed.items())
                parts.append("\n".join(["Methods that give no bound here:", *reasons]))
        return "\n\n".join(filter(None, parts))


def _name(vertex: object) -> object:
    return vertex if type(vertex) is int and abs(vertex) < 2**53 else str(vertex)


def _code(source: Source) -> str | None:
    """The line that the graph was read from, or else one written for it."""
    graph = source.graph
    if source.code or isinstance(graph, OfSize) or graph.n + graph.m > _MOST_CODED:
        return source.code
    graph = listed(graph)
    if graph.weighted:
        return None
    import networkx as nx

    network: nx.Graph[int] = nx.empty_graph(graph.n)
    network.add_edges_from(graph.edges)
    write = nx.to_graph6_bytes if graph.n <= _MOST_GRAPH6_VERTICES else nx.to_sparse6_bytes
    return str(write(network, header=False), "ascii").strip()
