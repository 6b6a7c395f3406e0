"""Computes `theorems/computed.json`. As a command, it is the released name for that job."""

from fractions import Fraction
from functools import partial
from itertools import pairwise

import click

from bounds.machine import usable_cores
from bounds.model.graphs import Complete, Graph, listed
from bounds.model.laws import Finite
from bounds.model.numbers import exact_text
from bounds.shipping import CHECK, WITHIN, Entry, renew, run
from bounds.small.sums.finite_law import edge_totals, estimated_seconds, finite_expectation
from bounds.theorems.catalogue import SHIPPED_FILE


def _cells_to_ends(cuts: tuple[int, ...], scale: int) -> Finite:
    """Below the uniform law: cap the weight at the last cut, then move each cell to its ends."""
    points = [Fraction(cut, scale) for cut in (0, *cuts)]
    halves = [(end, (b - a) / 2) for a, b in pairwise(points) for end in (a, b)]
    return Finite.of([*halves, (points[-1], 1 - points[-1])])


def _cells_to_means(cuts: tuple[int, ...], scale: int) -> Finite:
    """Above the uniform law: move each cell to its mean."""
    points = [Fraction(cut, scale) for cut in (0, *cuts, scale)]
    return Finite.of(((a + b) / 2, b - a) for a, b in pairwise(points))


# Any cuts are sound. These are tuned, and short enough for 16-bit arithmetic.
LAWS = (
    (6, _cells_to_ends((3, 6, 10), 13)),
    (6, _cells_to_means((5, 10, 16), 24)),
    (7, _cells_to_ends((9, 18), 25)),
    (7, _cells_to_means((3, 6), 10)),
    (7, _cells_to_ends((6, 12, 20), 25)),
    (6, _cells_to_ends((7, 14, 21, 29, 40), 48)),
    (6, _cells_to_means((4, 8, 12, 16, 22), 29)),
    (7, _cells_to_means((4, 8, 13), 19)),
)


def regenerate(check: bool, within: float, jobs: int | None = None) -> None:
    entries = [Entry(f"K{n}", 0, partial(edge_totals, n)) for n in (6, 7)]
    for n, law in LAWS:
        graph = listed(Complete(n))
        compute = partial(_expectation, graph, law, jobs or usable_cores())
        entries.append(Entry(f"K{n} {law}", estimated_seconds(graph, law), compute))
    renew(SHIPPED_FILE, entries, check, within)


def _expectation(graph: Graph, law: Finite, jobs: int) -> str:
    return exact_text(finite_expectation(graph, law, jobs=jobs))


@click.command()
@CHECK
@WITHIN
@click.option("--jobs", default=1, type=click.IntRange(1), help="The number of threads.")
def main(check: bool, within: float, jobs: int) -> None:
    """Compute the edge totals of K6 and K7, and their expectations under the chosen laws."""
    run(partial(regenerate, check, within, jobs))


if __name__ == "__main__":
    main()
