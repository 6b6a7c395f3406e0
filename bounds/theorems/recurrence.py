"""The recurrence E cr(K_n) ≥ n/(n-4) · E cr(K_(n-1)), applied any number of times."""

from collections.abc import Callable
from fractions import Fraction
from math import comb

from bounds.model.facts import Bracket
from bounds.model.graphs import Complete
from bounds.model.numbers import Term
from bounds.theorems.rule import SIMPLE_DRAWINGS, Use, from_paper, rule

RECURRENCE = from_paper("recurrence", "section 5.1")


def reaches(s: Term, n: Term) -> Term:
    return (s >= 4) & (s <= n)


def growth(s: Term, n: Term, choose: Callable[[Term, int], Term]) -> Term:
    """From K_s to K_n, the factors k/(k-4) telescope."""
    return Fraction(1) * choose(n, 4) / choose(s, 4)


@rule("recurrence", premises=1)
def recurrence(use: Use) -> Bracket:
    base = use.premise(law=use.subject.law)
    n = use.expect(use.subject.graph, Complete, "a complete graph").n
    s = use.expect(base.subject.graph, Complete, "a premise about a complete graph").n
    use.require(reaches(s, n), "4 ≤ s ≤ n: s = {}, n = {}", s, n)
    factor = growth(s, n, comb)
    use.trust(SIMPLE_DRAWINGS, RECURRENCE)
    use.because(
        "Each step from K_(k-1) to K_k gains k/(k-4); from K_s to K_n that is C(n,4)/C(s,4) = {}.",
        factor,
    )
    return Bracket(factor * base.lower)


@rule("recurrence-down", premises=1)
def recurrence_down(use: Use) -> Bracket:
    """The same inequality, read as an upper bound on the smaller graph."""
    larger = use.premise(law=use.subject.law)
    s = use.expect(use.subject.graph, Complete, "a complete graph").n
    n = use.expect(larger.subject.graph, Complete, "a premise about a complete graph").n
    use.require(reaches(s, n), "4 ≤ s ≤ n: s = {}, n = {}", s, n)
    factor = growth(s, n, comb)
    use.trust(SIMPLE_DRAWINGS, RECURRENCE)
    use.because("E cr(K_n) is at least C(n,4)/C(s,4) = {} times E cr(K_s).", factor)
    return Bracket(upper=use.upper_of(larger) / factor)
