"""What a search is after, and what it may use."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from bounds.theorems.packing_shapes import shape_of

# (n,) for K_n, and (a, b) for K_{a,b}.
Sizes = tuple[int, ...]

# Of one subdivision, and at one of its corners.
MOST_PATHS = 100
MOST_LEGS = 33

KURATOWSKI: tuple[Sizes, ...] = ((5,), (3, 3))
_CLAWS = [(3, t) for t in range(4, MOST_LEGS + 1)]
# A shape with an even size is an average of smaller ones. Walks only pass through it.
_CITED = [(7,), (9,), (11,), (13,), *((5, t) for t in range(5, 20, 2)), (7, 7), (7, 9)]
ALL_SHAPES = (*KURATOWSKI, *_CLAWS, *_CITED)


def permitted_shapes(excludes: Callable[[str], bool]) -> tuple[Sizes, ...]:
    """Those that trust no lemma whose name is excluded."""
    cited = (
        sizes
        for sizes in _CITED
        if not any(excludes(lemma.name) for lemma in shape_of(sizes).lemmas)
    )
    return (*KURATOWSKI, *_CLAWS, *cited)


class Aim(NamedTuple):
    gap: float = 0  # it may stop within this share of the drawing
    branch: bool = True
    shapes: tuple[Sizes, ...] = ALL_SHAPES
    groups: bool = True  # whether leaves may have them
    at_most: Fraction | None = None  # it may stop once it is decided whether cr is at most this
    brisk: bool = False  # rounds are short, for a small graph that a few are likely to close
    target: Fraction | None = None  # it may stop once the bound, rounded up, reaches this
