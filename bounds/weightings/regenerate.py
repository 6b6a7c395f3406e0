"""Computes the shipped censuses: the graphs on 8 and 9 vertices by edges and crossing number."""

from fractions import Fraction
from functools import partial

from bounds.machine import usable_cores
from bounds.model.facts import Subject
from bounds.model.graphs import Complete, listed
from bounds.model.laws import Finite
from bounds.shipping import Entry, renew
from bounds.theorems.orbit_sum import SHIPPED_FILE
from bounds.weightings.oracle import census_of, seconds_for

ORDERS = (8, 9)


def regenerate(check: bool, within: float) -> None:
    coin = Finite.bernoulli(Fraction(1, 2))
    entries = (
        Entry(str(n), seconds_for(Subject(Complete(n), coin)), partial(rows, n)) for n in ORDERS
    )
    renew(SHIPPED_FILE, entries, check, within)


def rows(n: int) -> list[list[int]]:
    """Entry [k][c] is the number of labelled graphs with n vertices, k edges and cr = c."""
    graph = listed(Complete(n))
    table: list[list[int]] = [[] for _ in range(graph.m + 1)]
    for ((_, k), value), number in sorted(census_of(graph, (0, 1), usable_cores(), None).items()):
        table[k] += [0] * (value - len(table[k])) + [number]
    return table
