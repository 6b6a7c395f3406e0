"""Colourings of the edges of K_n up to relabelling. The bound trusts this file.

A colouring is one integer. Its digits, from the top, are the colours of the edges 01, 02, 12, 03,
13, 23 and so on, so the colouring of the first vertices is a prefix. A digit has one bit for two
colours, and two bits for three.
"""

from itertools import product
from math import comb, factorial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import kernel, subkernel

Array = NDArray[Any]

# A vertex's key is its total weight, followed by a hash of this many bits. The hash's constants are
# arbitrary, but they order the vertices, so a change would move the shipped values.
_HASH_BITS = 32
_HASH_MASK = 2**_HASH_BITS - 1
_HASH_ROUNDS = 2
_MIXER = 0x2545F4914F6CDD1D
_FIRST_SHIFT = 29
_SECOND_SHIFT = 31
_COLOUR_FACTOR = 1021
_ABOVE_EVERY_CODE = 2**62
# The rows of scratch. By vertex: its key, and that key mixed. By place in an order of the vertices:
# the key that belongs there, the vertex put there, and the code of the vertices before it.
_SCRATCH_ROWS = 5
_KEYS, _MIXED, _WANTED, _ORDER, _PREFIX = range(_SCRATCH_ROWS)


class StarColourings(NamedTuple):
    """Every way to colour the edges at a new vertex, by increasing total weight.

    `numbers` are their places in lexicographic order; `counts` say how often colours 1 and 2 occur.
    """

    numbers: Array
    counts: Array
    weights: Array
    totals: Array
    codes: Array


def digit_bits(colours: int) -> int:
    return max(colours - 1, 1).bit_length()


def all_stars(edges: int, atoms: Array) -> StarColourings:
    colours = np.array(list(product(range(len(atoms)), repeat=edges)), np.int64)
    numbers = np.argsort(atoms[colours].sum(axis=1), kind="stable")
    colours = colours[numbers]
    counts = np.stack([(colours == colour).sum(axis=1) for colour in (1, 2)], axis=1)
    codes = (colours << digit_bits(len(atoms)) * np.arange(edges)[::-1]).sum(axis=1)
    return StarColourings(numbers, counts, atoms[colours], atoms[colours].sum(axis=1), codes)


@subkernel
def unpack(code: int, n: int, bits: int, atoms: Array, matrix: Array) -> None:
    """Write the atom of each edge's colour into a symmetric matrix."""
    for v in range(n - 1, -1, -1):
        matrix[v, v] = 0
        for u in range(v - 1, -1, -1):
            matrix[u, v] = matrix[v, u] = atoms[code & ((1 << bits) - 1)]
            code >>= bits


@subkernel
def lightest_stars(matrix: Array, stars: StarColourings, chosen: Array, ties: Array) -> int:
    """List the stars whose vertex has the least total weight, and how many vertices share that.

    It returns their number.
    """
    n = stars.weights.shape[1]
    count = 0
    # The last row is that of the new vertex, so it is free to hold the totals of the others.
    degrees = matrix[n]
    most = stars.totals[-1]
    for v in range(n):
        degrees[v] = 0
        for u in range(n):
            degrees[v] += matrix[v, u]
        most = min(most, degrees[v] + stars.weights[-1, v])
    for star in range(len(stars.totals)):
        total = stars.totals[star]
        lighter = 0
        equal = 1
        if total > most:
            break
        for v in range(n):
            lighter += degrees[v] + stars.weights[star, v] < total
            equal += degrees[v] + stars.weights[star, v] == total
        if not lighter:
            chosen[count] = star
            ties[count] = equal
            count += 1
    return count


@kernel()
def canonical_forms(codes: Array, n: int, bits: int, atoms: Array) -> tuple[Array, Array, Array]:
    """For each colouring: a relabelling that its whole class shares, the number of its
    automorphisms, and whether the last vertex can stay last. That vertex is then a lightest one.
    """
    forms = np.empty_like(codes)
    automorphisms = np.empty_like(codes)
    stays_last = np.empty(len(codes), np.bool_)
    matrix = np.zeros((n, n), np.int64)
    work = np.zeros((_SCRATCH_ROWS, n), np.int64)
    colours = np.arange(len(atoms))
    for i in range(len(codes)):
        unpack(codes[i], n, bits, colours, matrix)
        _invariants(matrix, atoms, work[_KEYS], work[_MIXED])
        forms[i], automorphisms[i], stays_last[i] = _least_code(matrix, bits, work)
    return forms, automorphisms, stays_last


@subkernel
def _invariants(matrix: Array, atoms: Array, keys: Array, mixed: Array) -> None:
    """A key for each vertex that ignores labels: its total weight, then a hash of what it sees."""
    n = len(matrix)
    for v in range(n):
        keys[v] = 0
        for u in range(n):
            keys[v] += ((u != v) * atoms[matrix[v, u]]) << _HASH_BITS
    for _ in range(_HASH_ROUNDS):
        for v in range(n):
            mixed[v] = (keys[v] ^ (keys[v] >> _FIRST_SHIFT)) * _MIXER
            mixed[v] = ((mixed[v] ^ (mixed[v] >> _SECOND_SHIFT)) * _MIXER) >> _HASH_BITS
        for v in range(n):
            seen = 0
            for u in range(n):
                seen += mixed[u] * (1 + _COLOUR_FACTOR * matrix[v, u] ** 2)
            keys[v] ^= seen & _HASH_MASK


@subkernel
def _least_code(matrix: Array, bits: int, work: Array) -> tuple[int, int, bool]:
    """The least code over the orders of the vertices by falling key, and how many attain it."""
    n = len(matrix)
    keys = work[_KEYS]
    wanted = work[_WANTED]
    order = work[_ORDER]
    prefix = work[_PREFIX]
    for v in range(n):
        place = 0
        for u in range(n):
            place += (keys[u] > keys[v]) | ((keys[u] == keys[v]) & (u < v))
        wanted[place] = keys[v]
    least = _ABOVE_EVERY_CODE
    count = 0
    stays_last = False
    depth = used = prefix[0] = 0
    order[0] = -1
    while depth >= 0:
        v = order[depth] + 1
        while v < n and (keys[v] != wanted[depth] or used >> v & 1):
            v += 1
        if v == n:
            depth -= 1
            used &= ~(1 << order[max(depth, 0)])
            continue
        order[depth] = v
        code = prefix[depth]
        for place in range(depth):
            code = code << bits | matrix[v, order[place]]
        later_edges = (n * (n - 1) - depth * (depth + 1)) // 2
        if code > least >> bits * later_edges:
            continue
        if depth < n - 1:
            used |= 1 << v
            depth += 1
            order[depth] = -1
            prefix[depth] = code
            continue
        if code < least:
            least = code
            count = 0
            stays_last = False
        count += 1
        stays_last |= v == n - 1
    return least, count, stays_last


def require_transversal(forms: Array, sizes: Array, n: int, colours: int) -> None:
    """The classes must be distinct, and hold every labelled colouring between them."""
    forms = np.sort(forms)
    if (forms[1:] == forms[:-1]).any():
        raise AssertionError("two representatives are the same colouring")
    if int(sizes.sum()) != colours ** comb(n, 2):
        raise AssertionError("the classes do not hold every colouring")


def classes_of(codes: Array, n: int, atoms: Array) -> tuple[Array, Array]:
    """The canonical form of each colouring, and the number of its relabellings."""
    bits = digit_bits(len(atoms))
    digits = codes[:, None] >> bits * np.arange(comb(n, 2)) & (1 << bits) - 1
    if (codes >> bits * comb(n, 2)).any() or (digits >= len(atoms)).any():
        raise AssertionError("a code is not that of a colouring")
    forms, automorphisms, _ = canonical_forms(codes, n, bits, atoms)
    return forms, factorial(n) // automorphisms
