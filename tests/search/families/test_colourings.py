import subprocess
import sys
from fractions import Fraction as F

import pytest

import bounds
from bounds.model.errors import BoundsWarning
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete
from bounds.model.law_text import parse_law
from bounds.search.derivation import Options
from bounds.search.families.colourings import colouring_uppers


def uppers(n, weights="uniform", **options):
    return colouring_uppers(Subject(Complete(n), parse_law(weights)), Options(**options))


def best(n, weights="uniform"):
    return min(found.upper for found in uppers(n, weights))


def requested(n, weights, cells, **options):
    """The laws that the engine is asked for, and the bounds if it always answers 1."""
    laws = []

    def solver(subject):
        laws.append(subject.law)
        return F(1)

    return laws, uppers(n, weights, cells=cells, solver=solver, **options)


@pytest.mark.parametrize(
    ("n", "target"),
    [
        (8, "2.15"),
        (9, "4.8"),
        (10, "8.92"),
        (11, "17.73"),
        (12, "30.6"),
        (13, "48.58"),
        (14, "72.72"),
        (15, "104.36"),
    ],
)
def test_the_uniform_bounds(n, target):
    assert F(target) - F(1, 100) < best(n) <= F(target)
    assert abs(best(n, "uniform:0,3") / best(n) - 9) < 1e-15


def test_other_laws_beat_the_scaled_uniform_bound():
    # The mean sets the scale for a law that is more spread than the uniform one. For the last law
    # the light cell does: its mean is 1 + 2/9 in place of 2/9.
    for law, scale in ("exponential:1", 2), ("bernoulli:1/4", F(1, 2)), ("uniform:1,2", F(11, 2)):
        [row] = bounds.table([9], law)
        assert row.lower <= best(9, law) < scale**2 * best(9)


def test_nothing_is_offered_where_the_rule_does_not_apply():
    law = parse_law("uniform")
    subjects = [Subject(Complete(8), law, dependent=True), Subject(Bipartite(4, 4), law)]
    assert not any(colouring_uppers(subject, Options(cells=2)) for subject in subjects)
    assert not any([uppers(7), uppers(10**9), uppers(8, "median:1"), uppers(8, "constant:2")])
    for options in ({"only": "cited"}, {"without": ("colourings",)}, {"without": ("concavity",)}):
        assert requested(8, "beta:2,2", 2, **options)[0] == []


@pytest.mark.parametrize("cells", [2, 3])
@pytest.mark.parametrize(
    "weights",
    [
        "beta:2,2",
        "beta:1/2,3",
        "uniform:1,2",
        "uniform:1e-300,3e-300",
        "exponential:1e-400",
        "discrete:0=1/4,1=1/4,2=1/4,1e9=1/4",
        "discrete:0=0.3333333333,1=1/3,2=1/6,5=" + str(F(1, 2) - F("0.3333333333")),
    ],
)
def test_cells_keep_the_mean(weights, cells):
    [law], found = requested(8, weights, cells)
    assert len(law.atoms) == cells
    assert 1 <= law.mean * found[-1].parameters["scale"] / parse_law(weights).mean < 1.002


def test_a_law_with_few_atoms_is_drawn_as_it_is(recwarn):
    laws, found = requested(10, "two-point:1,3", 5)
    assert (laws, found[-1].rule.name) == ([parse_law("two-point:1,3")], "colourings")
    assert not recwarn


def test_too_many_cells_give_a_warning_and_the_most_that_fit():
    with pytest.warns(BoundsWarning, match="K9 uses 2 cells, not 3"):
        assert [len(law.atoms) for law in requested(9, "beta:2,2", 3)[0]] == [2]
    with pytest.warns(BoundsWarning, match="K8 uses 3 cells, not 1000"):
        assert requested(8, "uniform", 1000)[0] == []


def test_what_ships_is_not_computed_again(recwarn):
    assert not any(requested(n, "uniform:0,2", 2)[0] for n in range(8, 14))
    assert not requested(8, "uniform", 3)[0]
    assert not recwarn


def test_the_shipped_bounds_import_nothing_heavy():
    script = (
        "import sys; from bounds.search.families.colourings import *;"
        "from bounds.model.laws import UNIFORM;"
        "print(len(colouring_uppers(Subject(Complete(11), UNIFORM),"
        "Options())), {'numba', 'numpy'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.strip() == "1 set()", done.stderr
