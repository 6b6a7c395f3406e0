"""Dialects that group their lines: TGF, Rome, LGL, and NetworkX's multiline lists."""

import re
from itertools import islice

from bounds.formats.read.bare.adjacency import BY_NETWORKX
from bounds.formats.read.bare.cells import is_comment, is_number, part_attributes
from bounds.formats.read.bare.text import Fit, Text
from bounds.formats.read.builder import NamedGraph
from bounds.formats.read.declared import Declarations
from bounds.formats.read.source import Line, lines_of

_EDGES_MARK = re.compile(r"(?im)^[ \t]*+(?:#|[#\[]?[ \t]*+(?:edges|arcs|links)\]?:?)[ \t]*+$")
_NODES_MARK = re.compile(r"(?i)\[?(?:nodes|vertices)\]?:?")
_LGL_HEAD = re.compile(r"#[ \t]*([^\s#]\S*)")
_COUNTED_HEAD = re.compile(r"(.*[^\s,;|])[\s,;|]+(\d{1,9})")


def read_tgf(text: Text) -> list[NamedGraph]:
    """Lines `id label`, a line `#`, then lines `id id label`."""
    origin, (nodes, edges) = text.origin, _sections(text)
    text.claim(_tgf_fit(*([line.split(maxsplit=2) for _, line in x] for x in (nodes, edges))))
    graph = Declarations(origin)
    for number, line in nodes:
        name, *label = line.split(maxsplit=1)
        graph.vertex(name, number, *label)
    for number, line in edges:
        if len(words := line.split(maxsplit=2)) < 2:
            raise origin.expected(number, "an edge with two vertices", line)
        weight = origin.attributes.weight({"label": words[2]} if words[2:] else {})
        graph.edge(words[0], words[1], weight, number)
    return [graph.finish()]


def _tgf_fit(nodes: list[list[str]], edges: list[list[str]]) -> Fit:
    """Edges, with a remark between two groups of them, can look much like labelled vertices."""
    ids = {words[0] for words in nodes}
    ends = [name for words in edges for name in words[:2]]
    if not ends or len(ids) < len(nodes) or 10 * sum(name in ids for name in ends) < 9 * len(ends):
        return Fit.NONE
    labels = [" ".join(words[1:]) for words in nodes if words[1:] and words[1] != words[0]]
    if 2 * len(labels) <= len(nodes):
        return Fit.CONFIRMED
    firsts = [label.split()[0] for label in labels]
    repeated = len(set(labels)) < len(labels)
    if ids.issuperset(firsts) or (repeated and len(ids) < 4 and not any(map(is_number, ids))):
        return Fit.POSSIBLE if ids.issuperset(ends) else Fit.NONE
    like_ends = all(map(is_number, firsts)) or 2 * len(ids.intersection(firsts)) > len(firsts)
    return Fit.PLAIN if repeated or like_ends else Fit.CONFIRMED


def _sections(text: Text) -> tuple[list[Line], list[Line]]:
    """The lines of vertices, and those of edges."""
    sections: tuple[list[Line], list[Line]] = [], []
    in_edges = False
    marked = _EDGES_MARK.search(text.content)
    for number, line in lines_of(text.content if marked else "", text.origin):
        if _EDGES_MARK.fullmatch(line := line.strip()):
            in_edges |= bool(sections[0])
        elif not (is_comment(line) or _NODES_MARK.fullmatch(line)):
            sections[in_edges].append((number, line))
    if not in_edges:
        raise text.origin.error(None, "no line # parts the vertices from the edges")
    return sections


def read_rome(text: Text) -> list[NamedGraph]:
    """Lines `vertex 0`, a line `#`, then lines `edge 0 source target`."""
    nodes, edges = _sections(text)
    border = " ".join(" ".join(line for _, line in nodes[-1:] + edges[:1]).split())
    text.claim(Fit.CONFIRMED if re.match(r"\d+ 0 \d+ 0 \d+ \d", border) else Fit.NONE)
    graph = Declarations(text.origin)
    for number, line in nodes:
        graph.vertex(line.split()[0], number)
    for number, line in edges:
        if len(words := line.split()) != 4:
            raise text.origin.expected(number, "an edge such as '1 0 6 3'", line)
        graph.edge(words[2], words[3], None, number)
    return [graph.finish()]


def read_lgl(text: Text) -> list[NamedGraph]:
    """A line `# vertex`, then a line `neighbour weight` for each of its edges."""
    graph, head = Declarations(text.origin), None
    heads: set[str] = set()
    weights: dict[tuple[str, str], str] = {}
    for number, line in lines_of(text.content, text.origin):
        name, *weight = line.split()
        if match := _LGL_HEAD.fullmatch(line.strip()):
            heads.add(head := match[1])
            graph.mention(head, number)
            continue
        if head is None or len(weight) > 1:
            raise text.origin.expected(number, "'# vertex' or 'neighbour weight' in LGL", line)
        odd = name == head or (head, name) in weights or re.search("^[#%]|^//|[,;|]", name)
        if odd or not all(map(is_number, weight)):
            text.claim(Fit.NONE)
        weights[head, name] = "".join(weight)
        graph.mention(name, number)
        graph.edge(head, name, weight[0] if weight else None, number)
    names = {name for _, name in weights}
    if names and len(heads) > 1 and (heads & names or not any(weights.values())):
        text.claim(Fit.CONFIRMED)
    elif {*map(is_number, heads)} != {*map(is_number, names)} or not names:
        text.claim(Fit.NONE)
    else:
        like_vertices = len(heads) == 1 and all(map(str.isdecimal, weights.values()))
        text.claim(Fit.POSSIBLE if like_vertices else Fit.PLAIN)
    return [graph.finish()]


def read_multiline(text: Text) -> list[NamedGraph]:
    """NetworkX's lines `vertex count`, each above that many lines `neighbour {attributes}`."""
    origin, lines = text.origin, text.lines()
    graph = Declarations(origin, lists=True)
    edges: list[tuple[str, str, dict[str, str], int]] = []
    for number, line in lines:
        if not (head := _COUNTED_HEAD.fullmatch(line.strip())):
            raise origin.expected(number, "a vertex and its degree", line)
        graph.vertex(head[1], number)
        if len(entries := list(islice(lines, int(head[2])))) < int(head[2]):
            raise origin.error(number, "neighbours are missing; is the file cut short?")
        for at, entry in entries:
            name, attributes = part_attributes(entry)
            edges.append((head[1], name.strip(), attributes, at))
    spaced = any(v not in graph.vertices and re.search(r"[\s,;|]", v) for _, v, *_ in edges)
    fits = len(graph.vertices) > 1 and not spaced and (edges or BY_NETWORKX.match(text.content))
    text.claim(Fit.CONFIRMED if fits else Fit.NONE)
    for u, v, attributes, at in edges:
        graph.mention(v, at)
        graph.edge(u, v, origin.attributes.weight(attributes), at)
    return [graph.finish()]
