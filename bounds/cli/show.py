"""`bounds show`."""

from collections.abc import Iterator
from typing import Any

import click

from bounds.api.inputs import Source, graphs_from
from bounds.cli import options
from bounds.formats.report.tables import json_list
from bounds.model.errors import clipped
from bounds.model.graphs import Graph
from bounds.model.numbers import exact_text

_FIRST_EDGES = 10


@click.command("show", epilog=options.GRAPH_HELP)
@options.graph_argument
@options.weight_option
@options.unweighted_option
@options.format_option()
def command(output_format: str, graph: str, **choices: Any) -> None:
    """Say how GRAPH is read: its format, size and weights, and its first edges."""
    records = map(_record, graphs_from(graph, **choices))
    as_json = output_format == "json"
    for line in json_list({}, "graphs", records, {}) if as_json else _text(records):
        print(line, flush=True)


def _record(source: Source) -> dict[str, Any]:
    graph = source.graph
    first = []
    if isinstance(graph, Graph):
        labels = source.labels or range(graph.n)
        for (u, v), weight in zip(graph.edges[:_FIRST_EDGES], graph.weights, strict=False):
            first.append([str(labels[u]), str(labels[v]), exact_text(weight)])
    return {
        "graph": source.name,
        "read_as": source.read_as,
        "vertices": graph.n,
        "edges": graph.m,
        "weights_from": source.weights_from,
        "first_edges": first,
    }


def _text(records: Iterator[dict[str, Any]]) -> Iterator[str]:
    for record in records:
        yield record["graph"]
        yield f"  format    {record['read_as'] or 'a name'}"
        yield f"  vertices  {exact_text(record['vertices'])}"
        yield f"  edges     {exact_text(record['edges'])}"
        yield f"  weights   {'from ' + source if (source := record['weights_from']) else 'none'}"
        for *ends, weight in record["first_edges"]:
            u, v = (clipped(end if end.isprintable() else ascii(end)) for end in ends)
            yield f"    {u} -- {v}" + f"  {clipped(weight)}" * bool(source or weight != "1")
        if record["edges"] > len(record["first_edges"]) > 0:
            yield f"    and {record['edges'] - _FIRST_EDGES:,} more"
