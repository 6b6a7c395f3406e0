"""The paper's own methods. Their values are fixed: stronger methods go under other names."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from bounds.model.errors import HypothesisError
from bounds.model.facts import Subject
from bounds.model.graphs import Complete
from bounds.model.laws import Distribution, Finite, Uniform
from bounds.search.derivation import Derivation, derive
from bounds.search.families.enclosures import closed_value
from bounds.theorems.binomial_sum import binomial_sum
from bounds.theorems.crossing_lemma import PAPER_LINE, crossing_lemma, median_lemma, symmetric_lemma
from bounds.theorems.finite_law import finite_law
from bounds.theorems.layers import layers
from bounds.theorems.recurrence import recurrence

Method = Callable[[Subject], Derivation | None]

_GUARD_DIGITS = 10


@lru_cache(maxsize=64)
def _median(law: Distribution, digits: int) -> Fraction:
    return law.median(digits + _GUARD_DIGITS).lower


@lru_cache(maxsize=64)
def _base(law: Distribution, digits: int) -> Derivation:
    """E cr(K5) exactly; or, where that is out of reach, by thresholding at the median."""
    subject = Subject(Complete(5), law)
    if exact := closed_value(subject):
        return exact
    half = derive(finite_law, Subject(Complete(5), Finite.bernoulli(Fraction(1, 2))))
    return derive(layers, subject, half, levels=(_median(law, digits),))


def bits_for(digits: int) -> int:
    return 10 * (digits + _GUARD_DIGITS) // 3


def least_weight(law: Distribution) -> Fraction:
    if isinstance(law, Finite):
        return law.values[0]
    return law.low if isinstance(law, Uniform) else Fraction(0)


def from_plain(subject: Subject, plain: Derivation | None) -> Derivation | None:
    """Scale a bound for weights 1 by the square of the least weight."""
    if plain is None or plain.subject == subject:
        return plain
    return derive(layers, subject, plain, levels=(least_weight(subject.law),))


def paper_methods(law: Distribution, digits: int) -> dict[str, Method]:
    def by_recurrence(subject: Subject) -> Derivation:
        if not subject.independent:
            raise HypothesisError("needs independent weights")
        if not isinstance(subject.graph, Complete) or subject.graph.n < 5:
            raise HypothesisError("needs a complete graph with n ≥ 5")
        base = _base(law, digits)
        return base if base.subject == subject else derive(recurrence, subject, base)

    def by_crossing_lemma(subject: Subject) -> Derivation | None:
        return from_plain(subject, derive(crossing_lemma, Subject(subject.graph), line=PAPER_LINE))

    methods: dict[str, Method] = {
        "recurrence": by_recurrence,
        "symmetric-lemma": lambda subject: derive(symmetric_lemma, subject),
        "median-lemma": lambda subject: derive(median_lemma, subject, median=_median(law, digits)),
        "binomial-sum": lambda subject: derive(
            binomial_sum, subject, median=_median(law, digits), bits=bits_for(digits)
        ),
    }
    if least_weight(law):
        methods["crossing-lemma"] = by_crossing_lemma
    return methods
