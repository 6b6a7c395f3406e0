"""Parses the nested brackets of JSON, Python, Sage and Mathematica. Nothing is evaluated.

Names and numbers both come out as text, so that a weight keeps all its digits.
"""

import json
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from bounds.formats.read.declared import MAX_DEPTH
from bounds.formats.read.origin import Origin
from bounds.formats.read.tokens import Cursor, Token
from bounds.model.errors import InputError, quoted

_TOKEN = re.compile(
    r"""(?P<skip>\s+|(?:\#|//|%|```)[^\n]*|\(\*.*?\*\))
    |(?P<string>r?(?:"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'))
    |(?P<undirected><->|--|↔|\\\[UndirectedEdge\]|\uf3d4|\uf120)
    |(?P<directed>->|=>|→|\\\[(?:DirectedEdge|Rule)\]|\uf3d5|\uf522)
    |(?P<word>(?:(?<![\w.])[+-])?(?:[\w.`$/]|(?<=\d[eE])[+-]|(?<=\d\.[eE])[+-]|\*\^-?)++)
    |(?P<mark>:=|.)""",
    re.VERBOSE | re.DOTALL,
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_CONSTANTS = {"None": None, "null": None, "Null": None}


class Call(NamedTuple):
    """`name(arguments)` or `name[arguments]`."""

    name: str
    arguments: list[Any]


class Link(NamedTuple):
    """Two values with a mark between them: "undirected", "directed", ":" or "="."""

    mark: str
    left: Any
    right: Any


class Parenthesised(list[Any]):
    """A tuple. Square brackets and braces give plain lists, and braces with colons dictionaries."""


def parse_brackets(text: str, origin: Origin) -> list[tuple[int, Any]]:
    """The values at the top of the text, each with its line."""
    with suppress(json.JSONDecodeError, RecursionError):
        unique = partial(_unique, origin=origin)
        as_text: dict[str, Any] = dict.fromkeys(("parse_int", "parse_float", "parse_constant"), str)
        return [(1, json.loads(text, object_pairs_hook=unique, **as_text))]
    parser = _Parser(_tokens(text), origin)
    values = []
    while parser.kind != "end":
        values.append((parser.line, parser.value(1)))
        while parser.take(",") or parser.take(";") or parser.take("."):
            pass
    return values


def spelled(value: Any, depth: int = 0) -> str:
    """A vertex's name. Brackets of all kinds are one, as JSON turns a tuple into a list."""
    if depth > MAX_DEPTH or isinstance(value, dict | Link):
        raise InputError("expected the name of a vertex, not a dictionary, rule or deep nest")
    if isinstance(value, Call):
        inside = ", ".join(spelled(part, depth + 1) for part in value.arguments)
        return inside if value.name.startswith(("np.", "numpy.")) else f"{value.name}({inside})"
    if isinstance(value, list):
        return f"({', '.join(spelled(part, depth + 1) for part in value)})"
    return unicodedata.normalize("NFC", str(value))


def _unique(pairs: list[tuple[str, Any]], origin: Origin) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, value in pairs:
        key = unicodedata.normalize("NFC", key)
        if key in values:
            raise origin.error(None, f"the key {quoted(key)} comes twice in one dictionary")
        values[key] = value
    return values


def _tokens(text: str) -> Iterator[Token]:
    line = 1
    for match in _TOKEN.finditer(text):
        kind = match.lastgroup or ""
        if kind == "skip":
            line += match[0].count("\n")
        elif kind == "mark" or match[0] == ".":
            yield "=" if match[0] == ":=" else match[0], match[0], line
        else:
            yield kind, match[0], line
    yield "end", "", line


class _Parser(Cursor):
    def value(self, depth: int) -> Any:
        if depth > MAX_DEPTH:
            raise self.origin.error(self.line, f"past the limit of {MAX_DEPTH} nested brackets")
        left = self._operand(depth)
        if self.take("undirected"):  # It binds more tightly than a rule's arrow.
            left = Link("undirected", left, self._operand(depth))
        mark = self.kind
        if mark in ("directed", ":", "=") and self.take(mark):
            return Link(mark, left, self.value(depth + 1))
        return left

    def _operand(self, depth: int) -> Any:
        kind, text, line = self.kind, self.text, self.line
        if self.take("string"):
            return _unquoted(text)
        if self.take("word"):
            if self.kind in ("(", "[") and self.line == line and text[0].isidentifier():
                return self._items(depth) if text == "List" else Call(text, self._items(depth))
            return _CONSTANTS.get(text, text)
        if kind not in _CLOSERS:
            raise self.unexpected("a name, a number or an opening bracket")
        items = self._items(depth)
        if kind == "{" and items and all(isinstance(x, Link) and x.mark == ":" for x in items):
            return _unique([(self._key(x.left, line), x.right) for x in items], self.origin)
        return Parenthesised(items) if kind == "(" else items

    def _key(self, value: Any, line: int) -> str:
        try:
            return spelled(value)
        except InputError as error:
            raise self.origin.error(line, str(error)) from None

    def _items(self, depth: int) -> list[Any]:
        closer, commas = _CLOSERS[self.kind], 0
        items: list[Any] = []
        self.take(self.kind)
        while not self.take(closer):
            # NumPy prints its arrays without any commas.
            if commas < len(items) and (commas or self.kind not in ("word", "string", *_CLOSERS)):
                raise self.unexpected(f"a comma or {quoted(closer)}")
            items.append(self.value(depth + 1))
            if self.kind == "," and commas < len(items) - 1:
                raise self.origin.error(self.line, "a comma is missing, or quotes around a name")
            commas += self.take(",")
        return items


def _unquoted(string: str) -> str:
    if string[0] == "r":
        return string[2:-1]
    if "\\" in string and string[0] == '"':
        with suppress(json.JSONDecodeError):
            return str(json.loads(string))
    return re.sub(r"""\\([\\'"])""", r"\1", string[1:-1])
