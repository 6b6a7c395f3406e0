"""A run of a rule that the search and the checker share, so that a costly rule runs once."""

from collections.abc import Mapping
from fractions import Fraction

from bounds.model.drawing import Drawing
from bounds.model.facts import Subject
from bounds.proof.certificate import Step
from bounds.theorems.rule import Rule


class Application:
    """Making one runs the rule, with no premises and no oracle: nobody supplies its outcome."""

    def __init__(self, rule: Rule, subject: Subject, parameters: Mapping[str, object]) -> None:
        self.key = rule.name, subject
        self._rule = rule
        self._parameters = dict(parameters)
        self.outcome = rule.apply(subject, (), self._parameters)

    def settles(self, step: Step) -> bool:
        """Whether the step, as it was read from a certificate, asks for this very run."""
        return (
            step.rule is self._rule
            and not step.premises
            and (step.rule.name, step.fact.subject) == self.key
            and all(map(is_plain, self._parameters.values()))
            and step.parameters == self._parameters
        )


def is_plain(value: object) -> bool:
    """A list may have changed since the run. A float or a NumPy integer may have spoilt it."""
    if type(value) is Drawing:
        value = value.rotations, value.crossings, value.routes
    if type(value) is tuple:
        return set(map(type, value)) <= {int} or all(map(is_plain, value))
    if type(value) is Fraction:
        return type(value.numerator) is type(value.denominator) is int
    return type(value) in (int, str)
