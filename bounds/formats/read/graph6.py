"""nauty's graph6, sparse6 and digraph6: one graph to a line."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import comb, isqrt

from bounds.formats.read.builder import Builder, NamedGraph, check_size
from bounds.formats.read.origin import Origin
from bounds.formats.read.source import Line
from bounds.model.errors import InputError, quoted
from bounds.model.graphs import MAX_LISTED, Edge, Graph

_HEADER = re.compile(r">>(?:graph6|sparse6|digraph6)<<")
_KINDS = {":": "sparse6", "&": "digraph6"}
_INVALID = re.compile(r"[^?-~]")
_NOT_ZERO = re.compile(r"[^?]")
_BITS = {63 + value: f"{value:06b}" for value in range(64)}
_SET_BITS = {chr(c): [at for at, bit in enumerate(b) if bit == "1"] for c, b in _BITS.items()}


def read_graph6(lines: Iterable[Line], origin: Origin) -> Iterator[NamedGraph]:
    for number, line in lines:
        code = _HEADER.sub("", line.strip(), count=1)
        if not code or is_remark(code):
            continue
        n, body = _split(code, origin, number)
        check_size(origin, number, n)
        origin.format = kind = _KINDS.get(code[0], "graph6")
        edges = _edges(code[0], n, body, origin, number)
        if kind == "graph6" and not origin.attributes.chosen:  # Nothing can need merging.
            graph = Graph.plain(n, edges)
            yield NamedGraph(graph, tuple(range(n)), origin.place(number), (), kind, code)
            continue
        builder = Builder(origin)
        for u, v in edges:
            builder.add(u, v, None, None)
        named = builder.finish(range(n), line=number, directed=kind == "digraph6")
        yield replace(named, code=code) if kind == "sparse6" else named


def is_remark(line: str) -> bool:
    """A comment, or a progress line of nauty's that was redirected along with its graphs."""
    return line.startswith(("#", ">A ", ">Z "))


def is_graph6(line: str) -> bool:
    """Whether this line alone shows the format."""
    if _HEADER.match(line):
        return True
    try:
        _split(line, Origin(""), 0)
    except InputError:
        return False
    return True


def _split(code: str, origin: Origin, line: int) -> tuple[int, str]:
    """The number of vertices and the characters that hold the edges, once both are valid."""
    if code[0] == ";":
        raise origin.error(line, "incremental sparse6 is not read; pipe it through `copyg -s`")
    kind = _KINDS.get(code[0], "graph6")
    start = int(kind != "graph6")
    if bad := _INVALID.search(code, start):
        cause = f"invalid character {quoted(bad[0])} in {kind}, at column {bad.start() + 1}"
        raise origin.error(line, cause)
    skip = 2 if code.startswith("~~", start) else int(code.startswith("~", start))
    end = start + (1, 4, 8)[skip]  # Each ~ makes the number longer.
    if len(code) < end:
        raise origin.error(line, f"the {kind} code ends inside its number of vertices")
    n, body = int(code[start + skip : end].translate(_BITS), 2), code[end:]
    if kind != "sparse6":
        bits = comb(n, 2) if kind == "graph6" else n * n
        if len(body) != (needed := (bits + 5) // 6):
            cause = f"{kind} for {n:,} vertices has {end + needed:,} characters, not {len(code):,}"
            raise origin.error(line, cause)
        if body and (ord(body[-1]) - 63) % 2 ** (-bits % 6):
            raise origin.error(line, f"the last character of the {kind} code has stray bits set")
    return n, body


def _edges(prefix: str, n: int, body: str, origin: Origin, line: int) -> Iterator[Edge]:
    # Every character but "?" adds to an edge, so a huge graph shows before it is decoded.
    if len(body) - body.count("?") > (8 if prefix == ":" else 2) * MAX_LISTED:
        raise origin.error(line, f"past the limit of {MAX_LISTED:,} edges")
    if prefix == ":":
        return _sparse_edges(n, body)
    if prefix == "&":
        return (divmod(position, n) for position in _ones(body))
    if len(body) > MAX_LISTED // 6:
        check_size(origin, line, n, sum(body.count(c) * len(s) for c, s in _SET_BITS.items()))
    return map(_pair_at, _ones(body))


def _ones(body: str) -> Iterator[int]:
    for match in _NOT_ZERO.finditer(body):
        for offset in _SET_BITS[match[0]]:
            yield 6 * match.start() + offset


def _pair_at(position: int) -> Edge:
    """The pair at this place in the order 01, 02, 12, 03, 13, 23, ..."""
    v = (1 + isqrt(1 + 8 * position)) // 2
    return position - comb(v, 2), v


def _sparse_edges(n: int, body: str) -> Iterator[Edge]:
    width = max(n - 1, 0).bit_length()
    v = held = bits = 0
    for character in body:
        held, bits = held << 6 | ord(character) - 63, bits + 6
        while bits > width:
            bits -= width + 1
            item, held = divmod(held, 1 << bits)
            step, u = divmod(item, 1 << width)
            v += step
            if u >= n or v >= n:  # The padding.
                return
            if u > v:
                v = u
            else:
                yield u, v
