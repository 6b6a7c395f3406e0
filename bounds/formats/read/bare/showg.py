"""What nauty's showg and listg print: lists, edges or rows of bits, after each graph's order."""

import re
from collections.abc import Iterator

from bounds.formats.read.bare.text import Fit, Text
from bounds.formats.read.builder import Builder, NamedGraph, check_size
from bounds.model.graphs import Edge

CAPTION = re.compile(r"Graph \d+, order (\d{1,9})\.|!Graph \d+\.|n=(\d{1,9}) \$=\d+ d?g")

_END = (0, "")
_SIZE = re.compile(r"(\d{1,9})(?: (\d{1,9}))?")
_NUMBERS = re.compile(r"[\d\s]*+", re.ASCII)
_LIST = re.compile(r"(\d+) ?:([\d\s]*+)[;.]", re.ASCII)


def read_showg(text: Text) -> list[NamedGraph]:
    blocks: list[tuple[int, list[Edge]]] = []
    graphs = []
    parser = _Parser(text)
    for line, n, arcs in parser.blocks():
        ends = {end for arc in arcs for end in arc}
        base = int(n in ends)  # `showg -o1` counts the vertices from 1.
        if ends and not base <= min(ends) <= max(ends) < n + base:
            raise text.origin.error(line, f"vertex {max(ends)} is past the order, {n}")
        check_size(text.origin, line, n)
        builder = Builder(text.origin)
        for u, v in arcs:
            builder.add(u - base, v - base, None, None)
        place = line if blocks or parser.ahead[1] else None
        blocks.append((n, arcs))
        graphs.append(builder.finish(range(base, n + base), line=place, lists=True))
    text.claim(Fit.CONFIRMED if blocks and _are_telling(blocks, text) else Fit.NONE)
    return graphs


def _are_telling(blocks: list[tuple[int, list[Edge]]], text: Text) -> bool:
    """`showg -q` has numbers in place of captions, and `n m` could be an edge too."""
    if len(next(text.lines())[1].split()) == 1:
        return blocks[0][0] > 1 and any(n > 2 for n, _ in blocks)
    several = len(blocks) > 1 and all(len(arcs) > 2 for *_, arcs in blocks)
    in_order = all(arcs == sorted(arcs) for *_, arcs in blocks)
    return in_order and (several or re.search(r"\d \d++  \d++ \d", text.content) is not None)


class _Parser:
    def __init__(self, text: Text) -> None:
        self.origin = text.origin
        self.source = ((number, line.strip()) for number, line in text.lines())
        self.ahead = next(self.source, _END)
        self.line = 1

    def blocks(self) -> Iterator[tuple[int, int, list[Edge]]]:
        """Each graph's line, order and arcs."""
        while self.ahead[1]:
            opening = self._next()
            line, caption = self.line, CAPTION.fullmatch(opening)
            if opening == "$$" or (caption and caption.lastindex is None):
                continue
            if (size := _SIZE.fullmatch(opening)) and size[2]:
                n, arcs = int(size[1]), self._edges(int(size[2]))
            elif order := caption or size:
                check_size(self.origin, line, n := int(order[1] or order[2]))
                arcs = self._body(n)
            else:
                raise self.origin.expected(self.line, "a line such as 'Graph 1, order 5.'", opening)
            yield line, n, arcs

    def _body(self, n: int) -> list[Edge]:
        first = self.ahead[1]
        if ":" in first:
            return self._lists(n)
        if (size := _SIZE.fullmatch(first)) and size[2] and int(size[1]) == n:
            self._next()
            return self._edges(int(size[2]))
        if n < 2 and (n, first) != (1, "0"):
            return []
        triangle = len("".join(first.split())) == n - 1
        arcs = []
        for u in range(n - triangle):
            start, row = (u + 1) * triangle, self._next()
            bits = row.split() if " " in row else row
            if len(bits) != n - start or not set(bits) <= {"0", "1"}:
                raise self.origin.expected(self.line, f"{n - start} entries, each 0 or 1", row)
            arcs += [(u, v) for v, bit in enumerate(bits, start) if bit == "1"]
            check_size(self.origin, self.line, 0, len(arcs) // 2)
        return arcs

    def _lists(self, n: int) -> list[Edge]:
        arcs: list[Edge] = []
        for _ in range(n):
            row = self._next()
            while not row.endswith((";", ".")) and ":" not in (self.ahead[1] or ":"):
                row += " " + self._next()
            if not (match := _LIST.fullmatch(row)):
                raise self.origin.expected(self.line, "a list such as '0 : 1 2;'", row)
            head, *neighbours = self._numbers(f"{match[1]} {match[2]}")
            arcs += [(head, v) for v in neighbours]
            if row.endswith("."):  # dreadnaut may leave out the last vertices.
                break
        return arcs

    def _edges(self, m: int) -> list[Edge]:
        check_size(self.origin, self.line, 0, m // 2)
        ends: list[int] = []
        while len(ends) < 2 * m:
            ends += self._numbers(row := self._next())
            if len(ends) % 2 or len(ends) > 2 * m:
                raise self.origin.expected(self.line, f"{m:,} pairs of vertices in all", row)
        return list(zip(ends[::2], ends[1::2], strict=True))

    def _numbers(self, row: str) -> list[int]:
        if not _NUMBERS.fullmatch(row) or re.search(r"\d{10}", row):
            raise self.origin.expected(self.line, "numbers of vertices", row)
        return [*map(int, row.split())]

    def _next(self) -> str:
        if self.ahead is _END:
            raise self.origin.error(self.line, "the graph ends early; is the file cut short?")
        self.line, text = self.ahead
        self.ahead = next(self.source, _END)
        return text
