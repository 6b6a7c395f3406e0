"""The sum of cr^moment over all colourings of a graph's edges by integer atoms."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from math import comb, prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.machine import in_threads
from bounds.small.minimum import lightest_drawing
from bounds.small.sums.cost import term_bits
from bounds.small.sums.orbits import Integers, orbits
from bounds.small.sums.stand_ins import MAX_SHORT_ATOM, UNDECIDED, stand_ins
from bounds.small.sums.stars import WHOLE_SHARE, Completer, Completions
from bounds.small.sums.symmetry import Split

# Both keep a batch to a fraction of a second, so that an interrupt is felt at once.
_BATCH_BASES = 256
_BATCH_COLOURINGS = 2**21
_BITS_AT_ONCE = 2**27
_THREADED_TERM_BITS = 256


# Some colours in increasing order: those of a base, or of a star.
_Kind = tuple[int, ...]


class _Part(NamedTuple):
    """One batch: its bases, its colourings, and their sum for each kind of base and of star.

    The colourings and the sums are counted by shares.
    """

    bases: int
    colourings: int
    base_kinds: list[_Kind]
    sums: NDArray[np.object_]


def colouring_sum(
    split: Split,
    atoms: list[int],
    odds: list[int],
    moment: int = 1,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> int:
    """Σ cr^moment · Π odds over the colourings, for ascending atoms and the odds of each."""

    def products(kinds: list[_Kind]) -> NDArray[np.object_]:
        return np.array([prod(odds[colour] for colour in kind) for kind in kinds], object)

    work = _Summand(split, atoms, moment)
    star_odds = products(work.star_kinds)
    parts = work.parts(jobs, progress)
    total: int = sum(products(part.base_kinds) @ (part.sums @ star_odds) for part in parts)
    return total * (1 + len(split.rivals)) // WHOLE_SHARE


def crossing_totals(split: Split, atoms: list[int], jobs: int = 1) -> dict[tuple[int, ...], int]:
    """The total cr of the colourings that have so many edges of each colour."""
    work = _Summand(split, atoms, 1)
    by_base: dict[_Kind, Any] = defaultdict(int)
    for part in work.parts(jobs, None):
        for kind, sums in zip(part.base_kinds, part.sums, strict=True):
            by_base[kind] += sums
    totals: Counter[tuple[int, ...]] = Counter()
    for base, sums in by_base.items():
        for star, total in zip(work.star_kinds, sums, strict=True):
            totals[tuple(map((base + star).count, range(len(atoms))))] += total
    pivots = 1 + len(split.rivals)
    return {counts: total * pivots // WHOLE_SHARE for counts, total in totals.items()}


def _kinds(colourings: NDArray[Any]) -> tuple[list[_Kind], Integers]:
    """The kinds among the rows, and the number of each row's kind."""
    kinds, numbers = np.unique(np.sort(colourings), axis=0, return_inverse=True)
    return list(map(tuple, kinds.tolist())), numbers.ravel()


class _Summand:
    """Sums batches of bases. Colourings with the same colour counts share one long product."""

    def __init__(self, split: Split, atoms: list[int], moment: int) -> None:
        self._split = split
        self._atoms = atoms
        self._moment = moment
        self._stand_ins = stand_ins(split.n, atoms) if atoms[-1] > MAX_SHORT_ATOM else None
        self._completer = Completer(split, self._stand_ins.atoms if self._stand_ins else atoms)
        self.star_kinds, self._kind_of_star = _kinds(self._completer.star_colours)

    def parts(self, jobs: int, progress: Callable[[int, int], None] | None) -> Iterator[_Part]:
        """Every batch, and then a check that they have covered all colourings."""
        split = self._split
        atoms = self._atoms
        stars = len(atoms) ** len(split.neighbours)
        batches = orbits(split.base, len(atoms), min(_BATCH_BASES, _BATCH_COLOURINGS // stars))
        # Long numbers keep the interpreter busy, which more threads would not help.
        short = self._stand_ins is None and term_bits(atoms, self._moment) <= _THREADED_TERM_BITS
        bases = split.base.orbit_count(len(atoms))
        done = colourings = 0
        for part in in_threads(self, batches, jobs) if jobs > 1 and short else map(self, batches):
            done += part.bases
            colourings += part.colourings
            if progress:
                progress(done, bases)
            yield part
        pivots = 1 + len(split.rivals)
        if colourings * pivots != WHOLE_SHARE * stars * len(atoms) ** len(split.base.edges):
            raise AssertionError("the orbits do not cover each colouring once")

    def __call__(self, batch: tuple[Integers, Integers]) -> _Part:
        colourings, sizes = batch
        found = self._completer.complete(colourings)
        values = self._true_values(colourings, found)
        counts = sizes[found.bases] * found.shares
        count = int(counts.sum())
        fits = count * int(values.max(initial=0)) ** self._moment < 2**63
        base_kinds, kind_of_base = _kinds(colourings)
        width = len(self.star_kinds)
        places = (kind_of_base * width)[found.bases] + self._kind_of_star[found.stars]
        sums = np.zeros(len(base_kinds) * width, np.int64 if fits else object)
        step = 1 + _BITS_AT_ONCE // term_bits(self._atoms, self._moment)
        for start in range(0, len(places), step):
            part = slice(start, start + step)
            terms = counts[part] * values[part].astype(sums.dtype) ** self._moment
            np.add.at(sums, places[part], terms)
        return _Part(len(sizes), count, base_kinds, sums.reshape(-1, width).astype(object))

    def _true_values(self, colourings: Integers, found: Completions) -> NDArray[Any]:
        if self._stand_ins is None:
            return found.values
        values = self._stand_ins.translate(found.values)
        split = self._split
        atoms = np.array(self._atoms, object)
        weights = np.zeros(comb(split.n, 2), object)
        at_pivot = np.triu_indices(split.n, 1)[1] == split.n - 1
        base = np.flatnonzero(~at_pivot)[split.base.edges]
        star = np.flatnonzero(at_pivot)[list(split.neighbours)]
        for j in np.flatnonzero(values == UNDECIDED):
            weights[base] = atoms[colourings[found.bases[j]]]
            weights[star] = atoms[self._completer.star_colours[found.stars[j]]]
            values[j] = lightest_drawing(split.n, weights.tolist()).weight
        return values
