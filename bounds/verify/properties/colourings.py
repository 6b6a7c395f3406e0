"""Upper bounds from a drawing for each colouring, and from an extra vertex."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from hypothesis import strategies as st

from bounds.colourings.laws import uniform_cells
from bounds.colourings.oracle import compute
from bounds.model.facts import Bracket, Subject
from bounds.model.graphs import Complete
from bounds.model.laws import Finite
from bounds.verify.cases import POSITIVE, SELDOM, cases
from bounds.verify.oracles import expectation, true_fact
from bounds.verify.planting import dropped, plant, stronger
from bounds.verify.strategies import finite_laws
from bounds.verify.trial import Case, Step, Trial, for_each, sampled

_K8, _K8_CROSSINGS = Complete(8), 18


def _on_k8() -> Iterator[Subject]:
    yield Subject(_K8, uniform_cells(8)[0])
    yield Subject(_K8, uniform_cells(8)[0], dependent=True)
    # With hardly any light edges, the oracle is nearly exact.
    yield Subject(_K8, Finite.of([(1, Fraction(1, 1000)), (3, Fraction(999, 1000))]))


@for_each(_on_k8)
def colourings(trial: Trial, subject: Subject) -> None:
    """The bound on K8 is at least twice the exact value for K7."""
    law = subject.law
    if subject.dependent:
        # All edges may have the same weight.
        least = _K8_CROSSINGS * (law.second_moment or Fraction(0))
    else:
        # Each crossing lies in four of the eight K7s.
        least = 2 * true_fact(Subject(Complete(7), law)).lower
    trial.test("colourings", Case(subject, least, least))


@sampled
def colourings_small(trial: Trial) -> None:
    """On K6 and K7, the mean cost of the drawings is at least the exact sum."""
    graph = Complete(7 if trial.draw(SELDOM) else 6)
    light, gap = trial.draw(st.one_of(POSITIVE, st.just(Fraction(0)))), trial.draw(POSITIVE)
    chance = Fraction(trial.draw(st.integers(1, 9)), 10)
    law = Finite.of([(light, chance), (light + gap, 1 - chance)])
    trial.note(graph=graph, law=law)
    trial.at_most(expectation(graph, law), compute(Subject(graph, law)), "exact sum ≤ mean cost")


@sampled
def extra_vertex(trial: Trial) -> None:
    """A drawing for raised weights, with one vertex doubled, weighs at least E cr."""
    n = trial.draw(st.integers(4, 6))
    law = trial.draw(finite_laws(2))
    case = trial.draw(cases(Complete(n + 1), st.just(law)))
    rise = 0 if trial.draw(SELDOM) else 2 * law.mean / n
    raised = Subject(Complete(n), Finite.of((value + rise, p) for value, p in law.atoms))
    trial.test("extra-vertex", case, true_fact(raised), true_fact(Subject(Complete(n))))


def _as_independent(step: Step) -> Bracket:
    return step._replace(subject=replace(step.subject, dependent=False)).conclusion()


def _saving_twice(step: Step) -> Bracket:
    """The saving is in proportion to the crossings of the second premise."""
    raised, plain = step.premises
    return step._replace(premises=(raised, plain._replace(lower=2 * plain.lower))).conclusion()


MUTATIONS = (
    plant("colourings", "stronger by 1%", stronger(Fraction(101, 100))),
    plant("colourings", "without independence", _as_independent),
    plant("extra-vertex", "stronger by 1%", stronger(Fraction(101, 100))),
    plant("extra-vertex", "without independence", _as_independent),
    plant("extra-vertex", "twice the saving at each crossing", _saving_twice),
    dropped("extra-vertex", "a premise with weights"),
)
