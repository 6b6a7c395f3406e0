"""The theorems of Mohar and Stephen as plain functions.

Each returns an exact `Fraction` by running the checker's own rule, and raises `HypothesisError`,
naming the hypothesis, where the theorem does not apply. Given SymPy symbols, it returns the rule's
formula as a Piecewise that is `nan` wherever the hypothesis fails.
"""

from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

from bounds.api.inputs import LawLike, Number, count_from, law_from, number_from
from bounds.api.letters import is_symbolic, symbolic_law
from bounds.console import Printable
from bounds.model.errors import HypothesisError, InputError
from bounds.model.facts import Fact, Subject
from bounds.model.graphs import Complete, OfSize
from bounds.model.laws import Finite, MedianAtLeast
from bounds.model.numbers import MAX_PRINTED_DIGITS, printable
from bounds.search.derivation import derive
from bounds.search.families.paper import bits_for
from bounds.theorems import binomial_sum as _sum
from bounds.theorems import crossing_lemma as _lemmas
from bounds.theorems import recurrence as _recurrence
from bounds.theorems.order_cones import uniform_moment
from bounds.theorems.rule import Rule
from bounds.theorems.upper_bounds import mean_weight, standard_drawing

if TYPE_CHECKING:
    import sympy

Count: TypeAlias = "int | sympy.Expr"
Weight: TypeAlias = "Number | sympy.Expr"
Value: TypeAlias = "Fraction | sympy.Expr"


def _size(n: int, m: int) -> OfSize:
    return OfSize(count_from(n, "n"), count_from(m, "m"))


def _weight(value: Number, what: str) -> Fraction:
    number = number_from(value, what)
    if number < 0:
        raise InputError(f"{what} cannot be negative")
    return number


def _lower(rule: Rule, subject: Subject, *premises: Fact, **parameters: object) -> Fraction:
    try:
        return printable(rule.apply(subject, premises, parameters)[0].lower)
    except HypothesisError as error:
        raise HypothesisError(Printable.of(str(error))) from None


def eu5() -> Fraction:
    """Eu(5), by exact integration (section 3).

    >>> eu5()
    Fraction(35921, 1108800)
    """
    return printable(uniform_moment(Complete(5)))


def recurrence(n: Count, base_n: Count = 5, base_value: "Weight | None" = None) -> Value:
    """A lower bound on E cr(K_n), given one on E cr(K_base_n) for the same i.i.d. law (5.1).

    The default base is Eu(5). One step of the recurrence is `base_n = n - 1`.

    >>> recurrence(7, base_n=6, base_value=3)
    Fraction(7, 1)
    """
    if base_value is None and base_n != 5:
        raise InputError("a base other than K5 needs its base_value")
    value = eu5() if base_value is None else base_value
    if is_symbolic(n, base_n, value):
        from bounds.api import closed_forms

        return closed_forms.recurrence(n, base_n, value)
    base = Fact(Subject(Complete(count_from(base_n, "base_n"))), _weight(value, "base_value"))
    return _lower(_recurrence.recurrence, Subject(Complete(count_from(n, "n"))), base)


def crossing_lemma(n: Count, m: Count) -> Value:
    """cr(G) ≥ 1024/31827·m³/n², for m ≥ 103n/16 (Theorem 5.1)."""
    if is_symbolic(n, m):
        from bounds.api import closed_forms

        return closed_forms.crossing_lemma(n, m)
    return _lower(_lemmas.crossing_lemma, Subject(_size(n, m)), line=_lemmas.PAPER_LINE)


def symmetric_lemma(n: Count, m: Count, mean: Weight = "1/2") -> Value:
    """E cr(G) ≥ 64μ²/31827·m³/n², for a symmetric law and m ≥ 103n/8 (section 5.2)."""
    if is_symbolic(n, m, mean):
        from bounds.api import closed_forms

        return closed_forms.symmetric_lemma(n, m, mean)
    law = Finite.of([(_weight(mean, "mean"), 1)])
    return _lower(_lemmas.symmetric_lemma, Subject(_size(n, m), law))


def median_lemma(n: Count, m: Count, median: Weight = "1/2") -> Value:
    """E cr(G) ≥ 128ν²/31827·m³/n², for m ≥ 103n/(16·(1 - 4^(-1/3))) (Theorem 5.2).

    >>> median_lemma(35, 595)
    Traceback (most recent call last):
    bounds.model.errors.HypothesisError: needs m ≥ 103n/(16·(1 - 4^(-1/3))) ≈ 17.4n: m = 595, n = 35
    """
    if is_symbolic(n, m, median):
        from bounds.api import closed_forms

        return closed_forms.median_lemma(n, m, median)
    law = MedianAtLeast(_weight(median, "median"))
    return _lower(_lemmas.median_lemma, Subject(_size(n, m), law), median=law.floor)


def binomial_sum(n: Count, m: Count, median: Weight = "1/2", *, digits: int = 50) -> Value:
    """E cr(G) ≥ 1024ν²/(31827·2^m·n²)·Σ C(m,k)·k³ over k ≥ 103n/16 (proof of Theorem 5.2).

    Exact for m ≤ 20,000. Beyond, a lower bound on the sum, with `digits` right for large K_n.
    """
    bits = bits_for(count_from(digits, "digits", 1, MAX_PRINTED_DIGITS))
    if is_symbolic(n, m, median):
        from bounds.api import closed_forms

        return closed_forms.binomial_sum(n, m, median, bits)
    law = MedianAtLeast(_weight(median, "median"))
    return _lower(_sum.binomial_sum, Subject(_size(n, m), law), median=law.floor, bits=bits)


def upper_bound(n: Count, weights: "LawLike | sympy.Expr" = "uniform") -> Value:
    """E cr(K_n) ≤ μ²·Z(n), for independent weights. A SymPy expression as `weights` is μ.

    >>> upper_bound(8)
    Fraction(9, 2)
    """
    lettered, is_mean = symbolic_law(weights), hasattr(weights, "free_symbols")
    if lettered or is_mean or is_symbolic(n):
        from bounds.api import closed_forms

        if lettered:
            return lettered.only_on_domain(closed_forms.upper_bound(n, lettered.mean))
        return closed_forms.upper_bound(n, weights if is_mean else law_from(weights).mean)
    graph = Complete(count_from(n, "n"))
    hill = derive(standard_drawing, Subject(graph))
    found = derive(mean_weight, Subject(graph, law_from(weights)), hill)
    return printable(found.upper or Fraction(0))
