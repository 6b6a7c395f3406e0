import pickle
from dataclasses import replace
from math import comb, isnan
from pathlib import Path

import pytest

import bounds

pytest.importorskip("matplotlib")


def lines(figure):
    return {line.get_label(): line.get_xydata().tolist() for line in figure.axes[0].lines}


def test_without_a_path_the_figure_is_returned_and_shows_itself():
    figure = bounds.plot(bounds.table("4..6,20"), sampled={4: 0, 6: 0.3})
    drawn = lines(figure)
    assert drawn["upper bound"][-1] == [20, pytest.approx(405 / comb(20, 4))]
    assert drawn["sampled (not certified)"] == [[6, pytest.approx(0.02)]]
    assert [n for n, y in drawn["rests on an unrefereed proof"] if not isnan(y)] == [6, 20]
    assert pickle.loads(pickle.dumps(figure))._repr_png_().startswith(b"\x89PNG")


def test_options_are_in_the_title_even_for_a_list_of_rows():
    figure = bounds.plot(list(bounds.table("5..9", only="paper", without="hoeffding")))
    assert figure.axes[0].get_title() == "Certified bounds\n--only paper --without hoeffding"
    assert not any("unrefereed" in label for label in lines(figure))


def test_the_sampled_band():
    rows = list(bounds.table("8..9", sampled=True))
    band = bounds.plot(rows).axes[0].collections[-1]
    assert "statistical" in band.get_label()
    heights = sorted({y for x, y in band.get_paths()[0].vertices if x == 8})
    assert heights == pytest.approx([float(end / 70) for end in rows[0].sampled])


def test_the_band_ends_where_the_samples_do():
    axes = bounds.plot(bounds.table("8,9,10000,20000", sampled=True)).axes[0]
    banded = {x for path in axes.collections[-1].get_paths() for x, _ in path.vertices}
    assert banded == {8, 9}
    assert "uncertified" in axes.get_title()

    unsampled = bounds.plot(bounds.table("10000,20000", sampled=True)).axes[0]
    assert unsampled.get_title() == "Certified bounds"
    assert not any("sampled" in label for label in unsampled.get_legend_handles_labels()[1])


def test_a_conditional_plot_is_not_called_certified():
    rows = bounds.table([30], "constant:1", assume="hill", without="hill-zarankiewicz")
    assert bounds.plot(rows).axes[0].get_title().startswith("Conditional bounds")


def test_bipartite_plots_divide_by_their_own_count(cli):
    figure = bounds.plot(bounds.table([2, 3, 6], "constant:1", graph="K4,n"))
    assert lines(figure)["lower bound"] == [[3, pytest.approx(2 / 18)], [6, pytest.approx(12 / 90)]]
    assert cli("table", "2..4", "--graph", "Kn,n", "--plot", "p.svg").returncode == 0
    assert "K_{n,n}" in Path("p.svg").read_text()


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (list, "no rows"),
        (lambda: bounds.table([4]), "from 5"),
        (lambda: bounds.table([9], graph="K2,n"), "planar"),
        (lambda: [*bounds.table([5]), *bounds.table([3], graph="Kn,n")], "one family"),
    ],
)
def test_what_cannot_be_plotted(rows, cause):
    with pytest.raises(bounds.InputError, match=cause):
        bounds.plot(rows())


def test_the_legend_has_the_rows_own_confidence():
    rows = [replace(row, sampled_confidence=0.99) for row in bounds.table("8..9", sampled=True)]
    labels = [text.get_text() for text in bounds.plot(rows).legends[0].get_texts()]
    assert "sampled (statistical, confidence 0.99)" in labels
