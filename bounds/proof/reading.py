"""Reads a certificate's JSON strictly: any field that is missing, extra or mistyped is an error."""

import json
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import lru_cache
from typing import Any, NoReturn, TypeVar

from bounds.model.drawing import Drawing
from bounds.model.errors import (
    BoundsError,
    CertificateError,
    DataError,
    InputError,
    LimitError,
    UncheckedError,
    quoted,
)
from bounds.model.facts import Fact, Subject
from bounds.model.graphs import ONE, AnyGraph, Graph, parse_family
from bounds.model.law_text import parse_law
from bounds.model.laws import UNIT
from bounds.model.numbers import parse_rational
from bounds.proof.certificate import FORMAT, Proof, Step
from bounds.theorems.registry import RULES
from bounds.theorems.rule import Kind, Rule

T = TypeVar("T")

MAX_BYTES = 500_000_000
MAX_DIGITS = 200_000

_FACT = ("graph", "weights", "dependent", "lower", "upper")


def parse_json(text: str | bytes) -> object:
    """JSON without repeated keys, which two readers could take in two ways."""
    if len(text) > MAX_BYTES:
        raise InputError(f"a certificate may have at most {MAX_BYTES:,} bytes")
    try:
        return json.loads(
            text.removeprefix("\ufeff") if isinstance(text, str) else text,
            object_pairs_hook=_unique_keys,
            parse_int=lambda digits: int(digits) if len(digits) < 20 else _not_a_count(digits),
            parse_float=_not_a_count,
            parse_constant=_not_a_count,
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"not a certificate: broken or cut-off JSON at {place}") from None
    except UnicodeDecodeError as error:
        raise InputError(f"not a certificate: byte {error.start} is not text") from None
    except RecursionError:
        raise InputError("not a certificate: the JSON is nested too deeply") from None


def _unique_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    record: dict[str, object] = {}
    for key, value in pairs:
        if key in record:
            raise InputError(f"not a certificate: the key {quoted(key)} is repeated")
        record[key] = value
    return record


def _not_a_count(text: str) -> tuple[str]:
    """No field takes a float or a long bare integer: leave a value that its field will refuse."""
    return (text,)


@contextmanager
def blamed_on(place: str) -> Iterator[None]:
    try:
        yield
    except (LimitError, DataError, UncheckedError) as error:
        raise UncheckedError(f"{place}: {error}") from None
    except BoundsError as error:
        raise CertificateError(f"{place}: {error}") from None


def read_proof(document: object) -> Proof:
    with blamed_on("certificate"):
        version = _typed(document, dict, "a JSON object").get("format")
        if type(version) is not int or version != FORMAT:
            _refuse(f"format {FORMAT}; this format is unknown")
        top = _record(document, "format", "claim", "steps")
        steps = _typed(top["steps"], list, "a list of steps")
    with blamed_on("claim"):
        record = _record(top["claim"], *_FACT, "conditional", optional=("labels",))
        claim = _fact(record, None)
        conditional = _typed(record["conditional"], bool, "true or false as conditional")
        labels = _each(record["labels"], _name) if "labels" in record else None
        if labels is not None and len(labels) != claim.subject.graph.n:
            _refuse("one label for each vertex")
    graph = claim.subject.graph
    read = tuple(_step(step, place, graph) for place, step in enumerate(steps, 1))
    return Proof(claim, conditional, read, labels)


def _step(document: object, place: int, claimed: AnyGraph) -> Step:
    with blamed_on(f"step number {place}"):
        name = _name(_typed(document, dict, "a JSON object").get("name"))
        if not re.fullmatch("[A-Za-z][A-Za-z0-9]{0,39}", name):
            _refuse("a name of at most 40 letters and digits, such as s1")
    with blamed_on(f"step {name}"):
        record = _record(document, "name", "rule", *_FACT, "premises", "parameters")
        rule = RULES.get(_name(record["rule"]))
        if rule is None:
            raise CertificateError(f"unknown rule {quoted(record['rule'])}")
    with blamed_on(f"step {name} ({rule.name})"):
        parameters = read_parameters(rule, record["parameters"])
        premises = _each(record["premises"], _name)
        return Step(name, rule, _fact(record, claimed), premises, parameters)


def read_parameters(rule: Rule, document: object) -> dict[str, object]:
    given = _record(document, *rule.parameters, optional=rule.optional)
    kinds = {key: kind for key, kind in rule.parameters.items() if key in given}
    return {key: _READERS[kind](given[key]) for key, kind in kinds.items()}


def _fact(record: dict[str, Any], claimed: AnyGraph | None) -> Fact:
    graph = claimed if claimed and record["graph"] == "claim" else _graph(record["graph"])
    weights = _name(record["weights"])
    law = UNIT if weights == "given" else parse_law(_written_out(weights), MAX_DIGITS)
    dependent = _typed(record["dependent"], bool, "true or false as dependent")
    upper = None if record["upper"] is None else _number(record["upper"])
    return Fact(Subject(graph, law, dependent), _number(record["lower"]), upper)


def _graph(value: object) -> AnyGraph:
    if isinstance(value, str):
        return parse_family(value) or _refuse(f"a graph, not {quoted(value)}")
    record = _record(value, "vertices", "edges")
    rows = _each(record["edges"], lambda row: _sized(row, 3, "edges of the form [u, v, weight]"))
    edges = tuple((_count(u), _count(v)) for u, v, _ in rows)
    return Graph(_count(record["vertices"]), edges, tuple(_number(w) for _, _, w in rows))


def _drawing(value: object) -> Drawing:
    record = _record(value, "rotations", "crossings", "routes")
    pairs = _each(record["crossings"], lambda row: _sized(row, 2, "crossings of two edges"))
    crossings = tuple((_count(e), _count(f)) for e, f in pairs)
    return Drawing(_each(record["rotations"], _counts), crossings, _each(record["routes"], _counts))


def _refuse(wanted: str) -> NoReturn:
    raise CertificateError(f"expected {wanted}")


def _typed(value: object, kind: type[T], wanted: str) -> T:
    return value if isinstance(value, kind) else _refuse(wanted)


def _record(value: object, *keys: str, optional: tuple[str, ...] = ()) -> dict[str, Any]:
    record: dict[str, Any] = _typed(value, dict, "a JSON object")
    for key in keys:
        if key not in record and key not in optional:
            _refuse(f"the field {key!r}")
    for key in record:
        if key not in keys and key not in optional:
            _refuse(f"no field {quoted(key)}")
    return record


def _each(value: object, read: Callable[[object], T]) -> tuple[T, ...]:
    return tuple(map(read, _typed(value, list, "a list")))


def _sized(value: object, size: int, wanted: str) -> list[object]:
    return value if isinstance(value, list) and len(value) == size else _refuse(wanted)


def _name(value: object) -> str:
    return _typed(value, str, "a string")


def _count(value: object) -> int:
    return value if type(value) is int and 0 <= value < 10**19 else _refuse("a whole number")


def _counts(value: object) -> tuple[int, ...]:
    return _each(value, _count)


def _number(value: object) -> Fraction:
    return _rational(_typed(value, str, 'an exact number as a string, such as "1/3"'))


@lru_cache(maxsize=256)
def _rational(text: str) -> Fraction:
    return ONE if text == "1" else parse_rational(_written_out(text), "number", MAX_DIGITS)


def _written_out(text: str) -> str:
    """An exponent would let a few bytes stand for a number that takes minutes to work with."""
    return _refuse("numbers without exponents") if re.search(r"[\d.][eE]", text) else text


_READERS: dict[Kind, Callable[[object], object]] = {
    Kind.NUMBER: _number,
    Kind.NUMBERS: lambda value: _each(value, _number),
    Kind.COUNT: _count,
    Kind.NAME: _name,
    Kind.VERTICES: _counts,
    Kind.VERTEX_LISTS: lambda value: _each(value, _counts),
    Kind.DRAWING: _drawing,
}
