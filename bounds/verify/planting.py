"""A planted fault: a variant that wraps a rule's own code, and that only its own run sees."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from types import FunctionType
from typing import Any, NamedTuple

from bounds.model.facts import Bracket
from bounds.theorems.rule import Use
from bounds.verify.trial import Conclude, Step


class Mutation(NamedTuple):
    rule: str
    change: str
    variant: Conclude
    caught_by: str

    def conclude(self, step: Step) -> Bracket:
        return self.variant(step) if step.rule.name == self.rule else step.conclusion()


def stronger(factor: Fraction | int) -> Conclude:
    """Lower bounds are multiplied by `factor`, and upper bounds divided."""

    def variant(step: Step) -> Bracket:
        lower, upper = step.conclusion()
        return Bracket(lower * factor, upper and upper / factor)

    return variant


def without(hypothesis: str) -> Conclude:
    """The rule skips each condition whose text holds `hypothesis`."""

    class Lenient(Use):
        def ensure(self, holds: bool, template: str, *values: object) -> None:
            super().ensure(holds or hypothesis in template, template, *values)

    def variant(step: Step) -> Bracket:
        def conclude(use: Use, **parameters: object) -> Bracket:
            return step.rule.conclude(Lenient(use.subject, use.premises, use.oracle), **parameters)

        return with_code(step, conclude)

    return variant


def rebound(name: str, change: Callable[[Any], object]) -> Conclude:
    """Copies of the functions of the rule's module run with `change(old)` for one of its names."""

    def variant(step: Step) -> Bracket:
        original = step.rule.conclude
        names = dict(original.__globals__)
        for key, value in original.__globals__.items():
            if isinstance(value, FunctionType) and value.__globals__ is original.__globals__:
                copy = FunctionType(
                    value.__code__, names, key, value.__defaults__, value.__closure__
                )
                copy.__kwdefaults__ = value.__kwdefaults__
                names[key] = copy
        names[name] = change(original.__globals__[name])
        return with_code(step, FunctionType(original.__code__, names, None, original.__defaults__))

    return variant


def with_code(step: Step, conclude: Callable[..., Bracket]) -> Bracket:
    return step._replace(rule=replace(step.rule, conclude=conclude)).conclusion()


def plant(rule: str, change: str, variant: Conclude, caught_by: str | None = None) -> Mutation:
    return Mutation(rule, change, variant, caught_by or rule)


def dropped(rule: str, hypothesis: str, caught_by: str | None = None) -> Mutation:
    return plant(rule, f'without "{hypothesis}"', without(hypothesis), caught_by)
