"""Trees of rule applications. Every node has passed its rule before it exists."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import chain
from typing import TYPE_CHECKING, Literal, ParamSpec

from bounds.limits import DEFAULT_EFFORT, DEFAULT_WORK
from bounds.model.drawing import Drawing
from bounds.model.errors import HypothesisError
from bounds.model.facts import Fact, Subject
from bounds.model.graphs import Graph
from bounds.model.numbers import printable, rounded
from bounds.proof.application import Application
from bounds.search.clock import Clock
from bounds.search.oracles import searching_oracle
from bounds.theorems.rule import SIMPLE_DRAWINGS, Lemma, Oracle, Rule

if TYPE_CHECKING:
    from bounds.parts.search import LongSearch

P = ParamSpec("P")

SHORT_DIGITS = 20
_CHANCE_DIGITS = 10


@dataclass(frozen=True, slots=True, eq=False)
class Derivation:
    rule: Rule
    fact: Fact
    premises: tuple["Derivation", ...]
    parameters: Mapping[str, object]
    #: All that this step and its premises trust, in the order of first use.
    lemmas: tuple[Lemma, ...]
    #: The run of a rule that may be costly, for the checker to use again.
    application: Application | None = None

    @property
    def subject(self) -> Subject:
        return self.fact.subject

    @property
    def lower(self) -> Fraction:
        return self.fact.lower

    @property
    def upper(self) -> Fraction | None:
        return self.fact.upper

    @property
    def conditional(self) -> bool:
        return any(lemma.kind == "assumed" for lemma in self.lemmas)

    @property
    def drawing(self) -> Drawing | None:
        drawing = self.parameters.get("drawing")
        return drawing if isinstance(drawing, Drawing) else None

    def weakened(self, lower: Fraction) -> "Derivation":
        return replace(self, fact=self.fact._replace(lower=min(lower, self.lower)))

    def shortened(self) -> "Derivation":
        """The same step with long bounds rounded outward, unless it is exact."""
        if self.lower == self.upper:
            return self
        upper = None if self.upper is None else short(self.upper, up=True)
        return replace(self, fact=Fact(self.subject, short(self.lower), upper))

    def walk(self) -> Iterator["Derivation"]:
        """Every node, each after its premises."""
        for premise in self.premises:
            yield from premise.walk()
        yield self


@dataclass(frozen=True)
class Best:
    """`drawing` is the lightest one found, even where a formula gives a better upper bound."""

    lower: Derivation | None
    upper: Derivation | None
    methods: dict[str, Derivation | str]
    drawing: Derivation | None = None


@dataclass(frozen=True)
class Options:
    """What a search may use, and how hard it tries."""

    only: Literal["paper", "cited"] | None = None
    assume_hill: bool = False
    cells: int | None = None
    digits: int = 50
    seed: int = 0
    effort: int | None = None
    solver: Oracle = field(default_factory=searching_oracle, compare=False)
    without: tuple[str, ...] = ()
    #: Go on until the bounds meet.
    exact: bool = False
    #: For the packing, in nominal seconds of counted work, if not in step with `effort`.
    work: float | None = None
    #: Stop once it is known whether the crossing number is at most this.
    at_most: Fraction | None = None
    #: The graph is one of so many that loading the kernels costs next to nothing.
    one_of_many: bool = False
    #: Takes over an exact search that the usual work does not finish.
    long_search: "LongSearch | None" = field(default=None, compare=False)
    clock: Clock = field(default_factory=Clock, compare=False)
    #: Is told the bracket as it closes.
    watch: Callable[[Fraction, Fraction | None], None] | None = field(default=None, compare=False)

    @property
    def until_time_is_up(self) -> bool:
        return self.clock.limited and self.effort is None

    @property
    def packing_work(self) -> float | None:
        """None for no limit."""
        if self.exact or self.until_time_is_up:
            return None
        return self.work or (self.effort or DEFAULT_EFFORT) * DEFAULT_WORK / DEFAULT_EFFORT

    def settled(self, lower: Fraction, upper: Fraction | None) -> bool:
        """Whether a bracket leaves nothing to search for."""
        if self.at_most is None:
            return lower == upper
        return lower > self.at_most or (upper is not None and upper <= self.at_most)

    def excludes(self, name: str) -> bool:
        """Whether `without` holds a lemma's name, or its first word."""
        return name in self.without or name.partition(" ")[0] in self.without

    def objection(self, derivation: Derivation) -> str | None:
        """Why the derivation may not be used."""
        for lemma in derivation.lemmas if self.only or self.without else ():
            if self.excludes(lemma.name):
                return f"rests on {lemma.name}, which is left out"
            # The paper takes simple drawings for granted, so no choice of `only` can do without.
            if self.only and lemma.kind not in ("cited", "assumed") and lemma != SIMPLE_DRAWINGS:
                return "rests on an unrefereed proof"
        return None

    def allows(self, derivation: Derivation) -> bool:
        return self.objection(derivation) is None

    def allowed(self, derivation: Derivation | None) -> Derivation | None:
        return derivation if derivation and self.allows(derivation) else None

    def strongest(self, candidates: Iterable[Derivation | None]) -> Derivation | None:
        """The best positive lower bound; at a tie an unconditional one, then the earliest."""
        usable = (d for d in candidates if d and d.lower and self.allows(d))
        return max(usable, key=lambda d: (d.lower, not d.conditional), default=None)

    def tightest(self, candidates: Iterable[Derivation | None]) -> Derivation | None:
        usable = (d for d in candidates if d and d.upper is not None and self.allows(d))
        return min(usable, key=lambda d: d.upper or 0, default=None)


def short(value: Fraction, *, up: bool = False) -> Fraction:
    """`value` itself if it is quick to read, and otherwise rounded."""
    if value.denominator.bit_length() <= 4 * SHORT_DIGITS:
        return value
    return rounded(value, SHORT_DIGITS, up=up)


def short_chance(value: Fraction) -> Fraction:
    """A probability rounded down to be readable, keeping the leading digits of 1 - p too."""
    if value.denominator < 10**_CHANCE_DIGITS:
        return value
    if 2 * value < 1:
        return rounded(value, _CHANCE_DIGITS, up=False)
    return 1 - rounded(1 - value, _CHANCE_DIGITS, up=True)


def derive(
    rule: Rule,
    subject: Subject,
    *premises: Derivation | None,
    oracle: Oracle | None = None,
    **parameters: object,
) -> Derivation:
    """Apply a rule, or raise `HypothesisError`. A premise that was not found is None."""
    found = tuple(premise for premise in premises if premise)
    if len(found) < len(premises):
        raise HypothesisError("needs a bound on a smaller or simpler case, and none was found")
    application = None
    if parameters and isinstance(subject.graph, Graph) and not (found or oracle):
        application = Application(rule, subject, parameters)
        conclusion, use = application.outcome
    else:
        conclusion, use = rule.apply(subject, [p.fact for p in found], parameters, oracle)
    lemmas = tuple(dict.fromkeys(chain(*(p.lemmas for p in found), use.lemmas)))
    return Derivation(rule, Fact(subject, *conclusion), found, parameters, lemmas, application)


def attempt(
    build: Callable[P, Derivation | None], *args: P.args, **kwargs: P.kwargs
) -> Derivation | None:
    """`build(...)`, or None where a hypothesis fails."""
    try:
        return build(*args, **kwargs)
    except HypothesisError:
        return None


def split_methods(
    methods: Mapping[str, Derivation | str],
) -> tuple[dict[str, Fraction | None], dict[str, str]]:
    """Each method's bound or None, and the reasons of those that have none."""
    values = {
        name: None if isinstance(d, str) else printable(d.lower) for name, d in methods.items()
    }
    return values, {name: d for name, d in methods.items() if isinstance(d, str)}
