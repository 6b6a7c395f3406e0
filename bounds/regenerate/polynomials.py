"""The polynomials and the fronts that `theorems/polynomials.py` reads."""

from collections import defaultdict
from fractions import Fraction
from functools import partial
from math import factorial, gcd

from bounds.machine import usable_cores
from bounds.model.facts import Subject
from bounds.model.graphs import Complete, listed
from bounds.model.laws import Finite
from bounds.search.oracles import seconds_for
from bounds.shipping import Entry, renew
from bounds.small.sums.symmetry import split
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER
from bounds.theorems.polynomials import FREE_ATOMS, FRONTS_FILE, POLYNOMIALS_FILE, colour_counts

# By vertices. Any atoms are sound, and none may ever be removed. A bound from below needs the atom
# 0, unless the law keeps away from 0. The ratios range from widely spread laws to narrow ones.
ATOMS: dict[int, list[tuple[int, ...]]] = {
    6: [(0, 1, 2, 4, 7), (0, 3, 5, 7, 10), (1, 3, 6, 11, 20), (2, 5, 8, 11, 16)],
    7: [
        (0, 3, 6, 10), (0, 1, 5), (1, 6, 30), (1, 12, 30), (1, 3, 20), (1, 4, 12), (1, 2, 6),
        (1, 3, 5), (2, 5, 9), (1, 2, 3), (3, 5, 8), (2, 3, 4), (3, 4, 5), (5, 6, 7),
    ],
    8: [
        (0, 1), (1, 100), (1, 20), (1, 10), (1, 7), (1, 5), (1, 4), (1, 3), (2, 5), (1, 2),
        (3, 5), (2, 3), (3, 4), (5, 6),
    ],
    9: [(1, 50), (1, 10), (1, 5), (1, 3), (1, 2), (2, 3)],
    10: [(0, 1), (1, 10), (1, 5), (1, 3), (1, 2), (2, 3)],
}  # fmt: skip
_FRONT_SECONDS = {Complete(6): 120, Complete(7): 2}


def regenerate_polynomials(check: bool, within: float) -> None:
    entries = [
        Entry(f"K{n} {atoms}", _seconds(n, atoms), partial(_polynomial, n, atoms))
        for n, choices in ATOMS.items()
        for atoms in choices
    ]
    renew(POLYNOMIALS_FILE, entries, check, within)


def regenerate_fronts(check: bool, within: float) -> None:
    entries = [
        Entry(str(graph), _FRONT_SECONDS[graph], partial(packed_fronts, graph, colours))
        for graph, colours in FREE_ATOMS.items()
    ]
    renew(FRONTS_FILE, entries, check, within)


def _seconds(n: int, atoms: tuple[int, ...]) -> float:
    law = Finite.of((atom, Fraction(1, len(atoms))) for atom in atoms)
    return seconds_for(Subject(Complete(n), law))


def _polynomial(n: int, atoms: tuple[int, ...]) -> object:
    from bounds.colourings.total import cost_totals
    from bounds.small.sums.colouring_sum import crossing_totals

    graph = Complete(n)
    if n <= MAX_CATALOGUE_ORDER:
        totals = crossing_totals(split(listed(graph)), list(atoms), usable_cores())
        divisor = 1
    else:
        totals = cost_totals(n, list(atoms), usable_cores())
        divisor = factorial(n)
    common = gcd(divisor, *totals.values())
    return {
        "vertices": n,
        "atoms": list(atoms),
        "divisor": divisor // common,
        "totals": [totals[counts] // common for counts in colour_counts(graph.m, len(atoms))],
    }


def packed_fronts(graph: Complete, colours: int) -> object:
    """The forms; and for each front its forms, the terms that it adds to, and how often."""
    from bounds.small.sums.profiles import fronts

    found = fronts(listed(graph), colours)
    forms = sorted({form for front, _ in found for form in front})
    form_number = {form: i for i, form in enumerate(forms)}
    term_number = {counts: i for i, counts in enumerate(colour_counts(graph.m, colours))}
    terms = defaultdict(list)
    for (front, counts), colourings in found.items():
        numbers = tuple(sorted(form_number[form] for form in front))
        terms[numbers].append((term_number[counts], colourings))
    return {
        "forms": [list(form) for form in forms],
        "fronts": [
            [list(numbers), *map(list, zip(*sorted(terms[numbers]), strict=True))]
            for numbers in sorted(terms)
        ],
    }
