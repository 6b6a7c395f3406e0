"""JSON with lists of nodes and links, as NetworkX, D3, Cytoscape and the like write it."""

from typing import Any

from bounds.formats.read.bare.header import named_ends
from bounds.formats.read.brackets import Call, spelled
from bounds.formats.read.builder import NamedGraph
from bounds.formats.read.declared import Declarations
from bounds.formats.read.origin import Origin
from bounds.model.errors import InputError, quoted

_EDGE_KEYS = ("edges", "links", "arcs", "adjacency", "E")
_NODE_KEYS = ("nodes", "vertices", "V")
_HOLDERS = ("attributes", "attrs", "attr", "data", "metadata", "meta", "properties", "props")
_WRAPPERS = ("graph", "elements")


class Listing:
    """Collects one graph from parsed data, which has no line numbers inside it."""

    def __init__(self, origin: Origin, line: int | None) -> None:
        self.origin, self.line = origin, line
        self.graph = Declarations(origin, line)
        self.closed = False  # Each vertex has been declared.

    def error(self, cause: str) -> InputError:
        return self.origin.error(self.line, cause)

    def name(self, vertex: Any) -> str:
        if vertex is None:
            raise self.error("a vertex is null")
        try:
            return spelled(vertex)
        except InputError as error:
            raise self.error(str(error)) from None

    def record(self, values: dict[str, Any]) -> tuple[Any, Any, dict[str, Any]]:
        """The ends and the other values of an edge such as `{"source": 1, "target": 2}`."""
        values = _unwrapped(values)
        keys = list(values)
        if (ends := named_ends(keys)) is None:
            raise self.error("an edge needs a 'source' and a 'target'")
        rest = {key: values[key] for at, key in enumerate(keys) if at not in ends}
        return values[keys[ends[0]]], values[keys[ends[1]]], rest

    def edge(self, u: Any, v: Any, data: Any) -> None:
        """Add an edge; `data` is its weight, its attributes or None."""
        ends = self.name(u), self.name(v)
        for end in () if self.closed else ends:
            self.graph.mention(end, self.line)
        for copy in data.values() if _are_copies(data) else [data]:
            if isinstance(copy, dict):
                weight = self._named_weight(copy)
            else:
                weight = None if copy in (None, []) else self._number(copy)
            self.graph.edge(*ends, weight, self.line)

    def _named_weight(self, values: dict[str, Any]) -> str | None:
        while inner := next((key for key in _HOLDERS if isinstance(values.get(key), dict)), None):
            values = values[inner] | {name: x for name, x in values.items() if name != inner}
        plain = {name: self._number(x) if isinstance(x, Call) else x for name, x in values.items()}
        key = self.origin.attributes.weight_key(plain)
        return None if key is None else "" if plain[key] is None else self._number(plain[key])

    def _number(self, value: Any) -> str:
        if not isinstance(value, Call):
            return self.name(value)
        exact = value.name in ("Fraction", "Rational", "Decimal") or value.name.startswith("np.")
        if exact and all(isinstance(part, str) for part in value.arguments):
            return "/".join(value.arguments)
        return f"{value.name}(...)"

    def finish(self) -> NamedGraph:
        return self.graph.finish(one_of_many=self.line is not None)


def _are_copies(data: Any) -> bool:
    """Whether these are the attributes of a multigraph's parallel edges, by their keys."""
    if not (isinstance(data, dict) and data):
        return False
    return all(k.isdecimal() and (isinstance(x, dict) or x == []) for k, x in data.items())


def is_node_link(document: dict[str, Any]) -> bool:
    keys = _inner(document).keys()
    return not keys.isdisjoint((*_EDGE_KEYS[:-1], "claim")) or keys == {"V", "E"}


def read_node_link(document: dict[str, Any], listing: Listing) -> None:
    if "claim" in document:
        raise listing.error("this is a certificate, not a graph; `bounds check` reads it")
    document = document | _inner(document)
    flags = document | (options if isinstance(options := document.get("options"), dict) else {})
    graph = listing.graph
    graph.directed = str(flags.get("directed")).lower() == "true"
    graph.multigraph = str(flags.get("multigraph", flags.get("multi"))).lower() == "true"
    keys = [key for key in _EDGE_KEYS if key in document]
    edges = document[keys[0]]
    if len(keys) > 1 or not isinstance(edges, list):
        raise listing.error(f"expected one list of edges, under {quoted(keys[0])}")
    nodes = next((document[key] for key in _NODE_KEYS if key in document), None)
    nodes = list(nodes) if isinstance(nodes, list | dict) else []
    key = _identifier(nodes)
    _declare(nodes, key, listing)
    if keys == ["adjacency"]:
        _read_adjacency(edges, listing)
        return
    triples = [_triple(edge, key, listing) for edge in edges]
    weights = document.get("weights")
    if weights is not None:
        if not isinstance(weights, list) or len(weights) != len(triples):
            raise listing.error("'weights' must list one weight for each edge")
        triples = [(u, v, {"weights": w}) for (u, v, _), w in zip(triples, weights, strict=True)]
    ends = {listing.name(end) for triple in triples for end in triple[:2]}
    by_place = dict(zip(map(str, range(len(graph.vertices))), graph.vertices, strict=True))
    if not (ends.isdisjoint(graph.vertices) and ends <= by_place.keys()):  # D3 counts its nodes.
        by_place = {}
    for u, v, data in triples:
        listing.edge(by_place.get(listing.name(u), u), by_place.get(listing.name(v), v), data)


def _inner(document: dict[str, Any]) -> dict[str, Any]:
    """The dictionary that holds the edges. NetworkX keeps other things under "graph"."""
    if not any(key in document for key in _EDGE_KEYS):
        for key in _WRAPPERS:
            if isinstance(inner := regrouped(document.get(key)), dict):
                return inner
    return document


def regrouped(items: Any) -> Any:
    """Cytoscape's one list of nodes and edges, as two. Anything else stays as it is."""
    if not isinstance(items, list) or not all(isinstance(x, dict) and "data" in x for x in items):
        return items
    nodes = [item for item in items if "source" not in _unwrapped(item)]
    edges = [item for item in items if "source" in _unwrapped(item)]
    return {"nodes": nodes, "edges": edges} if nodes and edges else items


def _unwrapped(item: dict[str, Any]) -> dict[str, Any]:
    """Cytoscape keeps each element's values under "data"."""
    return (data if isinstance(data := item.get("data"), dict) else {}) | item


def _declare(nodes: list[Any], key: str, listing: Listing) -> None:
    listing.closed = bool(nodes)
    for at, node in enumerate(nodes):
        label = None
        if isinstance(node, dict):
            values = _unwrapped(node)
            label = values.get("label", values.get("name") if key == "index" else None)
            node = values.get(key, at)
        listing.graph.vertex(listing.name(node), None, label if isinstance(label, str) else None)


def _identifier(nodes: list[Any]) -> str:
    """The key that tells the nodes apart. Without one, they go by their places."""
    records = [_unwrapped(node) for node in nodes if isinstance(node, dict)]
    names = [record["name"] for record in records if isinstance(record.get("name"), str)]
    named = "name" if names and len(set(names)) == len(names) else "index"
    return next((key for key in ("id", "key") if any(key in record for record in records)), named)


def _triple(edge: Any, key: str, listing: Listing) -> tuple[Any, Any, Any]:
    if isinstance(edge, dict):
        *ends, values = listing.record(edge)
        # Once D3 has laid a graph out, each end of a link is a copy of its node.
        u, v = (end.get(key, end) if isinstance(end, dict) else end for end in ends)
        return u, v, values
    if not isinstance(edge, list) or len(edge) not in (2, 3):
        raise listing.error("an edge must be a pair, a triple, or have a 'source' and a 'target'")
    return edge[0], edge[1], edge[2] if edge[2:] else None


def _read_adjacency(lists: list[Any], listing: Listing) -> None:
    """NetworkX's `adjacency_data`: for each node in turn, its neighbours with their `id`."""
    graph = listing.graph
    graph.lists, graph.multigraph = True, False  # Each copy is listed from both ends.
    if len(lists) != len(graph.vertices):
        raise listing.error("'adjacency' must hold one list for each of the 'nodes'")
    for u, neighbours in zip(list(graph.vertices), lists, strict=True):
        for entry in neighbours if isinstance(neighbours, list) else [None]:
            if not isinstance(entry, dict) or "id" not in entry:
                raise listing.error("each neighbour in 'adjacency' needs an 'id'")
            listing.edge(u, entry["id"], entry)
