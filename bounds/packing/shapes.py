"""The shapes that a search uses. A kernel knows one by its `side` and its number of paths."""

from functools import cache

import numpy as np

from bounds.kernels import subkernel
from bounds.packing.aims import MOST_LEGS, MOST_PATHS, Sizes
from bounds.packing.plan import COMPLETE, NONE, POINT, VIA, Ints, copy_steps
from bounds.theorems.packing_shapes import shape_of

CLAW = 3  # the paths at a corner of a K3,3
K5_PATHS = 10
K33_PATHS = 9
# Layers of a table of shapes: the crossings that each must have, and whether it may be packed.
CROSSINGS, PACKED = range(2)


@cache
def shape_table(packed: tuple[Sizes, ...]) -> Ints:
    """By layer, side and paths. A shape that leads to none of `packed` has 0 crossings."""
    table = np.zeros((2, MOST_LEGS + 2, MOST_PATHS + MOST_LEGS + 1), np.int32)
    for goal in packed:
        if len(goal) == 1:
            passed: list[Sizes] = [(n,) for n in range(5, goal[0] + 1)]
        else:
            a, b = goal
            passed = [(3, t) for t in range(3, b + 1)]
            passed += [(s, t) for s in range(4, a + 1) for t in range(s | 1, b + 1)]
        for sizes in passed:
            shape = shape_of(sizes)
            sides = list(sizes) if len(sizes) == 2 else [COMPLETE]
            table[CROSSINGS, sides, shape.graph.m] = shape.crossings
            table[PACKED, sides, shape.graph.m] = sizes in packed
    return table


@subkernel
def only_far_paths_count(side: int, paths: int) -> bool:
    """Whether it is K5 or K_{3,t}."""
    return paths == K5_PATHS if side == COMPLETE else side == CLAW or paths == CLAW * side


@subkernel
def corners_of(side: int, paths: int) -> int:
    return int(np.sqrt(2 * paths)) + 1 if side == COMPLETE else side + paths // side


@subkernel
def change_sides(steps: Ints, starts: Ints, side: int, paths: int, out: Ints) -> None:
    """Write a K_{a,b} as a K_{b,a}."""
    other = paths // side
    at = 0
    for j in range(other):
        for p in range(j, paths, other):
            edge = NONE
            for i in range(starts[p + 1] - 1, starts[p] - 1, -1):
                out[at, POINT] = steps[i, POINT]
                out[at, VIA] = edge
                edge = steps[i, VIA]
                at += 1


@subkernel
def touches(steps: Ints, starts: Ints, path: int, corner: int) -> bool:
    return bool(
        (steps[starts[path], POINT] == corner) | (steps[starts[path + 1] - 1, POINT] == corner)
    )


@subkernel
def copy_without(steps: Ints, starts: Ints, paths: int, corner: int, out: Ints, at: int) -> int:
    """Write the paths that do not end at this corner, and return where the copy ends."""
    for p in range(paths):
        if not touches(steps, starts, p, corner):
            at = copy_steps(steps, starts[p], starts[p + 1], out, at)
    return at
