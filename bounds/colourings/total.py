"""The mean cost of a verified drawing of each colouring. The bound trusts this file."""

import threading
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from math import comb, factorial, lcm, prod
from typing import NamedTuple

import numpy as np

from bounds.colourings.beam import Beams, new_beams, propose
from bounds.colourings.checking import Plans, Survey, new_plans, new_survey, price_plans
from bounds.colourings.effort import EFFORTS, search_atoms, whole_atoms
from bounds.colourings.representatives import representatives
from bounds.colourings.symmetry import (
    Array,
    StarColourings,
    all_stars,
    classes_of,
    digit_bits,
    lightest_stars,
    require_transversal,
    unpack,
)
from bounds.kernels import kernel, require_compiler, subkernel
from bounds.machine import in_threads
from bounds.model.laws import Finite

Progress = Callable[[int, int], None]

# A batch takes a fraction of a second, so that an interrupt is felt at once.
_BATCH_SECONDS = Fraction(1, 4)
# A cost is below 2^38 and a class below 2^22. With costs cut in two here, a batch with 2^22
# colourings fits in 63 bits.
_LOW_BITS = 19
_MOST_COLOURINGS = 2**22
# The last axis of a tally.
_TALLIES = 3
_NUMBER, _LOW, _HIGH = range(_TALLIES)


class Batch(NamedTuple):
    """The classes of some colourings of K_(n-1), their sizes, and totals over their lightest stars.

    `tally[i, j, t]` is for the colourings of K_n with i edges of colour 1, j of colour 2 and t
    lightest vertices: their number, then the low and the high part of their total cost.
    """

    forms: Array
    sizes: Array
    tally: Array


def mean_cost(n: int, law: Finite, jobs: int = 1, progress: Progress | None = None) -> Fraction:
    """An upper bound on E cr(K_n). `progress(done, total)` runs in the caller's thread."""
    atoms, unit = whole_atoms(law)
    # Whole numbers throughout: long chances would make each sum of fractions slow.
    whole = lcm(*(chance.denominator for _, chance in law.atoms))
    odds = [int(chance * whole) for _, chance in law.atoms]
    totals = cost_totals(n, atoms, jobs, progress)
    total = sum(cost * prod(map(pow, odds, counts)) for counts, cost in totals.items())
    return Fraction(total, factorial(n) * whole ** comb(n, 2)) * unit**2


def cost_totals(
    n: int, atoms: list[int], jobs: int = 1, progress: Progress | None = None
) -> dict[tuple[int, ...], int]:
    """n! times the total cost of the colourings that have so many edges of each colour."""
    require_compiler()
    pricer = Pricer(n, atoms)
    # An empty batch compiles the kernels here, where an interrupt is felt.
    tally = pricer(np.zeros(0, np.int64)).tally.astype(object)
    forms = []
    sizes = []
    done = 0
    for batch in in_threads(pricer, _batches(n, atoms), jobs):
        forms.append(batch.forms)
        sizes.append(batch.sizes)
        tally += batch.tally.astype(object)
        done += int(batch.sizes.sum())
        if progress:
            progress(done, len(atoms) ** comb(n - 1, 2))
    require_transversal(np.concatenate(forms), np.concatenate(sizes), n - 1, len(atoms))
    return _shared_out(tally, n, len(atoms))


def _batches(n: int, atoms: list[int]) -> Iterator[Array]:
    classes = len(atoms) ** comb(n - 1, 2) // factorial(n - 1)
    step = 1 + int(classes * _BATCH_SECONDS / EFFORTS[n, len(atoms)].seconds)
    step = min(step, _MOST_COLOURINGS // len(atoms) ** (n - 1))
    for codes in representatives(n - 1, np.array(atoms, np.int64)):
        yield from (codes[start : start + step] for start in range(0, len(codes), step))


def _shared_out(tally: Array, n: int, colours: int) -> dict[tuple[int, ...], int]:
    """Count each colouring n times over the number of its lightest vertices, and all n! times."""
    edges = comb(n, 2)
    by_ties = np.array([n * factorial(n) // ties for ties in range(1, n + 1)], object)
    totals = {}
    for others in product(range(edges + 1), repeat=colours - 1):
        if sum(others) > edges:
            continue
        counts = (edges - sum(others), *others)
        ones, twos = (*others, 0)[:2]
        number, low, high = by_ties @ tally[ones, twos, 1:]
        if number * prod(map(factorial, counts)) != factorial(n) * factorial(edges):
            raise AssertionError("the chances of the colourings do not total 1")
        totals[counts] = low + (high << _LOW_BITS)
    return totals


class Pricer:
    """Finds, verifies and prices drawings of K_n for given colourings of K_(n-1)."""

    def __init__(self, n: int, atoms: list[int]) -> None:
        self._n = n
        self._widths = EFFORTS[n, len(atoms)].widths
        self._local = threading.local()
        self._atoms = np.array(atoms, np.int64)
        self._search_atoms = np.array(search_atoms(atoms), np.int64)
        self._stars = all_stars(n - 1, self._atoms)

    def beams(self) -> Beams:
        """This thread's own."""
        if not hasattr(self._local, "beams"):
            self._local.beams = new_beams(self._widths, self._search_atoms)
        beams: Beams = self._local.beams
        return beams

    def __call__(self, codes: Array) -> Batch:
        n = self._n
        atoms = self._atoms
        stars = self._stars
        forms, sizes = classes_of(codes, n - 1, atoms)
        plans = new_plans(len(stars.codes), n - 1)
        survey = new_survey(len(stars.codes), n - 1)
        counts = comb(n, 2) + 1
        bits = digit_bits(len(atoms))
        tally = np.zeros((counts, counts if len(atoms) > 2 else 1, n + 1, _TALLIES), np.int64)
        if not _add_up(codes, sizes, bits, atoms, stars, self.beams(), plans, survey, tally):
            raise AssertionError("a drawing failed its check")
        return Batch(forms, sizes, tally)


@kernel()
def _add_up(
    codes: Array,
    sizes: Array,
    bits: int,
    atoms: Array,
    stars: StarColourings,
    beams: Beams,
    plans: Plans,
    survey: Survey,
    tally: Array,
) -> bool:
    most, n = stars.weights.shape
    matrix = np.zeros((n + 1, n + 1), np.int64)
    drawings = beams.drawings
    chosen = np.empty(most, np.int64)
    ties = np.empty(most, np.int64)
    for base in range(len(codes)):
        unpack(codes[base], n, bits, atoms, matrix)
        count = lightest_stars(matrix, stars, chosen, ties)
        made = propose(beams, codes[base], bits, stars, chosen, count, plans)
        if made > most or not price_plans(
            drawings.turns, drawings.tails, drawings.sizes, plans, made, matrix, survey
        ):
            return False
        base_ones, base_twos = _colour_counts(codes[base], bits)
        for i in range(count):
            plan = plans.choices[i]
            star = chosen[i]
            if not 0 <= plan < made:
                return False
            cost = survey.prices[plan, n]
            for v in range(n):
                cost += stars.weights[star, v] * survey.prices[plan, v]
            ones = base_ones + stars.counts[star, 0]
            twos = base_twos + stars.counts[star, 1]
            tally[ones, twos, ties[i], _NUMBER] += sizes[base]
            tally[ones, twos, ties[i], _LOW] += sizes[base] * (cost & ((1 << _LOW_BITS) - 1))
            tally[ones, twos, ties[i], _HIGH] += sizes[base] * (cost >> _LOW_BITS)
    return True


@subkernel
def _colour_counts(code: int, bits: int) -> tuple[int, int]:
    """How many digits are 1, and how many are 2."""
    ones = twos = 0
    while code:
        digit = code & ((1 << bits) - 1)
        code >>= bits
        ones += digit == 1
        twos += digit == 2
    return ones, twos
