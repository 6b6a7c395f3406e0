"""What a rule is, and the one way to apply it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from fractions import Fraction
from pkgutil import resolve_name
from typing import Literal, NamedTuple, TypeVar

from bounds.model.errors import HypothesisError, clipped
from bounds.model.facts import Bracket, Fact, Subject
from bounds.model.graphs import AnyGraph, Graph
from bounds.model.laws import Distribution, Finite
from bounds.model.numbers import brief

T = TypeVar("T")
# Recomputes a value outside the core; None leaves it to the shipped table.
Oracle = Callable[[Subject], Fraction | None]


class Lemma(NamedTuple):
    """A statement that the checker takes on trust."""

    name: str
    kind: Literal["cited", "proved in the docs", "computed", "assumed"]
    source: str


def proved(name: str, page: str | None = None) -> Lemma:
    return Lemma(name, "proved in the docs", f"docs/proofs/{page or name}.md#{name} (unrefereed)")


def from_paper(name: str, place: str) -> Lemma:
    return Lemma(name, "cited", f"Mohar and Stephen, arXiv 1012.2579, {place}")


SIMPLE_DRAWINGS = proved("simple-drawings", "definitions")


class Kind(Enum):
    """The types that a rule's parameters can have."""

    NUMBER = auto()
    NUMBERS = auto()
    COUNT = auto()
    NAME = auto()
    VERTICES = auto()
    VERTEX_LISTS = auto()
    DRAWING = auto()


class Remark(NamedTuple):
    """A sentence whose numbers are only written out when somebody reads it."""

    template: str
    values: tuple[object, ...]

    def __str__(self) -> str:
        shown = (brief(v) if isinstance(v, int | Fraction) else clipped(v) for v in self.values)
        return self.template.format(*shown)


@dataclass(slots=True)
class Use:
    """One use of a rule: what it is about and rests on, and a record of what was checked."""

    subject: Subject
    premises: Sequence[Fact]
    oracle: Oracle | None
    hypotheses: list[Remark] = field(default_factory=list)
    reasons: list[Remark] = field(default_factory=list)
    lemmas: list[Lemma] = field(default_factory=list)

    def require(self, holds: bool, template: str, *values: object) -> None:
        """A hypothesis of the theorem, to be shown to the reader."""
        self.ensure(holds, template, *values)
        self.hypotheses.append(Remark(template, values))

    def ensure(self, holds: bool, template: str, *values: object) -> None:
        """A condition on the shape of the step, worth showing only when it fails."""
        if not holds:
            raise HypothesisError(f"needs {Remark(template, values)}")

    def expect(self, value: object, kind: type[T], description: str) -> T:
        if not isinstance(value, kind):
            raise HypothesisError(f"needs {description}")
        return value

    def because(self, template: str, *values: object) -> None:
        self.reasons.append(Remark(template, values))

    def trust(self, *lemmas: Lemma) -> None:
        self.lemmas.extend(lemmas)

    @property
    def on_average(self) -> str:
        """For a remark that also serves fixed weights."""
        return "" if self.subject.constant else " on average"

    def listed_graph(self) -> Graph:
        return self.expect(self.subject.graph, Graph, "a graph with listed edges")

    def chance(self, subject: Subject) -> Fraction:
        """The p of a subject whose edges weigh 1 with probability p, and otherwise 0."""
        law = subject.law
        if subject.weighted or not (isinstance(law, Finite) and law.zero_or_one):
            raise HypothesisError(f"needs weights 0 and 1 only in {subject}")
        return law.mean

    def premise(
        self, index: int = 0, *, graph: AnyGraph | None = None, law: Distribution | None = None
    ) -> Fact:
        """A premise, which must be about the given graph and law."""
        fact = self.premises[index]
        self.ensure(graph is None or fact.subject.graph == graph, "a premise about {}", graph)
        self.ensure(law is None or fact.subject.law == law, "a premise with weights {}", law)
        return fact

    def upper_of(self, premise: Fact) -> Fraction:
        return self.expect(premise.upper, Fraction, "a premise with an upper bound")


@dataclass(frozen=True)
class Rule:
    """A theorem as the checker replays it. What the flags do not allow is refused."""

    name: str
    conclude: Callable[..., Bracket]
    parameters: Mapping[str, Kind]
    premises: int | None
    allows_dependent: bool
    allows_weighted: bool
    #: The parameters that a certificate may leave out.
    optional: tuple[str, ...] = ()

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle by name, as a function is."""
        return resolve_name, (f"{self.conclude.__module__}:{self.conclude.__name__}",)

    def apply(
        self,
        subject: Subject,
        premises: Sequence[Fact] = (),
        parameters: Mapping[str, object] | None = None,
        oracle: Oracle | None = None,
    ) -> tuple[Bracket, Use]:
        """The conclusion, or a `HypothesisError` that names what fails."""
        use = Use(subject, premises, oracle)
        use.ensure(self.premises in (None, len(premises)), "{} premise(s)", self.premises)
        use.ensure(self.allows_weighted or not subject.weighted, "a graph without its own weights")
        if not self.allows_dependent and not subject.constant:
            use.require(subject.independent, "independent weights")
        elif not subject.independent:
            general = all(p.subject.dependent or p.subject.constant for p in premises)
            use.ensure(general, "premises that hold without independence")
        conclusion = self.conclude(use, **(parameters or {}))
        # The record outlives the oracle, which may hold much and cannot be pickled.
        use.oracle = None
        return conclusion, use


def rule(
    name: str,
    *,
    premises: int | None = 0,
    dependent: bool = False,
    weighted: bool = False,
    optional: tuple[str, ...] = (),
    **parameters: Kind,
) -> Callable[[Callable[..., Bracket]], Rule]:
    """Make a rule of a function. `premises=None` allows any number of premises."""
    return lambda conclude: Rule(
        name, conclude, parameters, premises, dependent, weighted, optional
    )
