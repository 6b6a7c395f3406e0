"""The limits of the sum over colourings, and a rough model of its time. It imports no numba."""

import numpy as np

from bounds.model.graphs import Graph
from bounds.model.laws import Finite
from bounds.small.solver import exact_crossing_number, whole_multiples
from bounds.small.sums.stand_ins import MAX_SHORT_ATOM, best_stand_ins
from bounds.small.sums.symmetry import require_unweighted_and_small, split

MAX_STARS = 2**20

# By vertices: more crossings than a drawing of the base has with its shortest routes from a face.
_LINE_CROSSINGS = {6: 12, 7: 30}

_START_SECONDS = 1.0
_SECONDS_A_BASE = {6: 10e-6, 7: 250e-6}
_SECONDS_A_STAR = 10e-9
_SLOWDOWN_AT_64_BITS = 2.5
_SHORT_TERM_BITS = 26
_SECONDS_A_LONG_TERM = 300e-9
_SECONDS_A_SOLVE = {6: 0.2e-3, 7: 10e-3}


def estimated_seconds(graph: Graph, law: Finite, moment: int = 1) -> float:
    """Roughly how long `finite_expectation` takes on one core, once compiled. It may be infinite.

    >>> from bounds.model.graphs import Complete, listed
    >>> from bounds.model.law_text import parse_law
    >>> estimated_seconds(listed(Complete(7)), parse_law("two-point:1,2")) < 5
    True
    """
    require_unweighted_and_small(graph)
    if len(law.atoms) == 1 or not exact_crossing_number(graph):
        return 0.0
    parts = split(graph)
    colours = len(law.atoms)
    stars = colours ** len(parts.neighbours)
    bases = parts.base.orbit_count(colours)
    if stars > MAX_STARS:
        return float("inf")
    atoms, _ = whole_multiples([value for value, _ in law.atoms])
    seconds = bases * (_SECONDS_A_BASE[parts.n] + stars * _SECONDS_A_STAR)
    colourings = bases * stars / (1 + len(parts.rivals))
    if integer_type(parts.n, atoms[-1]) is np.int64:
        seconds *= _SLOWDOWN_AT_64_BITS
    if (bits := term_bits(atoms, moment)) > _SHORT_TERM_BITS:
        # Adding a term takes linear time, and raising it to a power takes Karatsuba's.
        seconds += (
            colourings * _SECONDS_A_LONG_TERM * (1 + bits / 1000) ** (1.6 if moment > 1 else 1)
        )
    if atoms[-1] > MAX_SHORT_ATOM:
        seconds += colourings * best_stand_ins(parts.n, tuple(atoms))[1] * _SECONDS_A_SOLVE[parts.n]
    return float(_START_SECONDS + seconds)


def term_bits(atoms: list[int], moment: int) -> int:
    """About the length of cr^moment."""
    return 2 * moment * atoms[-1].bit_length()


def line_ceiling(n: int, top: int) -> int:
    """Above every number that the kernels keep, when no weight exceeds `top`."""
    return _LINE_CROSSINGS[n] * top**2


def integer_type(n: int, top: int) -> type[np.integer]:
    return np.int16 if line_ceiling(n, top) < 2**15 else np.int64
