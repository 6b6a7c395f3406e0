"""Arrays for vector instructions."""

from typing import Any

import numpy as np

from bounds.kernels import kernel

LINE_BYTES = 64
_SPARE_LINES = 5  # one is lost to alignment; vector stores may overrun into the others


@kernel()
def aligned_zeros(size: int, like: Any) -> Any:
    """At least `size` zeros of the type of `like`, from the start of a cache line."""
    block = np.zeros(size + _SPARE_LINES * LINE_BYTES // like.itemsize, like.dtype)
    skipped = -np.intp(block.ctypes.data) % LINE_BYTES // block.itemsize
    return block[skipped:]
