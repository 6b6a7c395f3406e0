"""Picks the symmetry that takes a colouring to the representative of its orbit. Not trusted."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import kernel, subkernel

Array = NDArray[Any]

_MIXER = 0x2545F4914F6CDD1D
_REFINEMENTS = 3


@kernel()
def canonical_rows(
    colourings: Array, base: int, ends: Array, vertices: Array, edges: Array
) -> Array:
    """For each colouring c, a row r such that c[edges[r]] depends only on the orbit of c.

    `vertices` is a group in lexicographic order, so the rows that agree on the first vertices
    form a block. For each vertex in turn, keep the blocks that give it the greatest key.
    """
    order, n = vertices.shape
    blocks = [order]
    for v in range(n):
        blocks.append((vertices[: blocks[v], v] == v).sum())
    matrix = np.zeros((n, n), np.int64)
    keys = np.empty((2, n), np.int64)
    starts = np.empty((n + 1, order), np.int32)
    codes = np.zeros(order, np.int64)
    chosen = np.empty(len(colourings), np.int64)
    for i, colours in enumerate(colourings):
        _describe_vertices(colours, ends, matrix, keys)
        starts[0, 0] = depth = 0
        count = 1
        for v in range(n):
            if blocks[v + 1] == blocks[v]:
                continue
            best = kept = 0
            for start in starts[depth, :count]:
                for row in range(start, start + blocks[v], blocks[v + 1]):
                    key = keys[0, vertices[row, v]]
                    for u in range(v):
                        key = key * _MIXER + matrix[vertices[row, v], vertices[row, u]]
                    if kept and key < best:
                        continue
                    if key > best or not kept:
                        best = key
                        kept = 0
                    codes[kept] = 0
                    for e in edges[row]:
                        codes[kept] = codes[kept] * base + colours[e]
                    starts[depth + 1, kept] = row
                    # Blocks that start with the same colouring hold the same colourings.
                    kept += codes[kept] not in codes[:kept]
            depth += 1
            count = kept
        chosen[i] = starts[depth, codes[:count].argmin()]
    return chosen


@subkernel
def _describe_vertices(colours: Array, ends: Array, matrix: Array, keys: Array) -> None:
    """Fill `matrix` with the colours, and keys[0] with hashes of the vertices' surroundings."""
    for v in range(len(matrix)):
        keys[0, v] = 1
    for _ in range(_REFINEMENTS):
        for v in range(len(matrix)):
            keys[1, v] = (keys[0, v] ^ keys[0, v] >> 29) * _MIXER >> 16
        for e in range(len(ends)):
            u, v = ends[e, 0], ends[e, 1]
            matrix[u, v] = matrix[v, u] = 1 + 1021 * colours[e] ** 2
            keys[0, u] += keys[1, v] * matrix[u, v]
            keys[0, v] += keys[1, u] * matrix[u, v]
