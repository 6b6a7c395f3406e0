"""Edge colourings up to symmetry."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import kernel, subkernel
from bounds.small.sums.symmetry import EdgeGroup

Integers = NDArray[np.int64]


def orbits(group: EdgeGroup, colours: int, batch: int) -> Iterator[tuple[Integers, Integers]]:
    """Batches of the lexicographically least colouring of each orbit, with the orbits' sizes."""
    colouring = np.zeros(len(group.edges), np.int64)
    images = group.images.astype(np.uint8, order="C")
    finished = False
    while not finished:
        found = np.empty((batch, len(colouring)), np.int64)
        sizes = np.empty(batch, np.int64)
        count, finished = _fill(colouring, colours, images, found, sizes)
        if count:
            yield found[:count], sizes[:count]


@kernel()
def _fill(
    colouring: Integers, colours: int, images: NDArray[np.uint8], found: Integers, sizes: Integers
) -> tuple[int, bool]:
    count = 0
    while count < len(found):
        stabiliser, position = _inspect(colouring, images)
        if stabiliser:
            found[count] = colouring
            sizes[count] = len(images) // stabiliser
            count += 1
        while position >= 0 and colouring[position] == colours - 1:
            position -= 1
        if position < 0:
            return count, True
        colouring[position] += 1
        colouring[position + 1 :] = 0
    return count, False


@subkernel
def _inspect(colouring: Integers, images: NDArray[np.uint8]) -> tuple[int, int]:
    """The stabiliser's order, or 0 if an image is less; and the last position that matters."""
    stabiliser = 0
    for g in range(len(images)):
        reach = 0
        for position in range(len(colouring)):
            reach = max(reach, images[g, position])
            difference = colouring[images[g, position]] - colouring[position]
            if difference < 0:
                return 0, reach
            if difference > 0:
                break
        else:
            stabiliser += 1
    return stabiliser, len(colouring) - 1
