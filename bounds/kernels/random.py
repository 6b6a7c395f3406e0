"""Random numbers that steer a search. Samples need better ones: see `sampling/streams.py`."""

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import subkernel

RandomState = NDArray[np.uint64]  # of length 1, so that kernels can change it

_MULTIPLIER = np.uint64(6364136223846793005)  # of a linear congruential generator modulo 2^64
_WEAK_BITS = np.uint64(11)  # the low bits have short periods, and a float holds only the other 53


def random_state(seed: int) -> RandomState:
    return np.array([seed], np.uint64)


@subkernel
def uniform(state: RandomState) -> float:
    """A number in [0, 1)."""
    state[0] = state[0] * _MULTIPLIER + np.uint64(1)
    return float(state[0] >> _WEAK_BITS) * 2.0**-53
