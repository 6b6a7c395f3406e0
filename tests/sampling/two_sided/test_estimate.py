import json
import math
import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from functools import partial
from itertools import combinations
from multiprocessing import get_context

import numpy as np
import pytest

from bounds import BoundsWarning, Estimate, InputError, estimate
from bounds.graphs.cores import nonplanar_cores
from bounds.model.graphs import Bipartite, Complete, Graph, listed
from bounds.model.law_text import parse_law
from bounds.sampling.one_sided.pricing import price
from bounds.sampling.streams import generator
from bounds.sampling.two_sided.blocks import Certified
from bounds.sampling.two_sided.estimate import summary
from bounds.sampling.two_sided.sampler import CONTROLS, HEADROOM, LOWER, UPPER, Brackets
from bounds.sampling.two_sided.tally import Tally

EU5 = 35921 / 1108800
two_sided = partial(estimate, two_sided=True)

KNOWN = [
    (Complete(5), "uniform", EU5),
    (Bipartite(3, 3), "uniform", 0.03374819),
    (Complete(5), "bernoulli:0.7", 0.7**10),
    (Complete(6), "two-point:1,2", 66617 / 16384),
    (Complete(6), "bernoulli:1/2", 357 / 16384),
    (Complete(7), "bernoulli:1/2", 313521 / 2097152),
    (Bipartite(3, 3), "discrete:0=1/100,1000=99/100", 0.99**9 * 10**6),
]


@pytest.mark.parametrize(("graph", "law", "truth"), KNOWN)
def test_known_expectations(graph, law, truth):
    result = two_sided(graph, law, samples=12 if graph.n == 7 else 160)
    low, high = result.interval
    assert low <= truth <= high
    assert low <= result.lower_mean <= result.mean <= result.upper_mean <= high
    assert result.gap + result.sampling_error == pytest.approx(high - low)
    assert result.gap <= 1e-6 * result.mean
    assert (result.solved, result.upper_bound, result.method) == (1, False, "betting")


def exact_rows(graph, law, count):
    """A pool of samples whose brackets come from the floating-point solver."""
    graph, random = listed(graph), generator(5, 0)
    brackets = Brackets.prepare(graph, parse_law(law), 0, lambda *_: Certified())
    drawn = [brackets.draw(random) for _ in range(count)]
    rows = np.array([brackets.row(*sample) for sample in drawn])
    blocks = (block for [block], _ in drawn)
    weights = np.array([[top.get(e, 0) / bottom for e in graph.edges] for top, bottom in blocks])
    values = price(nonplanar_cores(graph)[0], weights, 0) / float(brackets.crossings)
    rows[:, HEADROOM] = np.maximum(rows[:, UPPER] - values, 0)
    rows[:, LOWER] = rows[:, UPPER] = values
    return brackets, rows


SKEWED = [
    (Complete(5), "discrete:1=9/10,1000=1/10", None),
    (Complete(6), "discrete:1=1/3,30=2/3", None),
    (Complete(5), "exponential:1", None),
    (Bipartite(3, 3), "beta:1/4,1", None),
]


@pytest.mark.slow
@pytest.mark.parametrize(("graph", "law", "truth"), KNOWN + SKEWED)
def test_coverage_when_the_run_stops_at_its_first_miss(graph, law, truth):
    runs, chunks, size, risk = 60, 12, 16, 0.3
    brackets, rows = exact_rows(graph, law, runs * chunks * size)
    truth = estimate(graph, law, samples=10**7).mean if truth is None else truth
    missed = 0
    for run in rows.reshape(runs, chunks, size, -1):
        tally, ends = Tally.of(brackets), []
        for chunk in run:
            tally += chunk
            ends.append(summary(tally, brackets, 1 - risk).interval)
        missed += any(not low <= truth <= high for low, high in ends)
    assert missed <= risk * runs


def test_controls_narrow_the_interval():
    brackets, rows = exact_rows(Complete(6), "uniform", 4000)
    tally, plain = Tally.of(brackets), Tally.of(brackets).below
    for chunk in rows.reshape(-1, 40, rows.shape[1]):
        tally += chunk
    result = summary(tally, brackets, 0.99)
    assert result.interval[0] < 0.22089 < result.interval[1]
    assert result.stderr < 0.6 * 0.75 * rows[:, LOWER].std() / 4000**0.5
    without = rows[:, LOWER].mean() - plain.after(rows[:, LOWER]).lower(0.005)
    assert tally.sides[0] - tally.below.lower(0.005) < 0.8 * without


def test_a_chunk_cannot_steer_its_own_bets():
    brackets, rows = exact_rows(Complete(5), "uniform", 96)
    before = Tally.of(brackets) + rows[:64]
    parts = [(before + row[None]).below.logs for row in rows[64:]]
    gains = np.sum(np.array(parts) - before.below.logs, axis=0)
    together = np.array((before + rows[64:]).below.logs) - before.below.logs
    assert abs(gains - together).max() <= 32


@pytest.mark.parametrize("zeros", [25, 38, 70])
def test_a_sliver_between_a_level_and_the_maximum_is_no_control(zeros):
    # Twice the mean is a hair below 1, and many draws round to 1.
    law = "beta:0.01,0.01" + "0" * zeros + "1"
    brackets = Brackets.prepare(listed(Complete(5)), parse_law(law), 0, lambda *_: Certified())
    controls = brackets.chunk(0, 300)[:, CONTROLS:]
    assert controls.mean(axis=0) == pytest.approx(brackets.controls.means, abs=0.035)
    low, high = two_sided("K5", law, samples=100).interval
    assert low < 0.00096 < high


def test_ends_that_pass_each_other_are_reported():
    brackets, rows = exact_rows(Complete(5), "uniform", 16)
    rows[:, LOWER] = rows[:, HEADROOM] = 0.9
    with pytest.warns(BoundsWarning, match="one has missed"):
        low, high = summary(Tally.of(brackets) + rows, brackets, 0.5).interval
    assert 0 <= low < high


def test_blocks_add_up():
    edges = [(u + shift, v + shift) for u, v in combinations(range(5), 2) for shift in (0, 4)]
    result = two_sided(Graph.plain(12, [*edges, (8, 9)]), "uniform:9,10", samples=40)
    truth = 2 * estimate("K5", "uniform:9,10", samples=10**5).mean
    assert 2 * 81 < result.interval[0] < truth < result.interval[1] < 2 * 9.5**2


@pytest.mark.parametrize(
    ("graph", "law", "value"),
    [("K4", "exponential:1", 0), ("K6", "constant:0", 0), ("petersen", "constant:3", 18)],
)
def test_a_certain_value_has_no_error(graph, law, value):
    result = two_sided(graph, law, samples=2)
    assert (result.interval, result.stderr) == ((value, value), 0)


def test_past_seven_vertices_it_brackets_the_expectation_itself():
    result = two_sided("petersen", "bernoulli:0.9", samples=20)
    # The Petersen graph has crossing number 2, and at least 1 without any one edge.
    least = 2 * 0.9**15 + 15 * 0.1 * 0.9**14
    assert 0.2 < result.interval[0] < least < result.interval[1] <= 2 * 0.9**2 + 1e-12


@pytest.mark.slow
def test_200_samples_of_k20_put_the_upper_end_within_5_percent():
    result = two_sided("K20", samples=200)
    assert 265 < result.upper_mean < result.interval[1] < 1.05 * result.upper_mean < 295


@pytest.mark.parametrize(("graph", "samples"), [("K5", 70), ("petersen", 6)])
def test_one_seed_gives_one_result_for_any_workers(graph, samples):
    alone = two_sided(graph, samples=samples, jobs=1)
    assert two_sided(graph, samples=samples, jobs=4) == alone
    assert two_sided(graph, samples=samples, seed=1).mean != alone.mean
    assert pickle.loads(pickle.dumps(alone)) == alone


def test_the_compiler_is_imported_before_any_thread_needs_it():
    code = "import sys, bounds.sampling.two_sided.solvers; assert 'numba.core.event' in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_a_process_pool_gives_the_same_result():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert two_sided("K5", samples=40, executor=pool) == two_sided("K5", samples=40)


def test_limits_of_error_and_time():
    result = two_sided("K5", error=3e-3)
    assert result.stderr <= 3e-3 < two_sided("K5", samples=result.samples - 16).stderr
    timed = two_sided("K5", seconds=Fraction(1, 1000))
    assert timed.interval[0] < EU5 < timed.interval[1]


def stop_at(count):
    def progress(done, _):
        if done >= count:
            raise KeyboardInterrupt

    return progress


def test_an_interrupted_run_has_a_result_and_resumes(tmp_path):
    path = tmp_path / "run.json"
    with pytest.raises(KeyboardInterrupt) as stop:
        two_sided("K5", samples=100, checkpoint=path, progress=stop_at(48))
    assert stop.value.result == two_sided("K5", samples=48)
    reports = []
    resumed = two_sided("K5", samples=100, checkpoint=path, progress=lambda *r: reports.append(r))
    assert resumed == two_sided("K5", samples=100)
    assert min(reports)[0] >= 48


def test_a_checkpoint_of_another_kind_of_run_is_refused(tmp_path):
    two, one = tmp_path / "two.json", tmp_path / "one.json"
    two_sided("K5", samples=16, checkpoint=two)
    estimate("K5", samples=16, checkpoint=one)
    for run, message in [
        (partial(estimate, checkpoint=two), "that is two-sided"),
        (partial(two_sided, checkpoint=one), "that is not two-sided"),
        (partial(two_sided, checkpoint=two, effort=9), "another effort"),
    ]:
        with pytest.raises(InputError, match=message):
            run("K5", samples=32)


@pytest.mark.parametrize(
    "change",
    [{"chunks": -1}, {"solved": 17}, {"below": [0]}, {"above": None}, {"means": "x"},
     {"scatter": [[math.nan] * 9] * 9}, {"below": [10**400] * 24}],
)  # fmt: skip
def test_an_impossible_state_is_refused(change):
    brackets, rows = exact_rows(Complete(5), "uniform", 16)
    state = json.loads(json.dumps((Tally.of(brackets) + rows).state()))
    assert Tally.of(brackets).restored(state, 16).state() == state
    with pytest.raises(ValueError, match="impossible"):
        Tally.of(brackets).restored(state | change, 16)


def test_effort_is_checked():
    with pytest.raises(InputError, match="only to a two-sided"):
        estimate("K5", effort=3)
    with pytest.raises(InputError, match="effort must be a whole number"):
        two_sided("K5", effort=0)


def test_the_text_names_both_parts_of_the_width():
    result = two_sided("K5", samples=20)
    assert isinstance(result, Estimate)
    text = str(result).encode("ascii").decode()
    assert all(word in text for word in ("gap", "sampling error", "solved exactly  100%"))
