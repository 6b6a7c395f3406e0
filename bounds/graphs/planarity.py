"""The left-right planarity test, in linear time and without recursion.

The method is from U. Brandes, *The Left-Right Planarity Test* (2009), as NetworkX's `planarity.py`
presents it. That code copies a vertex's list of neighbours on each return to it, which is quadratic
around hubs. The test here uses only flat lists, so numba can compile it as it stands.
A graph is given by `ends`: edge e joins ends[2e] and ends[2e + 1].
"""

from collections.abc import Sequence
from typing import NamedTuple

from bounds.model.drawing import Drawing
from bounds.model.graphs import Edge, Graph

NONE = -1
# Two intervals of back edges that need opposite sides. An interval is given by the edges in it that
# return lowest and highest, and `reference` links them from high to low. An empty one has NONE.
Conflict = tuple[int, int, int, int]
LEFT_LOW, LEFT_HIGH, RIGHT_LOW, RIGHT_HIGH = range(4)


class Forest(NamedTuple):
    """A depth-first forest, with tree edges pointing away from the root and back edges to it."""

    height: list[int]  # by vertex
    parent: list[int]  # the tree edge into each vertex
    tail: list[int]  # by edge, as are the rest
    head: list[int]
    low: list[int]  # the lowest height that the edge or its subtree returns to
    nesting: list[int]  # edges out of one vertex nest from the outside in, by this key


class Sides(NamedTuple):
    """Edge e lies on the side of `reference[e]` if `sign[e]` is 1, and opposite it if -1."""

    reference: list[int]
    sign: list[int]


def is_planar(n: int, ends: Sequence[int]) -> bool:
    """Whether the simple graph on 0..n-1 is planar."""
    return choose_sides(orient(n, ends))[0]


def flat_drawing(graph: Graph) -> Drawing | None:
    """A drawing without crossings, or None if there is none.

    >>> flat_drawing(Graph.plain(3, [(0, 1), (1, 2)])).rotations
    ((0,), (0, 1), (1,))
    """
    if graph.m > 3 * graph.n:
        return None
    forest = orient(graph.n, [v for edge in graph.edges for v in edge])
    planar, sides = choose_sides(forest)
    if not planar:
        return None
    return Drawing(tuple(map(tuple, _rotations(forest, _absolute(sides)))), (), ((),) * graph.m)


def blocks(n: int, edges: Sequence[Edge]) -> list[list[int]]:
    """The edges of each maximal 2-connected subgraph or bridge, as increasing indices, sorted."""
    height, parent, tail, _, low, _ = orient(n, [v for edge in edges for v in edge])
    opener = list(range(len(edges)))  # the tree edge by which the search entered the block
    for e in sorted(opener, key=lambda e: height[tail[e]]):
        if low[e] < height[tail[e]]:
            opener[e] = opener[parent[tail[e]]]
    members: dict[int, list[int]] = {}
    for e, first in enumerate(opener):
        members.setdefault(first, []).append(e)
    return list(members.values())


def depth_first_order(graph: Graph) -> list[int]:
    forest = orient(graph.n, [v for edge in graph.edges for v in edge])
    children: list[list[int]] = [[] for _ in range(graph.n)]
    stack: list[int] = []
    for v, e in enumerate(forest.parent):
        (stack if e == NONE else children[forest.tail[e]]).append(v)
    order = []
    while stack:
        order.append(stack.pop())
        stack += children[order[-1]]
    return order


def orient(n: int, ends: Sequence[int]) -> Forest:
    """The first pass: a depth-first search that directs each edge and finds how low it returns."""
    m = len(ends) // 2
    # Linked lists of the darts at each vertex. Edge e has the darts 2e and 2e + 1.
    unvisited = [NONE] * n
    following = [NONE] * (2 * m)
    for dart in range(2 * m):
        following[dart] = unvisited[ends[dart]]
        unvisited[ends[dart]] = dart
    height = [NONE] * n
    parent = [NONE] * n
    tail = [NONE] * m
    head = [0] * m
    low = [0] * m
    second_low = [0] * m
    nesting = [0] * m
    for root in range(n):
        if height[root] != NONE:
            continue
        height[root] = 0
        v = root
        while unvisited[v] != NONE or v != root:
            dart = unvisited[v]
            if dart == NONE:  # v is done: go back along its tree edge
                e = parent[v]
                v = tail[e]
            else:
                unvisited[v] = following[dart]
                e = dart >> 1
                if tail[e] != NONE:  # directed from its other end already
                    continue
                w = ends[dart ^ 1]
                tail[e] = v
                head[e] = w
                low[e] = second_low[e] = height[v]
                if height[w] == NONE:  # a tree edge
                    parent[w] = e
                    height[w] = height[v] + 1
                    v = w
                    continue
                low[e] = height[w]
            returns_to_two_heights = second_low[e] < height[v]
            nesting[e] = 2 * low[e] + returns_to_two_heights
            if v != root:
                pass_up(low, second_low, e, parent[v])
    return Forest(height, parent, tail, head, low, nesting)


def pass_up(low: list[int], second_low: list[int], e: int, above: int) -> None:
    """Merge the two lowest return heights of e into those of the tree edge above it."""
    if low[e] < low[above]:
        second_low[above] = min(low[above], second_low[e])
        low[above] = low[e]
    elif low[e] > low[above]:
        second_low[above] = min(second_low[above], low[e])
    else:
        second_low[above] = min(second_low[above], second_low[e])


def outgoing(forest: Forest) -> tuple[list[int], list[int]]:
    """Linked lists of the edges out of each vertex, by nesting depth. A bucket sort."""
    n = len(forest.height)
    m = len(forest.tail)
    bucket = [NONE] * (2 * n)
    next_in_bucket = [NONE] * m
    for e in range(m):
        next_in_bucket[e] = bucket[forest.nesting[e]]
        bucket[forest.nesting[e]] = e
    first = [NONE] * n
    following = [NONE] * m
    for depth in range(2 * n - 1, -1, -1):
        e = bucket[depth]
        while e != NONE:
            following[e] = first[forest.tail[e]]
            first[forest.tail[e]] = e
            e = next_in_bucket[e]
    return first, following


def choose_sides(forest: Forest) -> tuple[bool, Sides]:
    """The second pass: whether the back edges can go left and right without a crossing, and how."""
    height, parent, tail, head, low, _ = forest
    m = len(tail)
    first, following = outgoing(forest)
    unvisited = first.copy()
    sides = Sides([NONE] * (m + 1), [1] * m)  # the spare place takes writes to NONE
    bottom = [0] * m  # the height of the stack when the search entered the edge
    lowest = [NONE] * m  # a back edge that returns as low as the edge does
    stack = [(NONE, NONE, NONE, NONE)]
    for root in range(len(height)):
        v = root
        while height[root] == 0 and (unvisited[v] != NONE or v != root):
            e = unvisited[v]
            if e == NONE:  # v is done: go back along its tree edge
                e = parent[v]
                v = tail[e]
                close_back_edges(forest, sides, stack, e)
            else:
                unvisited[v] = following[e]
                bottom[e] = len(stack)
                if parent[head[e]] == e:  # a tree edge
                    v = head[e]
                    continue
                lowest[e] = e
                stack.append((NONE, NONE, e, e))
            if low[e] >= height[v]:  # nothing returns past v
                continue
            if e == first[v]:
                lowest[parent[v]] = lowest[e]
            elif not constrain(low, sides.reference, stack, e, bottom[e], lowest[parent[v]]):
                return False, sides
    return True, sides


def constrain(
    low: list[int], reference: list[int], stack: list[Conflict], e: int, bottom: int, lowest: int
) -> bool:
    """Put the back edges of e on one side, and earlier ones that return higher on the other."""
    left_low = left_high = right_low = right_high = NONE
    # The back edges of e all join the right interval.
    while len(stack) > bottom:
        pair = stack.pop()
        if pair[LEFT_HIGH] != NONE:
            pair = swapped(pair)
        if pair[LEFT_HIGH] != NONE:
            return False
        if low[pair[RIGHT_LOW]] <= low[lowest]:
            reference[pair[RIGHT_LOW]] = lowest
            continue
        reference[right_low] = pair[RIGHT_HIGH]
        right_low = pair[RIGHT_LOW]
        if right_high == NONE:
            right_high = pair[RIGHT_HIGH]
    # Earlier ones that conflict with them join the left interval.
    while returns_above(low, stack[-1][LEFT_HIGH], e) or returns_above(
        low, stack[-1][RIGHT_HIGH], e
    ):
        pair = stack.pop()
        if returns_above(low, pair[RIGHT_HIGH], e):
            pair = swapped(pair)
        if returns_above(low, pair[RIGHT_HIGH], e):
            return False
        if pair[RIGHT_HIGH] != NONE:
            reference[right_low] = pair[RIGHT_HIGH]
            right_low = pair[RIGHT_LOW]
            if right_high == NONE:
                right_high = pair[RIGHT_HIGH]
        reference[left_low] = pair[LEFT_HIGH]
        left_low = pair[LEFT_LOW]
        if left_high == NONE:
            left_high = pair[LEFT_HIGH]
    if left_high != NONE or right_high != NONE:
        stack.append((left_low, left_high, right_low, right_high))
    return True


def swapped(pair: Conflict) -> Conflict:
    return pair[RIGHT_LOW], pair[RIGHT_HIGH], pair[LEFT_LOW], pair[LEFT_HIGH]


def returns_above(low: list[int], back: int, e: int) -> bool:
    return back != NONE and low[back] > low[e]


def lowest_return(low: list[int], left_low: int, right_low: int) -> int:
    if left_low == NONE:
        return low[right_low]
    if right_low == NONE:
        return low[left_low]
    return min(low[left_low], low[right_low])


def close_back_edges(forest: Forest, sides: Sides, stack: list[Conflict], e: int) -> None:
    """Drop the back edges that end at the tail of the tree edge e, and give e a side."""
    low = forest.low
    v = forest.tail[e]
    while len(stack) > 1:
        left_low, left_high, right_low, right_high = stack.pop()
        if lowest_return(low, left_low, right_low) == forest.height[v]:  # all of it ends at v
            if left_low != NONE:
                sides.sign[left_low] = -1
            continue
        left_low, left_high = trim(forest.head, sides, v, left_low, left_high, right_low)
        right_low, right_high = trim(forest.head, sides, v, right_low, right_high, left_low)
        stack.append((left_low, left_high, right_low, right_high))
        if low[e] < forest.height[v]:  # e takes the side of its highest back edge
            left_is_higher = right_high == NONE or returns_above(low, left_high, right_high)
            sides.reference[e] = left_high if left_is_higher else right_high
        return


def trim(head: list[int], sides: Sides, v: int, low: int, high: int, other: int) -> tuple[int, int]:
    """An interval without its edges into v; `other` is the low end of the opposite interval."""
    while high != NONE and head[high] == v:
        high = sides.reference[high]
    if high == NONE and low != NONE:
        sides.reference[low] = other
        sides.sign[low] = -1
        return NONE, NONE
    return low, high


def _absolute(sides: Sides) -> list[int]:
    """Follow the references, so that -1 is left and 1 is right."""
    reference, sign = sides
    for start in range(len(sign)):
        chain = []
        e = start
        while reference[e] != NONE:
            chain.append(e)
            e = reference[e]
        for e in reversed(chain):
            sign[e] *= sign[reference[e]]
            reference[e] = NONE
    return sign


def _rotations(forest: Forest, side: list[int]) -> list[list[int]]:
    """The third pass: the order of the edges around each vertex."""
    height, parent, tail, head, _, nesting = forest
    leaving: list[list[int]] = [[] for _ in height]
    for e in sorted(range(len(tail)), key=lambda e: side[e] * nesting[e]):
        leaving[tail[e]].append(e)
    # Each back edge arrives beside the tree edge that it returns over.
    arrivals: dict[tuple[int, int], list[int]] = {}
    open_edge = [NONE] * len(height)
    stack = [e for v, out in enumerate(leaving) if height[v] == 0 for e in reversed(out)]
    while stack:
        e = stack.pop()
        if parent[head[e]] == e:
            open_edge[tail[e]] = e
            stack.extend(reversed(leaving[head[e]]))
        else:
            arrivals.setdefault((open_edge[head[e]], side[e]), []).append(e)
    rotations = [[] if e == NONE else [e] for e in parent]
    for rotation, out in zip(rotations, leaving, strict=True):
        for e in out:
            rotation += (*arrivals.get((e, -1), [])[::-1], e, *arrivals.get((e, 1), [])[::-1])
    return rotations
