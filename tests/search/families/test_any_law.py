"""Small complete graphs under any law: the targets, and what holds for random laws."""

import json
import runpy
import subprocess
import sys
from fractions import Fraction as F
from itertools import pairwise
from math import comb
from pathlib import Path
from random import Random

import pytest

import bounds
from bounds.model.laws import Finite

# The better of `table` and `prove` before polynomials shipped, rounded outward.
RELEASED = json.loads(Path(__file__).with_name("released-bounds.json").read_text())
ORDERS = range(5, 18)


def random_law(seed):
    random = Random(seed)
    if seed % 4 == 0:
        low = random.randint(0, 20)
        return f"uniform:{low},{low + random.randint(1, 20)}"
    if seed % 4 == 1:
        return f"beta:{random.randint(1, 6)},{random.randint(1, 6)}"
    atoms = random.choice([2, 3, 4, 5, 9])
    odds = {value**2: random.randint(1, 9) for value in random.sample(range(20), atoms)}
    return str(Finite.of((value, F(each, sum(odds.values()))) for value, each in odds.items()))


def slow_after(count, values):
    values = list(values)
    return values[:count] + [pytest.param(v, marks=pytest.mark.slow) for v in values[count:]]


RANDOM_LAWS = slow_after(3, map(random_law, range(40)))


@pytest.mark.parametrize(
    ("law", "targets"),
    [
        ("exponential:1", {6: "1.7", 7: "1.7", 8: "2.9", 10: "4.1"}),
        ("beta:2,2", {6: "1.4", 7: "1.4", 8: "1.75", 10: "2.1"}),
        ("uniform:1,2", {6: "1.12", 7: "1.12", 8: "1.25", 10: "1.45"}),
        ("two-point:1,2", {6: 1, 7: 1, 8: "1.25", 10: "1.45"}),
        ("two-point:1,10", {6: 1, 7: 1, 8: "1.65", 10: "2.5"}),
        ("bernoulli:1/2", {6: 1, 7: 1, 8: 1, 9: 1, 10: "1.7"}),
    ],
)
def test_the_brackets_are_narrow(law, targets):
    for row in bounds.table(targets, law):
        assert row.lower <= row.upper <= F(targets[row.n]) * row.lower


@pytest.mark.parametrize("law", RANDOM_LAWS)
def test_neither_bound_over_the_quadruples_ever_falls(law):
    for smaller, larger in pairwise(bounds.table(ORDERS, law)):
        growth = F(comb(larger.n, 4), comb(smaller.n, 4))
        assert growth * smaller.lower <= larger.lower <= larger.upper
        assert growth * smaller.upper <= larger.upper


@pytest.mark.parametrize("law", RANDOM_LAWS)
def test_a_row_is_what_prove_certifies(law):
    for row in bounds.table([6, 7, 8, 12], law):
        replayed = bounds.check(bounds.expected_crossing_number(f"K{row.n}", law).certificate)
        assert (row.lower, row.upper) == (replayed.lower, replayed.upper)


@pytest.mark.parametrize("law", RANDOM_LAWS)
def test_cells_never_loosen_a_bound(law):
    for graph in ("K5", "K3,3", "K6"):
        plain = bounds.expected_crossing_number(graph, law)
        cut = bounds.expected_crossing_number(graph, law, cells=1 + len(law) % 2)
        assert plain.lower <= cut.lower <= cut.upper <= plain.upper


@pytest.mark.parametrize("law", slow_after(5, RELEASED))
def test_no_bound_is_weaker_than_the_release_gave(law):
    for row in bounds.table(map(int, RELEASED[law]), law):
        lower, upper = RELEASED[law][str(row.n)]
        assert row.lower >= F(lower)
        assert upper is None or row.upper <= F(upper)


def test_a_sample_of_a_law_has_about_its_bounds():
    random = Random(0)
    data = Finite.of((F(repr(random.expovariate(1))), F(1, 2000)) for _ in range(2000))
    orders = [5, 6, 7, 8, 10, 12]
    rows = zip(bounds.table(orders, data), bounds.table(orders, "exponential:1"), strict=True)
    for sampled, row in rows:
        assert sampled.upper / sampled.lower < F("1.05") * row.upper / row.lower
        assert abs(sampled.upper / row.upper - 1) < F("0.15")


@pytest.mark.slow
def test_the_documented_grid_is_current(root):
    grid = runpy.run_path(str(root / "benchmarks" / "tables.py"))["grid"]
    page = (root / "docs" / "benchmarks.md").read_text("utf-8")
    assert all("\n".join(grid(family)) in page for family in ("Kn", "Kn,n"))


def test_a_table_compiles_nothing():
    script = (
        "import sys, bounds;"
        "list(bounds.table(range(5, 13))); print('numpy' in sys.modules);"
        "list(bounds.table(range(5, 13), 'discrete:1=1/4,2=1/4,9=1/4,11=1/4'));"
        "print('numba' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.split() == ["False", "False"], done.stderr
