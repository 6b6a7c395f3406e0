"""The half of the packing's kernels that another process can compile on a first run."""

from fractions import Fraction

import numpy as np

from bounds.model.graphs import Complete, listed
from bounds.packing.aims import KURATOWSKI
from bounds.packing.budget import Budget
from bounds.packing.relaxation import Relaxation, Start
from bounds.packing.storage import NO_ROWS
from bounds.theorems.packing_cases import Case


def compile_walks() -> None:
    """A walk from an empty pool does nothing, and needs none of the kernels that fill one."""
    case = Case.every_drawing(listed(Complete(5)))
    relaxation = Relaxation(case, Fraction(1), 0, Budget(None, None), KURATOWSKI)
    relaxation.enter(case, 0, Start(NO_ROWS, np.zeros(0, np.intp), np.zeros(0, np.float32)))
    relaxation._explore(0.0, False, 0, 0)
