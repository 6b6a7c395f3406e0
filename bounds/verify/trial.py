"""What a property is, and what it can do with one instance."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from hypothesis.strategies import SearchStrategy

from bounds.model.errors import HypothesisError
from bounds.model.facts import Bracket, Fact, Subject
from bounds.model.graphs import Graph
from bounds.model.numbers import brief, exact_text
from bounds.search.oracles import checking_oracle
from bounds.theorems.registry import RULES
from bounds.theorems.rule import Oracle, Rule
from bounds.verify.engine import Draw

T = TypeVar("T")


class Step(NamedTuple):
    """One use of a rule."""

    rule: Rule
    subject: Subject
    premises: Sequence[Fact]
    parameters: Mapping[str, object]
    oracle: Oracle | None = None

    def conclusion(self) -> Bracket:
        oracle = self.oracle or checking_oracle(deep=False)
        return self.rule.apply(self.subject, self.premises, self.parameters, oracle)[0]


# `Step.conclusion`, or a planted variant of it.
Conclude = Callable[[Step], Bracket]


class Case(NamedTuple):
    """A subject, and an oracle's bounds for one graph and joint law that it speaks of."""

    subject: Subject
    lower: Fraction
    upper: Fraction
    witness: object = None


class Violation(Exception):
    """An inequality that fails."""


class Unmet(Exception):
    """An instance that does not meet the hypothesis. It ends without a verdict."""


@dataclass
class Trial:
    """One instance of a property: its draws, the rules that it applies, and its comparisons."""

    source: Draw
    conclude: Conclude
    notes: list[tuple[str, object]] = field(default_factory=list)
    step: list[tuple[str, object]] = field(default_factory=list)
    rules: set[str] = field(default_factory=set)
    compared: bool = False
    nontrivial: bool = False
    slack: Fraction | None = None
    #: For the rules that it applies, in place of the checker's.
    oracle: Oracle | None = None

    def draw(self, strategy: SearchStrategy[T]) -> T:
        value: T = self.source(strategy)
        return value

    def note(self, **values: object) -> None:
        """Record values to show if this instance fails."""
        self.notes.extend(values.items())

    def apply(self, name: str, subject: Subject, *premises: Fact, **parameters: object) -> Bracket:
        self.step = [("rule", name), ("subject", subject), *parameters.items()]
        self.step += [("premise", premise) for premise in premises]
        try:
            conclusion = self.conclude(
                Step(RULES[name], subject, premises, parameters, self.oracle)
            )
        except HypothesisError as refusal:
            raise Unmet from refusal
        self.rules.add(name)
        return conclusion

    def test(self, name: str, case: Case, *premises: Fact, **parameters: object) -> None:
        """Apply a rule, and hold its conclusion against the oracle."""
        self.within(self.apply(name, case.subject, *premises, **parameters), case)

    def within(self, claimed: Bracket, case: Case) -> None:
        if case.witness is not None and ("witness", case.witness) not in self.notes:
            self.note(witness=case.witness)
        self.at_most(claimed.lower, case.upper, "lower bound ≤ oracle")
        if claimed.upper is not None:
            self.at_most(case.lower, claimed.upper, "oracle ≤ upper bound")

    def at_most(self, small: Fraction | int, large: Fraction | int, meaning: str) -> None:
        self.compared = True
        if small > large:
            raise Violation(f"{meaning}, but {brief(small)} > {brief(large)}")
        if small > 0:
            slack = Fraction(large - small, large)
            self.nontrivial = True
            self.slack = slack if self.slack is None else min(self.slack, slack)

    def equal(self, first: Fraction | int, second: Fraction | int, meaning: str) -> None:
        self.at_most(first, second, meaning)
        self.at_most(second, first, meaning)

    def confirm(self, holds: bool, meaning: str) -> None:
        """A statement that has no slack."""
        self.compared = self.nontrivial = True
        if not holds:
            raise Violation(meaning)

    def instance(self) -> list[str]:
        """The last step taken and the notes, a line for each value."""
        return [f"{name}: {describe(value)}" for name, value in self.step + self.notes]


@dataclass(frozen=True)
class Property:
    """`check` takes a `Trial`; if there are `instances`, also one of them, and it sees them all."""

    name: str
    statement: str
    check: Callable[..., None]
    instances: Callable[[], Iterable[Any]] | None = None


def sampled(check: Callable[[Trial], None]) -> Property:
    """A property named after its function, and stated by the first line of its docstring.

    Its simplest draws must meet the hypothesis, non-trivially, so that no seed can miss it.
    """
    return _property(check, None)


def for_each(
    instances: Callable[[], Iterable[T]],
) -> Callable[[Callable[[Trial, T], None]], Property]:
    """A property that runs through all `instances`, which come smallest first."""
    return lambda check: _property(check, instances)


def _property(check: Callable[..., None], instances: Callable[[], Iterable[T]] | None) -> Property:
    statement = (check.__doc__ or "").partition("\n")[0]
    return Property(check.__name__.replace("_", "-"), statement, check, instances)


def describe(value: object) -> str:
    """Text from which the value can be built again.

    >>> describe(Graph(3, ((0, 1), (1, 2)), (Fraction(1), Fraction(1, 2))))
    '3 vertices, edges 0-1 1-2:1/2'
    """
    match value:
        case Graph():
            edges = (
                f"{u}-{v}" + f":{exact_text(w)}" * (w != 1) for (u, v), w in value.weight_of.items()
            )
            return f"{value.n} vertices, edges {' '.join(edges) or 'none'}"
        case Subject(graph=Graph()):
            return f"{value}, on {describe(value.graph)}"
        case Fact():
            upper = "" if value.upper is None else f" and at most {brief(value.upper, up=True)}"
            return f"at least {brief(value.lower)}{upper} for {describe(value.subject)}"
        case Fraction():
            return exact_text(value)
        case tuple() | list():
            return f"({'; '.join(map(describe, value))})"
    return str(value)
