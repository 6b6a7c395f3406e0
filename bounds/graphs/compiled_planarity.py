"""The test of planarity as machine code. `planarity` itself must not load numba."""

from collections.abc import Callable
from typing import Any

from bounds.graphs import planarity
from bounds.kernels import helper, kernel

for _step in (
    planarity.orient,
    planarity.pass_up,
    planarity.outgoing,
    planarity.choose_sides,
    planarity.constrain,
    planarity.swapped,
    planarity.lowest_return,
    planarity.returns_above,
    planarity.close_back_edges,
    planarity.trim,
):
    helper(_step)

# Both take the number of vertices, and an array with the two ends of each edge in turn.
is_planar_in_a_kernel: Callable[[int, Any], bool] = helper(planarity.is_planar)
compiled_is_planar: Callable[[int, Any], bool] = kernel()(planarity.is_planar)
