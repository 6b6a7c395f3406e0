"""Results as numbers, as pictures, and in mpmath, SymPy and notebooks."""

import base64
import math
import pickle
import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from operator import eq, ge, gt, le, lt, ne
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
import sympy
from mpmath import inf, iv, mpf

import bounds
from bounds.formats.picture.network import planarization_graph
from bounds.model.drawing import Drawing
from bounds.model.graphs import Graph

EU5 = Fraction(35921, 1108800)


def ends(interval):
    return [Fraction(int(man)) * Fraction(2) ** exp for _, man, exp, _ in interval._mpi_]


@pytest.mark.parametrize("bits", [2, 53, 3000])
def test_intervals_round_outward_at_the_callers_precision(monkeypatch, bits):
    monkeypatch.setattr(iv, "prec", bits)
    for result in (bounds.expected_crossing_number("K5"), next(bounds.table([5]))):
        low, high = ends(iv.mpf(result))
        assert low < EU5 < high
        # 1/32 ≤ Eu(5) < 1/16, so this is one unit in the last place.
        assert high - low == Fraction(1, 2 ** (bits + 4))
    assert iv.prec == bits


def test_intervals_take_part_in_arithmetic_and_are_never_mistaken_for_points():
    [row] = bounds.table([20], only="paper")
    assert (iv.mpf(2) * row).b == 810
    with pytest.raises(ValueError, match="zero-width"):
        mpf(row)
    assert iv.mpf(next(bounds.table([9], "median:1"))).b == inf


def test_sympy_reads_and_prints_results():
    result = bounds.expected_crossing_number("K6", only="paper")
    assert sympy.S(result) == sympy.Interval(3 * sympy.Rational(35921, 1108800), sympy.S(3) / 4)
    assert sympy.latex(result).endswith(r"(K_{6};\ \mbox{uniform}) \le 0.75")
    assert result._repr_latex_() == f"${sympy.latex(result)}$"


def test_a_solved_graph_shows_its_picture():
    result = bounds.crossing_number(nx.complete_graph(["<b>", *"abcd"]))
    svg = ElementTree.fromstring(result._repr_svg_())
    assert len(svg.findall("*[@class='crossing']")) == 1
    [image] = re.findall('base64,(.*?)"', result._repr_html_())
    assert base64.b64decode(image).decode() == result._repr_svg_()
    assert "<b>" not in result._repr_svg_()


def test_results_without_a_picture_still_show():
    formula, large = bounds.crossing_number("K5"), bounds.crossing_number(nx.path_graph(400))
    assert (formula._repr_svg_(), large._repr_svg_()) == (None, None)
    assert ["draw(path)" in r._repr_html_() for r in (formula, large)] == [False, True]


@pytest.mark.parametrize(
    "two", [2, 2.0, Fraction(2), Decimal(2), np.int64(2), np.float32(2), sympy.S(2), mpf(2)]
)
def test_an_exact_result_compares_as_its_value(two):
    result = bounds.crossing_number("K3,4")
    answers = [result == two, result != two, result <= two, result < two, result >= two]
    assert answers == [True, False, True, False, True]
    assert (result == two + 1, result > two - 1) == (False, True)
    assert (int(result), float(result), round(result)) == (2, 2.0, 2)


@pytest.mark.parametrize("holds", [eq, ne, lt, le, gt, ge])
def test_a_bracket_answers_only_what_all_its_points_agree_on(holds):
    result = bounds.expected_crossing_number("K6", only="paper")
    lower, upper = 3 * EU5, Fraction(3, 4)
    numbers = [-math.inf, 0, lower, Fraction(1, 2), upper, 1, math.inf, math.nan]
    for number in numbers:
        answers = {holds(point, number) for point in (lower, Fraction(1, 2), upper)}
        if len(answers) == 1:
            assert holds(result, number) is answers.pop()
        else:
            with pytest.raises(bounds.BoundsError, match="does not decide"):
                holds(result, number)


def test_a_bracket_converts_only_where_it_decides():
    narrow = bounds.expected_crossing_number("K6", only="paper")
    endless = bounds.expected_crossing_number("K6", "median:1")
    assert (int(narrow), math.ceil(narrow), narrow < 1, 1 > narrow) == (0, 1, True, True)  # noqa: SIM300
    assert narrow < bounds.crossing_number("K5") <= bounds.crossing_number("K3,3")
    assert bounds.expected_crossing_number("K5", "constant:0.1") == 0.01
    for undecided in (lambda: float(narrow), lambda: round(narrow), lambda: int(endless)):
        with pytest.raises(bounds.BoundsError, match="does not decide"):
            undecided()
    with pytest.raises(bounds.BoundsError, match="irrational"):
        assert narrow != sympy.sqrt(2) / 4


def test_results_are_equal_by_their_proofs_and_all_true():
    result = bounds.crossing_number("K5")
    assert result == bounds.crossing_number("K5") == pickle.loads(pickle.dumps(result))
    assert result not in (bounds.crossing_number("K3,3"), bounds.check(result.certificate), "1")
    assert bounds.crossing_number("K4")
    with pytest.raises(TypeError, match="unhashable"):
        hash(result)


def assert_plane(plane):
    at = {v: complex(*pos) for v, pos in plane.nodes(data="pos")}

    def separates(a, b, c, d):
        heights = [((at[v] - at[a]) / (at[b] - at[a])).imag for v in (c, d)]
        return heights[0] * heights[1] <= 0

    assert len(set(at.values())) == len(plane)
    for e, f in combinations(plane.edges, 2):
        assert {*e} & {*f} or not (separates(*e, *f) and separates(*f, *e))


@pytest.mark.parametrize(
    "graph",
    [
        nx.petersen_graph(),
        nx.complete_graph([("crossing", 0), *"abcdef"]),
        nx.disjoint_union_all([nx.complete_graph(5), nx.path_graph(2), nx.empty_graph(1)]),
        nx.empty_graph(0),
    ],
)
def test_the_planarization_is_plane_and_gives_the_graph_back(graph):
    result = bounds.crossing_number(graph)
    plane = result.planarization()
    kinds = Counter(kind for _, kind in plane.nodes(data="kind"))
    assert kinds == Counter(vertex=len(graph), crossing=int(result))
    assert_plane(plane)
    for u, v in graph.edges:
        pieces = [(a, b) for a, b, edge in plane.edges(data="edge") if {*edge} == {u, v}]
        assert len(nx.shortest_path(nx.Graph(pieces), u, v)) == len(pieces) + 1
    assert [pair for _, pair in plane.nodes(data="edges") if pair] == result.crossings


def test_pieces_that_would_coincide_get_a_bend():
    path = Graph.plain(3, [(0, 1), (0, 2)])
    plane = planarization_graph(path, Drawing(((0, 1), (0,), (1,)), ((0, 1),), ((0,), (0,))), None)
    assert (list(plane)[3:], plane.number_of_edges()) == ([("crossing", 0), ("bend", 0)], 5)
    assert_plane(plane)


def test_a_drawing_goes_onto_the_callers_axes():
    figure = pytest.importorskip("matplotlib.figure").Figure()
    left, right, unused = figure.subplots(1, 3)
    result = bounds.crossing_number(nx.complete_graph(6))
    result.draw(left)
    result.draw(ax=right)
    assert len(left.lines) == len(right.lines) >= 15
    assert ({*"012345"} <= {text.get_text() for text in left.texts}, len(unused.lines)) == (True, 0)
    with pytest.raises(bounds.InputError, match="axes"):
        result.draw(figure)


def test_a_missing_drawing_is_explained_by_its_cause():
    with pytest.warns(bounds.BoundsWarning):
        hurried = bounds.crossing_number(nx.gnm_random_graph(1000, 9000, seed=1), seconds=0)
    for result, cause in [
        (hurried, "limits of time and size"),
        (bounds.crossing_number("K9"), "draw=True"),
        (bounds.expected_crossing_number("K5"), "random weights"),
    ]:
        with pytest.raises(bounds.InputError, match=cause):
            result.planarization()
