"""Exact values for laws with letters."""

import json
import pickle
import shutil
import subprocess
import warnings
from fractions import Fraction as F
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
import sympy
from sympy import Rational, Symbol, nan

import bounds

t, u, p = sympy.symbols("t u p")


@pytest.mark.parametrize(
    ("call", "domain"),
    [
        (lambda: bounds.edisc(5, t), "0 <= t <= 1/2"),
        (lambda: bounds.edisc(6, u, t), "0 <= u <= t"),
        (lambda: bounds.exact_expectation("K3,3", "two-point:a,b"), "0 <= a <= b"),
        (lambda: bounds.exact_expectation("K5", "two-point:t,1-t", moment=2), "0 <= t <= 1/2"),
    ],
)
def test_a_formula_for_one_order_warns_of_its_domain(call, domain):
    with pytest.warns(bounds.BoundsWarning, match=f"only for {domain}; piecewise=True") as caught:
        call()
    assert caught[0].filename == __file__


def test_no_other_formula_warns():
    with warnings.catch_warnings(action="error"):
        assert bounds.edisc(4, t) == 0
        assert bounds.edisc(5, t, t) == t**2
        assert bounds.edisc(5, t, 1).subs(t, 2) == F(1102, 1024)
        assert bounds.edisc(5, t, piecewise=True).subs(t, F(3, 4)) == F(591, 8192)


TWO_BLOCKS = nx.disjoint_union(nx.complete_graph(5), nx.complete_graph(6))


@pytest.mark.parametrize("graph", ["K5", "K6", TWO_BLOCKS], ids=["K5", "K6", "two blocks"])
def test_piecewise_is_right_everywhere(graph):
    formula = bounds.exact_expectation(graph, "two-point:t,u", piecewise=True)
    for a, b in [(0, 0), (0, 1), (1, 0), (1, 1), (1, 7), (7, 1), (3, 2), (2, 3)]:
        assert formula.subs({t: a, u: b}) == bounds.exact_expectation(graph, f"two-point:{a},{b}")
    assert formula.subs({t: -1, u: 1}) is formula.subs({t: 1, u: -1}) is nan


@pytest.mark.filterwarnings("ignore:this formula holds only")
@pytest.mark.parametrize("piecewise", [False, True])
def test_any_symbol_of_the_letters_name_substitutes(piecewise):
    assert (874 * t**2 + 73 * t + 1) / 1024 != 0  # SymPy's cache now holds the plain form.
    formula = bounds.exact_expectation("K5", "two-point:t", piecewise=piecewise)
    names = [t, "t", *formula.free_symbols, Symbol("t", nonnegative=True), Symbol("t", real=True)]
    for name in names:
        assert formula.subs(name, F(1, 4)) == F(591, 8192)
        assert pickle.loads(pickle.dumps(formula)).subs(name, F(1, 4)) == F(591, 8192)
    assert formula.subs(u, 1) == formula.subs(sympy.Dummy("t"), 1) == formula
    assert formula.free_symbols == {t}
    assert formula.diff(t).subs(t, F(1, 4)) == F(510, 1024)


@pytest.mark.filterwarnings("ignore:this formula holds only")
def test_letters_are_plain_and_the_callers_symbols_stay():
    assert 1024 * bounds.edisc(5, "t", "u") == 948 * t**2 + 75 * t * u + u**2
    own = Symbol("t", positive=True)
    assert bounds.edisc(5, own, "u").free_symbols == {own, u}
    assert bounds.edisc(5, own, "2*t") == own**2 * F(1102, 1024)


def test_bernoulli_against_all_subgraphs():
    graph = nx.complete_multipartite_graph(1, 2, 3)
    assert bounds.crossing_number(graph).upper == 1
    subsets = (kept for k in range(9, 12) for kept in combinations(graph.edges, k))
    sizes = [len(kept) for kept in subsets if not nx.is_planar(nx.Graph(kept))]
    expected = sympy.expand(sum(p**k * (1 - p) ** (11 - k) for k in sizes))
    assert bounds.exact_expectation(graph, "bernoulli:p") == expected


@pytest.mark.parametrize(("graph", "moment"), [("K6", 1), ("K6", 3), ("K7", 1), ("K3,3", 2)])
def test_bernoulli_agrees_with_numbers(graph, moment):
    formula = bounds.exact_expectation(graph, "bernoulli:p", moment=moment, piecewise=True)
    for chance in (0, F(2, 7), 1):
        expected = bounds.exact_expectation(graph, f"bernoulli:{chance}", moment=moment)
        assert formula.subs(p, chance) == expected
    assert formula.subs(p, 2) is nan


def test_scales_and_roots():
    b = Symbol("b")
    assert bounds.exact_expectation("K5", "uniform:0,b") == Rational(35921, 1108800) * b**2
    assert bounds.exact_expectation("K5", "uniform(0, b)", moment=2) == b**4 * F(5713, 2002000)
    assert bounds.exact_expectation("K8", "constant:b") == 18 * b**2
    assert bounds.exact_expectation("K5", "bernoulli:sqrt(1/2)") == F(1, 32)
    assert bounds.exact_expectation("K4", "bernoulli:p") == 0


@pytest.mark.parametrize(
    ("graph", "law", "message"),
    [
        ("K5", "uniform:a,b", "fit only"),
        ("K5", "uniform:b", "fit only"),
        ("K5", "bernoulli:p,q", "fit only"),
        ("K5", "bernoulli:sqrt(2)", "between 0 and 1"),
        ("K5", "bernoulli:2+p", "between 0 and 1"),
        ("K5", "uniform:0,-b", "negative"),
        ("K5", "bernoulli:__import__('os')", "expected"),
        ("K6", "uniform:0,b", "no exact method applies to K6 with weights 'uniform"),
        ("K8", "two-point:t,u", "more than 7 vertices"),
        ("K10", "bernoulli:p", r"2\^45 weightings"),
    ],
)
def test_refusals(graph, law, message):
    with pytest.raises(bounds.InputError, match=message):
        bounds.exact_expectation(graph, law)


@pytest.mark.parametrize(
    ("arguments", "at", "value", "domain"),
    [
        (["bernoulli:t"], F(1, 2), F(1, 1024), "0 <= t <= 1"),
        (["uniform:0,t"], 1, F(35921, 1108800), "0 <= t"),
        (["two-point:t"], F(1, 4), F(591, 8192), "0 <= t <= 1 - t"),
        (["two-point:t", "--piecewise"], F(3, 4), F(591, 8192), "weights >= 0"),
    ],
)
def test_the_command_states_the_domain(cli, arguments, at, value, domain):
    done = cli("exact", "K5", "--format", "json", "--weights", *arguments)
    record = json.loads(done.stdout)
    assert (sympy.sympify(record["value"]).subs(t, at), record["valid_for"]) == (value, domain)
    assert not done.stderr


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_commands_latex_compiles_and_fits_the_page(cli):
    cases = ["K5", "K5 --moment 2", "n=6,m=14", "K6 --weights bernoulli:p"]
    cases += ["K5 --weights two-point:(3-√3)/6", "K6 --weights two-point:t,u --piecewise"]
    parts = [cli("exact", *case.split(), "--format", "latex").stdout for case in cases]
    assert r"= \frac{35921}{1108800} =" in parts[0]
    assert r"\lambda(14,6) = 2$" in parts[2]
    preamble = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    Path("exact.tex").write_text("\n".join([preamble, *parts, r"\end{document}"]), "utf-8")
    done = subprocess.run(["pdflatex", "-halt-on-error", "exact"], input=b"", capture_output=True)
    assert done.returncode == 0, done.stdout
    assert b"Overfull" not in done.stdout
