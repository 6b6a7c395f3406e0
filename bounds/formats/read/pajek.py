"""Pajek networks: sections that open with a star, over vertices numbered from 1."""

import re
from collections.abc import Iterator
from itertools import pairwise

from bounds.formats.read.bare.cells import is_number
from bounds.formats.read.builder import NamedGraph, check_size, vertex_number, whole_number
from bounds.formats.read.declared import Declarations, finish_all
from bounds.formats.read.origin import Origin
from bounds.formats.read.source import lines_of
from bounds.model.errors import quoted

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_OTHER_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_DRAWING_NUMBERS = {"w", "s", "ap", "lp", "lr", "lphi", "la", "fos", "a1", "a2", "k1", "k2"}


def read_pajek(text: str, origin: Origin) -> Iterator[NamedGraph]:
    networks: list[_Network] = []
    section = ""
    # A project may open with notes.
    skipping = re.match(r"(?i)(?:[ \t]*+(?:[^*\s].*+)?\n)*+\s*\*network\b", text) is not None
    for line, content in lines_of(text, origin):
        if content.lstrip().startswith(("%", "#")):
            continue
        words = [bare or in_quotes for in_quotes, bare in _WORD.findall(content)]
        starred = content.lstrip().startswith("*")
        section = words[0].lower() if starred else section
        if starred and section in (*_OTHER_DATA, "*network", *_EDGE_SECTIONS):
            skipping = section in _OTHER_DATA  # Those have a *Vertices line of their own.
        elif starred and section != "*vertices":
            raise origin.error(line, f"the Pajek section {quoted(words[0])} is not read")
        if skipping or (starred and section == "*network"):
            continue
        if starred and section == "*vertices":
            networks.append(_Network(origin, words[1:], line))
        elif not networks:
            raise origin.error(line, "expected a Pajek line such as '*Vertices 10' before this")
        elif starred:
            networks[-1].open(section, line)
        else:
            networks[-1].record(section, words, line)
    for network in networks:
        network.check_matrix()
    return iter(finish_all([network.graph for network in networks]))


class _Network:
    def __init__(self, origin: Origin, sizes: list[str], line: int) -> None:
        self.origin = origin
        self.n = whole_number(origin, line, sizes[0] if sizes else "")
        check_size(origin, line, self.n)
        # The matrix of a two-mode network has the first mode down the side, the rest on top.
        self.first_mode = whole_number(origin, line, sizes[1]) if sizes[1:] else 0
        self.graph = Declarations(origin, line)
        self.graph.vertices = dict.fromkeys(map(str, range(1, self.n + 1)))
        self.rows_due: list[int] = []
        self.matrix_line = line

    def open(self, section: str, line: int) -> None:
        self.check_matrix()
        if section == "*matrix":
            self.rows_due = [*range(self.first_mode or self.n, 0, -1)]
            self.matrix_line = line
        self.graph.lists |= section in ("*matrix", "*edgeslist")

    def check_matrix(self) -> None:
        if self.rows_due:
            raise self.origin.error(self.matrix_line, "the matrix lacks rows; is it cut short?")

    def record(self, section: str, words: list[str], line: int) -> None:
        self.graph.directed |= section.startswith("*arcs")
        if section == "*matrix":
            self._matrix_row(words, line)
        elif section == "*vertices":
            self.graph.vertices[self._vertex(words[0], line)] = words[1] if words[1:] else None
        elif section.endswith("list"):
            for word in words[1:]:
                self.graph.edge(self._vertex(words[0], line), self._vertex(word, line), None, line)
        elif section in _EDGE_SECTIONS and len(words) > 1:
            ends = (self._vertex(word, line) for word in words[:2])
            self.graph.edge(next(ends), next(ends), self._weight(words[2:]), line)
        else:
            raise self.origin.expected(line, "an edge", " ".join(words))

    def _weight(self, words: list[str]) -> str | None:
        """After the ends come the weight, if any, and then pairs of a name and a value."""
        values = {}
        if words and (len(words) % 2 or is_number(words[0])):
            values["weight"], *words = words
        pairs = list(pairwise(words))[::2]
        values |= {name: value for name, value in pairs if name not in _DRAWING_NUMBERS}
        return self.origin.attributes.weight(values)

    def _matrix_row(self, words: list[str], line: int) -> None:
        if not self.rows_due or len(words) != self.n - self.first_mode:
            raise self.origin.error(line, "this row does not fit the size after *Vertices")
        row = str(self.rows_due.pop())
        for column, entry in enumerate(words, self.first_mode + 1):
            if entry.strip("0."):
                self.graph.edge(row, str(column), entry, line)

    def _vertex(self, word: str, line: int) -> str:
        return str(vertex_number(self.origin, line, word, self.n))
