from itertools import product
from math import comb

import pytest

from bounds.sampling.one_sided.circuit import least_weight_steps
from bounds.small.catalogue import minimal_crossing_sets


@pytest.mark.parametrize("n", [5, 6])
def test_the_program_expands_to_exactly_the_catalogue(n):
    sets = minimal_crossing_sets(n)
    # A formula lists the options of a minimum; an option lists terms, and a term lists edges.
    formulas = [[((edge,),)] for edge in range(comb(n, 2))]
    for operation, left, right in least_weight_steps(len(formulas), sets):
        pairs = product(formulas[left], formulas[right])
        if operation == "multiply":
            formulas.append([(tuple(sorted(x + y)),) for (x,), (y,) in pairs])
        elif operation == "add":
            formulas.append([a + b for a, b in pairs])
        else:
            formulas.append(formulas[left] + formulas[right])
    assert sorted(tuple(sorted(terms)) for terms in formulas[-1]) == sets
