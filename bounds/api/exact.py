"""Exact expectations and moments: picks the engine that fits the graph and the law."""

import warnings
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from bounds.api.inputs import (
    GraphLike,
    LawLike,
    count_from,
    law_from,
    number_from,
    one_graph,
    without_weights,
)
from bounds.api.letters import SymbolicLaw, symbolic_law, two_point_law
from bounds.graphs.recognition import recognise
from bounds.machine import usable_cores
from bounds.model.errors import BoundsWarning, InputError, LimitError, quoted
from bounds.model.facts import Subject
from bounds.model.graphs import AnyGraph, Bipartite, Complete, Graph, OfSize, listed
from bounds.model.laws import UNIFORM, UNIT, Distribution, Finite, Uniform
from bounds.model.numbers import brief, printable
from bounds.search.derivation import Options, attempt, derive
from bounds.search.entry import best_bounds
from bounds.small import MAX_MOMENT
from bounds.theorems import orbit_sum
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER, shipped_value
from bounds.theorems.finite_law import finite_moment
from bounds.theorems.kuratowski import KURATOWSKI_GRAPHS
from bounds.theorems.order_cones import uniform_moment
from bounds.theorems.upper_bounds import planar

if TYPE_CHECKING:
    import sympy

Value: TypeAlias = "Fraction | sympy.Expr"
Piece: TypeAlias = Complete | Bipartite | Graph
Progress: TypeAlias = Callable[[int, int], None] | None

_MAX_RESULT_DIGITS = 200_000


def exact_expectation(
    graph: GraphLike,
    weights: LawLike = "uniform",
    *,
    moment: int = 1,
    progress: Progress = None,
    piecewise: bool = False,
) -> Value:
    """E cr(graph)^moment exactly: a `Fraction`, or a SymPy expression for symbolic weights.

    `two-point:t,u`, `bernoulli:p`, `constant:c` and `uniform:0,b` may hold letters and square
    roots. For `two-point:t,u` or `two-point:t` with bare letters, the formula is the paper's,
    which needs t ≤ u, and a warning says so. With `piecewise` every formula is right for all
    values, and is `nan` where they make no law.

    >>> exact_expectation("K5", moment=2)
    Fraction(5713, 2002000)
    >>> exact_expectation("K5", "bernoulli:p")
    p**10
    """
    power = count_from(moment, "the moment", 1, MAX_MOMENT)
    law = symbolic_law(weights) or law_from(weights)
    value = exact_value(without_weights(one_graph(graph)).graph, law, power, piecewise, progress)
    return _with_warning(value, law, piecewise)


def edisc(n: int, t: Any, u: Any = None, *, piecewise: bool = False) -> Value:
    """The paper's Edisc(n, t, u): weights t and u, each with chance 1/2 (section 4).

    n is at most 7; for rational weights 8, which takes minutes, or 9 if one weight is 0.
    u defaults to 1 - t. Either may be a number, text or a SymPy expression. For bare symbols the
    formula needs t ≤ u, and a warning says so; with `piecewise` it is right for all values.

    >>> edisc(5, "(3 - sqrt(3))/6")
    1973/6144 - 947*sqrt(3)/6144
    >>> edisc(5, "t", piecewise=True).subs("t", Fraction(3, 4))
    591/8192
    """
    law, graph = two_point_law(t, u), Complete(count_from(n, "n"))
    if all(end.is_Rational for end in law.parameters):
        atoms = ((number_from(end, "a weight"), Fraction(1, 2)) for end in law.parameters)
        return exact_value(graph, Finite.of(atoms))
    return _with_warning(exact_value(graph, law, piecewise=piecewise), law, piecewise)


def exact_value(
    graph: AnyGraph,
    law: Distribution | SymbolicLaw,
    moment: int = 1,
    piecewise: bool = False,
    progress: Progress = None,
    jobs: int = 1,
) -> Value:
    """`exact_expectation`, for a caller that states the formula's domain itself.

    `jobs` are processes, which import the main module again: only the command asks for them.
    """
    # The largest is the likeliest to be refused.
    pieces = sorted(_pieces(graph), key=lambda piece: -piece.m)
    if len(pieces) > 1 and moment > 1:
        raise _no_method("a higher moment of a graph with several non-planar blocks")
    if isinstance(law, Distribution):
        return printable(sum(_numeric(piece, law, moment, progress, jobs) for piece in pieces))
    import sympy

    parts = (_symbolic(piece, law, moment, piecewise, progress, jobs) for piece in pieces)
    total = sympy.Add(*parts)
    return law.only_on_domain(total) if piecewise else law.handed_out(total)


def _with_warning(value: Value, law: Distribution | SymbolicLaw, piecewise: bool) -> Value:
    if isinstance(law, SymbolicLaw) and law.ordered and not piecewise and value != 0:
        t, u = law.parameters
        domain = f"0 <= {t} <= {u if u.is_Symbol else '1/2'}"
        message = f"this formula holds only for {domain}; piecewise=True gives one for all values"
        warnings.warn(message, BoundsWarning, stacklevel=3)
    return value


def least_crossings(k: int, n: int) -> int:
    """The paper's λ(k, n): the least crossing number with k edges and n ≤ 9 vertices."""
    from bounds.small.sums import finite_law

    size = OfSize(count_from(n, "n"), count_from(k, "k"))
    if census := orbit_sum.shipped().get(Complete(size.n)):
        return min(value for (_, edges), value in census if edges == size.m)
    if size.n > MAX_CATALOGUE_ORDER:
        raise InputError("no exact method gives λ(k,n) for n > 9; `solve` gives certified bounds")
    return finite_law.least_crossings(size.m, size.n)


def _no_method(what: str) -> InputError:
    return InputError(
        f"no exact method applies to {what}; "
        "`bounds prove` gives certified bounds and `bounds estimate` a sampled value"
    )


def _pieces(graph: AnyGraph) -> list[Piece]:
    """The non-planar blocks, whose crossing numbers add up."""
    if attempt(derive, planar, Subject(graph)):
        return []
    if isinstance(graph, OfSize):
        raise _no_method(f"{graph}, which stands for many graphs")
    if not isinstance(graph, Graph):
        return [graph]
    from bounds.graphs.cores import nonplanar_cores

    blocks = (core.block.graph for core in nonplanar_cores(graph))
    return [family[0] if (family := recognise(block)) else block for block in blocks]


def _symbolic(
    piece: Piece, law: SymbolicLaw, moment: int, piecewise: bool, progress: Progress, jobs: int
) -> "sympy.Expr":
    import sympy

    from bounds.small.two_point import polynomial_at, two_point_expectation

    first, last = law.parameters[0], law.parameters[-1]
    if law.name == "two-point":
        if piece.n > MAX_CATALOGUE_ORDER:
            raise _no_method(f"{piece} with letters or roots as atoms: it has more than 7 vertices")
        ordered = law.ordered and not piecewise
        return two_point_expectation(
            listed(piece), first, last, moment, ordered=ordered, progress=progress
        )
    if law.name == "bernoulli":
        coefficients = _bernoulli_polynomial(piece, moment, progress, jobs)
    else:
        unit = UNIFORM if law.name == "uniform" else UNIT
        coefficients = [sympy.Rational(_numeric(piece, unit, moment, progress, jobs))] + [
            0
        ] * 2 * moment
    return polynomial_at(coefficients, first)


def _bernoulli_polynomial(piece: Piece, moment: int, progress: Progress, jobs: int) -> list[Any]:
    """The coefficients of E cr^moment as a polynomial in p, the highest first.

    At odds of `base` to 1, the sums of cr^moment over the subgraphs with k edges are the digits of
    one exact value: there are under 2^m subgraphs, and none has over `crossings` crossings.
    """
    import sympy

    _require_summable(piece, 2)
    m = piece.m
    crossings = 9 if piece.n <= MAX_CATALOGUE_ORDER else m**2
    base = 2**m * crossings**moment
    law = Finite.bernoulli(Fraction(base, base + 1))
    digits = int(_numeric(piece, law, moment, progress, jobs) * (base + 1) ** m)
    p = sympy.Poly([1, 0], sympy.Dummy())
    terms = (p**k * (1 - p) ** (m - k) * (digits // base**k % base) for k in range(m + 1))
    return list(sum(terms, 0 * p).all_coeffs())


def _require_summable(piece: Piece, atoms: int) -> None:
    if piece.m > orbit_sum.MAX_SUMMED_SIZE:
        raise _no_method(
            f"{piece}: the sum has {atoms}^{brief(piece.m)} weightings, and is past the limit of "
            f"{orbit_sum.MAX_SUMMED_SIZE} edges"
        )


def _by_orbits(piece: Piece, law: Finite, moment: int, progress: Progress, jobs: int) -> Fraction:
    if (value := orbit_sum.shipped_value(Subject(piece, law), moment)) is not None:
        return value
    _require_summable(piece, len(law.atoms))
    from bounds.weightings.oracle import moment_of

    try:
        return moment_of(listed(piece), law, moment, jobs, progress)
    except LimitError as error:
        raise _no_method(f"{piece}: {error}") from None


def _numeric(
    piece: Piece, law: Distribution, moment: int, progress: Progress, jobs: int
) -> Fraction:
    if 2 * moment * len(str(law)) > _MAX_RESULT_DIGITS:
        raise InputError(f"this moment could be past the limit of {_MAX_RESULT_DIGITS:,} digits")
    if piece in KURATOWSKI_GRAPHS and isinstance(law, Uniform) and not law.low:
        return law.high ** (2 * moment) * uniform_moment(piece, moment)
    if not isinstance(law, Finite):
        raise _no_method(f"{piece} with weights {quoted(str(law))}")
    if piece in KURATOWSKI_GRAPHS:
        return finite_moment(piece, law, moment)
    if len(law.atoms) == 1:
        best = best_bounds(Subject(piece), Options())
        if best.lower and best.upper and best.lower.lower == best.upper.upper:
            return (law.mean**2 * best.lower.lower) ** moment
        if piece.n > MAX_CATALOGUE_ORDER:
            raise _no_method(f"{piece}, whose crossing number was not settled")
    if piece.n > MAX_CATALOGUE_ORDER:
        return _by_orbits(piece, law, moment, progress, jobs)
    if moment == 1 and (value := shipped_value(Subject(piece, law))) is not None:
        return value
    from bounds.small.sums.finite_law import finite_expectation

    threads = usable_cores()
    return finite_expectation(listed(piece), law, moment=moment, jobs=threads, progress=progress)
