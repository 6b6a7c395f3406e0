"""Calls that do nothing but compile some of the packing's kernels, for a first run on two cores."""

from fractions import Fraction

import numpy as np

from bounds.kernels.random import random_state
from bounds.model.graphs import Complete, listed
from bounds.packing.aims import KURATOWSKI
from bounds.packing.budget import Budget
from bounds.packing.pool import purge, sweep
from bounds.packing.relaxation import Relaxation, Start
from bounds.packing.shapes import shape_table
from bounds.packing.storage import NO_ROWS, new_pool
from bounds.theorems.packing_cases import Case


def compile_walks() -> None:
    """A walk from an empty pool does nothing, and needs none of the kernels that fill one."""
    case = Case.every_drawing(listed(Complete(5)))
    relaxation = Relaxation(case, Fraction(1), 0, Budget(None, None), KURATOWSKI)
    relaxation.enter(case, 0, Start(NO_ROWS, np.zeros(0, np.intp), np.zeros(0, np.float32)))
    relaxation._explore(0.0, False, 0, 0)
    sweep(relaxation.pool, random_state(0), np.zeros(0, np.int32))


def compile_purge() -> None:
    """A search calls it after its walks, but need not wait for those to compile it."""
    purge(new_pool(np.ones(1), shape_table(KURATOWSKI)), 0)
