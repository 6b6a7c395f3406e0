"""Graphviz DOT, with subgraphs, default attributes, ports and strict graphs.

pydot's parser takes milliseconds for each edge, doubles that with each nested subgraph, and
passes over text that follows a graph, so it serves only as the tests' writer.
"""

import re
from collections import ChainMap
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product

from bounds.formats.read.builder import NamedGraph, check_size
from bounds.formats.read.declared import MAX_DEPTH, Declarations, finish_all
from bounds.formats.read.origin import Origin
from bounds.formats.read.tokens import Cursor, Token
from bounds.model.errors import quoted

_TOKEN = re.compile(
    r"""(?P<skip>\s+|//[^\n]*|\#[^\n]*|/\*.*?\*/)
    |"(?P<string>(?:[^"\\]|\\.)*+)"
    |(?P<word>-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?!\w)|(?:\w|[^\x00-\x7f])+)
    |(?P<mark>--|->|/\*|.)""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_LOOKS = re.compile(r"pos|\w*lp|\w*(?:size|color|port|url)|label(?:angle|distance)", re.IGNORECASE)

Values = dict[str, str]


@dataclass
class _Subgraph:
    """Its name holds only within its parent, where it may be opened again with all that it had."""

    defaults: ChainMap[str, str]  # For edges: its own, and then those of the graphs around it.
    members: dict[str, None] = field(default_factory=dict)
    children: dict[str, "_Subgraph"] = field(default_factory=dict)


def read_dot(text: str, origin: Origin) -> Iterator[NamedGraph]:
    parser = _Parser(_tokens(text, origin), origin)
    graphs = []
    while parser.kind != "end":
        graphs.append(parser.graph())
    return iter(finish_all(graphs))


def _tokens(text: str, origin: Origin) -> Iterator[Token]:
    at, line = 0, 1
    while match := _TOKEN.match(text, at):
        kind, end = match.lastgroup, match.end()
        if kind == "string":
            yield "name", match[kind].replace("\\\n", "").replace('\\"', '"'), line
        elif kind == "word":
            keyword = match[0].lower()
            yield keyword if keyword in _KEYWORDS else "name", match[0], line
        elif match[0] == "<":
            end = _end_of_html(text, at, origin, line)
            yield "name", text[at + 1 : end - 1], line
        elif match[0] in ('"', "/*"):
            raise origin.error(line, f"{quoted(match[0])} is never closed")
        elif kind == "mark":
            yield match[0], match[0], line
        at, line = end, line + text.count("\n", at, end)
    yield "end", "", line


def _end_of_html(text: str, start: int, origin: Origin, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise origin.error(line, "'<' is never closed")


class _Parser(Cursor):
    in_commas = False

    def graph(self) -> Declarations:
        self.declared = Declarations(self.origin, self.line)
        self.strict = self.take("strict")
        self.declared.directed = self.take("digraph")
        if not self.declared.directed:
            self._expect("graph")
        self._optional_name()
        self.edges: dict[object, tuple[str, str, Values, int]] = {}
        self.listed = 0
        self._block(_Subgraph(ChainMap()), 1)
        self.take(";")
        for u, v, values, line in self.edges.values():
            given = {name: value for name, value in values.items() if value}  # "" is unset.
            self.declared.edge(u, v, self.origin.attributes.weight(given), line)
        return self.declared

    def _block(self, scope: _Subgraph, depth: int) -> None:
        """Reads `{ statements }`."""
        if depth > MAX_DEPTH:
            raise self.origin.error(self.line, f"past the limit of {MAX_DEPTH} subgraphs deep")
        self._expect("{")
        while not self.take("}"):
            if self.take("edge"):
                scope.defaults.update(self._values())
            elif self.take("node") or self.take("graph"):
                self._values()
            elif not (self.take(";") or self.take(",")):
                self._statement(scope, depth)

    def _statement(self, scope: _Subgraph, depth: int) -> None:
        line = self.line
        groups = [self._group(scope, depth)]
        while self.take("--") or self.take("->"):
            if len(groups) > 1 and self.in_commas:  # Graphviz would join a and d to both b and c.
                raise self.origin.error(line, "'a -- b, c -- d' is ambiguous; write ; or {b c}")
            groups.append(self._group(scope, depth))
        values, defaults = self._values(), dict(scope.defaults)
        for sources, targets in pairwise(groups):
            self.listed += len(sources) * len(targets)
            check_size(self.origin, line, 0, self.listed // 2)
            for u, v in product(sources, targets):
                self._edge(u, v, defaults, values, line)
        if len(groups) == len(groups[0]) == 1 and "label" in values:
            self.declared.vertices[next(iter(groups[0]))] = values["label"]
        scope.members.update((name, None) for group in groups for name in group)

    def _edge(self, u: str, v: str, defaults: Values, values: Values, line: int) -> None:
        # An edge is stated again, not doubled, in a strict graph or under the same key.
        ends = (u, v) if self.declared.directed else frozenset((u, v))
        key = ends if self.strict else (ends, values["key"]) if "key" in values else len(self.edges)
        if "key" in values and not self.strict:
            self.declared.multigraph = True
        *_, earlier, _ = self.edges.get(key, (u, v, defaults, line))
        self.edges[key] = (u, v, earlier | values if values else earlier, line)

    def _group(self, scope: _Subgraph, depth: int) -> Collection[str]:
        """The vertices at one end of an edge: a subgraph, or names between commas."""
        if self.take("subgraph") or self.kind == "{":
            name = self._optional_name()
            inner = _Subgraph(scope.defaults.new_child())
            if name is not None:
                inner = scope.children.setdefault(name, inner)
            if name is None or self.kind == "{":
                self._block(inner, depth + 1)
            self.in_commas = False
            return inner.members
        names = [self._name()]
        if self.take("="):  # An attribute of the graph.
            self._name()
            return []
        while True:
            while self.take(":"):  # A port.
                self._name()
            self.declared.mention(names[-1], self.line)
            if not (self.take(",") and self.kind == "name"):
                self.in_commas = len(names) > 1
                return names
            names.append(self._name())

    def _values(self) -> Values:
        values = {}
        while self.take("["):
            while not self.take("]"):
                name = self._name()
                value = self._name() if self.take("=") else "true"
                if not _LOOKS.fullmatch(name) or self.origin.attributes.is_weight(name):
                    values[name] = value
                if not self.take(","):
                    self.take(";")
        return values

    def _optional_name(self) -> str | None:
        return self._name() if self.kind == "name" else None

    def _name(self) -> str:
        pieces = [self._expect("name")]
        while self.take("+"):
            pieces.append(self._expect("name"))
        return "".join(pieces)

    def _expect(self, kind: str) -> str:
        text = self.text
        if not self.take(kind):
            raise self.unexpected(f"{'a name' if kind == 'name' else quoted(kind)} in DOT")
        return text
