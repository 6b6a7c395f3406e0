"""Writes derivations out as a certificate. docs/certificates.md gives the format."""

from collections.abc import Hashable, Sequence
from dataclasses import fields
from fractions import Fraction
from typing import Any

from bounds.model.drawing import Drawing
from bounds.model.facts import Fact, Subject
from bounds.model.graphs import AnyGraph, Graph
from bounds.model.laws import UNIT
from bounds.model.numbers import exact_text
from bounds.proof.certificate import FORMAT
from bounds.search.derivation import Derivation

Certificate = dict[str, Any]


def certificate_for(
    subject: Subject,
    lower: Derivation | None,
    upper: Derivation | None,
    labels: Sequence[Hashable] | None = None,
) -> Certificate:
    roots = [root for root in (lower, upper) if root]
    names: dict[Derivation, str] = {}
    steps: dict[str, Certificate] = {}
    for node in (node for root in roots for node in root.walk()):
        if node in names:
            continue
        step = {
            "rule": node.rule.name,
            **_fact(node.fact, subject.graph),
            "premises": [names[premise] for premise in node.premises],
            "parameters": {key: _plain(value) for key, value in node.parameters.items()},
        }
        # Equal steps that were found apart are written once.
        names[node] = steps.setdefault(repr(step), {"name": f"s{len(steps) + 1}", **step})["name"]
    fact = Fact(subject, lower.lower if lower else Fraction(0), upper.upper if upper else None)
    claim = {**_fact(fact, None), "conditional": any(root.conditional for root in roots)}
    if labels is not None and list(labels) != list(range(subject.graph.n)):
        claim["labels"] = [exact_text(x) if type(x) is int else str(x) for x in labels]
    return {"format": FORMAT, "claim": claim, "steps": list(steps.values())}


def _fact(fact: Fact, claimed: AnyGraph | None) -> Certificate:
    graph, law = fact.subject.graph, fact.subject.law
    return {
        "graph": "claim" if isinstance(graph, Graph) and graph == claimed else _graph(graph),
        "weights": "given" if isinstance(graph, Graph) and law == UNIT else str(law),
        "dependent": fact.subject.dependent,
        "lower": _plain(fact.lower),
        "upper": _plain(fact.upper),
    }


def _graph(graph: AnyGraph) -> object:
    if not isinstance(graph, Graph):
        return str(graph)
    texts = map(exact_text, graph.weights) if graph.weighted else ["1"] * graph.m
    edges = [[u, v, text] for (u, v), text in zip(graph.edges, texts, strict=True)]
    return {"vertices": graph.n, "edges": edges}


def _plain(value: object) -> object:
    if value is None or isinstance(value, int | str):
        return value
    if isinstance(value, tuple | list):
        return [item if type(item) is int else _plain(item) for item in value]
    if isinstance(value, Fraction):
        return exact_text(value)
    return {part.name: _plain(getattr(value, part.name)) for part in fields(Drawing)}
