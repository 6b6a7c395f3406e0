"""Finite laws just below and just above a given law, in the increasing concave order."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from math import ceil, floor, lcm

from bounds.model.errors import HypothesisError
from bounds.model.laws import Distribution, Finite, MedianAtLeast, Uniform
from bounds.model.numbers import rounded
from bounds.search.derivation import short
from bounds.search.families.tuning import last_true, quantile, spread, typical

Cuts = tuple[Fraction, ...]

FINE_CELLS = 32
_DIGITS = 12
_CUT_DIGITS = 6
_GRID = 10**6
# Past this many atoms a law is a sample of data, and is cut by probability only.
_LISTED_ATOMS = 1_000


def grid(law: Distribution, cells: int) -> Cuts:
    """The ends of about `cells` cells."""
    return grids(law, cells)[0]


@lru_cache(maxsize=128)
def grids(law: Distribution, cells: int) -> tuple[Cuts, ...]:
    """The cells have about equal probability, or equally many atoms; either can be the better."""
    if isinstance(law, MedianAtLeast):
        return (tuple(sorted({Fraction(0), law.floor})),)
    if not isinstance(law, Finite):
        return (_closed(law, {quantile(law, Fraction(i, cells)) for i in range(cells)}),)
    by_atoms = spread(law.values, cells + 1)
    if len(law.atoms) <= cells:
        return (by_atoms,)
    by_chance = _closed(law, _finite_starts(law, cells))
    return (by_atoms, by_chance) if len(law.atoms) <= _LISTED_ATOMS else (by_chance,)


def _finite_starts(law: Finite, cells: int) -> set[Fraction]:
    """Short numbers just below some quantiles. The atom 0 gets a cell of its own."""
    count = cells - (not law.values[0])
    positive = law.survival(law.values[0] or law.values[1]).lower
    atoms = (law.values[_first_rarer(law, positive * (i + 1) / count) - 1] for i in range(count))
    return {rounded(atom, _CUT_DIGITS, up=False) for atom in (law.values[0], *atoms)}


def _first_rarer(law: Finite, chance: Fraction) -> int:
    """The place of the least atom that is reached with less than this chance."""
    return bisect_left(law.values, True, key=lambda value: law.survival(value).lower < chance)


def _closed(law: Distribution, points: set[Fraction]) -> Cuts:
    starts = sorted(points)
    # The last cell ends twice as far out as its mean: for a uniform law, at the very top.
    last = starts[-1]
    beyond = typical(law) - law.truncated_mean(last).lower
    top = last + 2 * beyond / (law.survival(last).upper if last else 1)
    if law.maximum is not None and top >= law.maximum:
        return (*starts, law.maximum)
    return (*starts, rounded(top, 4, up=True))


@lru_cache(maxsize=64)
def law_below(law: Distribution, cells: int) -> Finite:
    return law_at(law, grid(law, cells))


def law_at(law: Distribution, ends: Iterable[Fraction]) -> Finite:
    """Each cell's weight moved to the cell's two ends, with its mean kept."""
    points = sorted({Fraction(0), *ends})
    tails = [Fraction(1)]
    for low, high in pairwise(points):
        before, after = law.truncated_mean(low), law.truncated_mean(high)
        exact = isinstance(law, MedianAtLeast) or after.lower == after.upper
        slope = (after.lower - (before.lower if exact else before.upper)) / (high - low)
        if not exact:
            slope = rounded(max(slope, Fraction(0)), _DIGITS, up=False)
        elif slope.denominator > 10**_DIGITS:
            # Sums over the law work with the common denominator of all its chances.
            slope = rounded(slope, 2 * _DIGITS, up=False)
        tails.append(min(slope, tails[-1]))
    chances = (tail - rest for tail, rest in pairwise([*tails, Fraction(0)]))
    return Finite.of(zip(points, chances, strict=True))


def law_above(law: Distribution, cells: int) -> tuple[Finite, Cuts]:
    return cell_means(law, cut_choices(law, cells)[-1])


def cut_choices(law: Distribution, cells: int) -> list[Cuts]:
    """For each grid, the cuts between its cells. Atoms that are few enough get a cell each."""
    if isinstance(law, Finite) and len(law.atoms) <= cells:
        return [law.values[1:]]
    return [ends[1:-1] for ends in grids(law, cells)]


def cell_means(law: Distribution, cuts: Cuts) -> tuple[Finite, Cuts]:
    """Each cell's weight moved to the cell's mean; and the cuts between the cells."""
    if law.mean is None:
        raise HypothesisError("needs a known mean")
    # E min(v, M) is the least of these lines in M: M itself, the tangents at the cuts, the mean.
    lines = [(Fraction(0), Fraction(1))]
    exact = True
    for cut in cuts:
        height, (slope, steepest) = law.truncated_mean(cut), law.survival(cut)
        margin = Fraction(0)
        if height.lower != height.upper or slope != steepest:
            slope, exact = rounded(steepest, _DIGITS, up=True), False
            margin = cut / 10 ** (_DIGITS - 3)
        lines.append((height.upper + margin - slope * cut, slope))
    lines.append((law.mean, Fraction(0)))
    atoms = []
    for (intercept, slope), (next_intercept, next_slope) in pairwise(lines):
        if next_slope >= slope or next_intercept < intercept:
            raise HypothesisError("needs cells that the law's precision can tell apart")
        value = (next_intercept - intercept) / (slope - next_slope)
        atoms.append((value if exact else rounded(value, _DIGITS, up=True), slope - next_slope))
    return Finite.of(atoms), cuts


def snapped(law: Finite, *, up: bool) -> list[Fraction]:
    """The law's values on a grid coarse enough for the solver's machine integers."""
    if law.maximum * lcm(*(value.denominator for value in law.values)) <= _GRID:
        return list(law.values)
    unit = rounded(law.maximum, 1, up=True) / _GRID
    return [(ceil if up else floor)(value / unit) * unit for value in law.values]


def is_tuned(law: Distribution) -> bool:
    """Whether values ship for cells that were chosen for this very law."""
    return isinstance(law, Uniform) and not law.low


def largest_scale(lighter: Finite, law: Distribution) -> Fraction | None:
    """About the largest factor by which `lighter` can be scaled and stay below `law`."""

    def fits(scale: Fraction) -> bool:
        return all(
            scale * lighter.truncated_mean(value).upper <= law.truncated_mean(scale * value).lower
            for value in lighter.values
            if value
        )

    most = typical(law) / lighter.mean
    if not most or fits(most):
        return most or None
    return next(iter(last_true(fits, most)), None)


@lru_cache(maxsize=64)
def least_scale(law: Distribution, heavier: Finite, given: Cuts) -> tuple[Fraction, Cuts] | None:
    """About the least scale at which `concave-upper` holds, and its cuts."""
    scale, cuts = (law.mean or 0) / heavier.mean, []
    for atoms in pairwise(heavier.values):
        needs = {
            cut: need
            for cut in given or _cuts_near(law, heavier.survival(atoms[1]).lower)
            if (need := _scale_for_tangent(law, cut, heavier, atoms)) is not None
        }
        if not needs:
            return None
        cuts.append(min(needs, key=needs.__getitem__))
        scale = max(scale, needs[cuts[-1]])
    return short(scale, up=True), tuple(cuts)


def _cuts_near(law: Distribution, chance: Fraction) -> list[Fraction]:
    """Weights that the law reaches with about this chance."""
    if not isinstance(law, Finite):
        return list(filter(None, [quantile(law, 1 - chance)]))
    place = _first_rarer(law, chance)
    return list(filter(None, law.values[place - 1 : place + 1]))


def _scale_for_tangent(
    law: Distribution, cut: Fraction, heavier: Finite, atoms: Sequence[Fraction]
) -> Fraction | None:
    scale, height = Fraction(0), law.truncated_mean(cut).upper
    for slope in law.survival(cut):
        for atom in atoms:
            need, room = height - slope * cut, heavier.truncated_mean(atom).lower - slope * atom
            if room > 0:
                scale = max(scale, need / room)
            elif need > 0 or room < 0:
                return None
    return scale
