import math
import threading
import tracemalloc
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import combinations
from multiprocessing import get_context

import pytest

from bounds.api.estimates import estimate
from bounds.model.errors import BoundsError, InputError
from bounds.model.graphs import Bipartite, Complete, Graph, OfSize
from bounds.model.law_text import parse_law
from bounds.model.laws import UNIFORM

K5 = Complete(5)
EU5, EU5_SECOND_MOMENT = 35921 / 1108800, 5713 / 2002000


@pytest.mark.parametrize(
    ("graph", "weights", "samples", "value"),
    [
        (K5, "uniform", 10**8, EU5),
        (K5, "beta:1,1", 10**5, EU5),
        (K5, "uniform:0,1e100", 10**6, EU5 * 1e200),
        (K5, "uniform:0,1e-100", 10**6, EU5 * 1e-200),
        (K5, "bernoulli:0.9", 10**5, 0.9**10),
        (K5, "two-point:1e-200,1e100", 10**5, 1e200 / 1024),
        (Bipartite(3, 3), "uniform", 10**6, 0.03374819),
        (Complete(6), "bernoulli:1/2", 10**5, 357 / 16384),
        (Complete(6), "two-point:1,2", 10**5, 66617 / 16384),
        (Complete(7), "bernoulli:1/2", 600, 313521 / 2097152),
    ],
)
def test_known_expectations(graph, weights, samples, value):
    result = estimate(graph, parse_law(weights), samples=samples)
    assert result.interval[0] < value < result.interval[1]
    assert abs(result.mean - value) < 4 * result.stderr < value
    assert (result.samples, result.upper_bound) == (samples, False)
    assert result.method == "empirical-bernstein"


def test_standard_error_matches_the_exact_second_moment():
    result = estimate(K5, UNIFORM, samples=10**7)
    assert result.stderr == pytest.approx(math.sqrt((EU5_SECOND_MOMENT - EU5**2) / 10**7), rel=3e-3)


def test_scores_over_many_seeds_are_standard_normal():
    runs = [estimate(K5, UNIFORM, samples=20_000, seed=seed, jobs=1) for seed in range(200)]
    scores = [(run.mean - EU5) / run.stderr for run in runs]
    assert abs(sum(scores)) < 4 * math.sqrt(200)
    assert 130 < sum(score**2 for score in scores) < 280


def test_a_tiny_spread_beside_a_large_mean_keeps_its_variance():
    # To first order cr is c² + c·min(u_e + u_f), whose spread is proportional to c.
    near = estimate(K5, parse_law("uniform:1000,1001"), samples=10**5)
    far = estimate(K5, parse_law("uniform:1000000000,1000000001"), samples=10**5)
    assert far.stderr == pytest.approx(near.stderr * 10**6, rel=1e-2)


def test_blocks_add_up_and_stay_exact_past_seven_vertices():
    edges = [(u + shift, v + shift) for u, v in combinations(range(5), 2) for shift in (0, 4)]
    result = estimate(Graph.plain(12, [*edges, (8, 9)]), UNIFORM, samples=10**5)
    assert abs(result.mean - 2 * EU5) < 4 * result.stderr
    assert result.stderr == pytest.approx(math.sqrt(2e-5 * (EU5_SECOND_MOMENT - EU5**2)), rel=0.03)
    assert not result.upper_bound


@pytest.mark.parametrize(
    ("graph", "weights", "value"),
    [
        (Complete(0), "uniform", 0),
        (Bipartite(2, 50), "exponential:1", 0),
        (Complete(6), "constant:0", 0),
        (Complete(6), "constant:0.1", 0.03),
    ],
)
def test_a_certain_value_has_no_error(graph, weights, value):
    result = estimate(graph, parse_law(weights), error=1e-9)
    assert (result.mean, result.stderr, result.interval) == (value, 0, (value, value))


def test_unbounded_weights_are_labelled_and_scale_with_the_rate():
    slow, fast = (estimate(K5, parse_law(f"exponential:{r}"), samples=1000) for r in (1, 4))
    assert slow.method == "normal-asymptotic"
    assert slow.mean == 16 * fast.mean > 0


def test_a_large_graph_estimates_an_upper_bound():
    result = estimate(Complete(8), UNIFORM, samples=100)
    # Each crossing lies in half of the K7s, so Eu(8) ≥ 2·Eu(7) > 1.5; concavity gives 18/4.
    assert 1.5 < result.mean < 4.5
    assert result.upper_bound
    assert estimate(Complete(8), parse_law("constant:2"), samples=4).mean == 4 * 18


@pytest.mark.parametrize(
    ("graph", "weights", "goal"),
    [
        (K5, "uniform", {"samples": 50_000_001}),
        (K5, "uniform", {"error": 8e-6}),
        (Complete(6), "beta:2,3", {"samples": 100_000}),
        (Complete(7), "uniform", {"samples": 200}),
        (Complete(8), "uniform", {"samples": 70}),
    ],
)
def test_one_seed_gives_one_result_for_any_workers(graph, weights, goal):
    law = parse_law(weights)
    alone = estimate(graph, law, jobs=1, **goal)
    assert estimate(graph, law, jobs=5, **goal) == alone
    with ThreadPoolExecutor(2) as pool:
        assert estimate(graph, law, executor=pool, **goal) == alone
        assert estimate(graph, law, executor=pool, seed=1, **goal).mean != alone.mean


def test_a_process_pool_gives_the_same_result():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        for law in (UNIFORM, parse_law("exponential:1"), parse_law("two-point:1,2")):
            remote = estimate(K5, law, samples=70_000, executor=pool)
            assert remote == estimate(K5, law, samples=70_000)


def test_a_broken_executor_is_one_clear_error():
    class Broken(Executor):
        def submit(self, *_):
            future = Future()
            future.set_exception(BrokenProcessPool())
            return future

    with pytest.raises(BoundsError, match="workers were lost"):
        estimate(K5, UNIFORM, executor=Broken())


def test_a_target_error_stops_at_the_first_chunk_that_meets_it():
    result = estimate(K5, UNIFORM, error=8e-6)
    assert result.stderr <= 8e-6 < estimate(K5, UNIFORM, samples=result.samples - 2**23).stderr
    assert result.method == "empirical-bernstein-anytime"


def test_equal_samples_do_not_pass_for_a_small_error():
    result = estimate(K5, parse_law("bernoulli:0.1"), error=1e-5)
    assert result.samples >= 10**5
    assert result.interval[1] > 0.1**10


def test_the_first_limit_wins():
    assert estimate(K5, UNIFORM, samples=1000, error=1e-30, seconds="1e400").samples == 1000
    timed = estimate(K5, UNIFORM, samples=10**15, seconds=1e-9)
    assert timed.interval[0] < EU5 < timed.interval[1]
    assert timed.method == "empirical-bernstein-anytime"


def test_progress_rises_to_the_total_and_no_thread_is_left():
    reports = []
    estimate(K5, UNIFORM, samples=3e7, progress=lambda *report: reports.append(report))
    assert reports == sorted(reports)
    assert reports[0][0] < reports[-1][0] == reports[-1][1] == 3 * 10**7
    assert "bounds-pool" not in {thread.name for thread in threading.enumerate()}


def test_memory_does_not_grow_with_the_samples_asked_for():
    def stop_early(done, _):
        if done > 3 * 10**7:
            raise KeyboardInterrupt

    estimate(K5, UNIFORM, samples=2)
    tracemalloc.start()
    with pytest.raises(KeyboardInterrupt):
        estimate(K5, UNIFORM, samples=10**15, jobs=2, progress=stop_early)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 10**6


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"samples": 1}, "samples must be a whole number from 2"),
        ({"samples": 2.5}, "samples must be a whole"),
        ({"samples": 10**5000}, "samples must be a whole"),
        ({"error": 0}, "error must be more than 0"),
        ({"error": math.nan}, "error: 'nan' is not a number"),
        ({"error": 1e-20}, "needs about 2e.37 samples"),
        ({"seconds": -1}, "time must be more than 0"),
        ({"seconds": math.inf}, "time: 'inf' is not a number"),
        ({"seed": -1}, "seed must be"),
        ({"seed": None}, "seed must be"),
        ({"jobs": 0}, "jobs must be"),
        ({"confidence": 95}, "confidence must be"),
        ({"confidence": 1}, "confidence must be"),
        ({"weights": parse_law("median:1")}, "can be sampled"),
        ({"weights": parse_law("uniform:0,1e200")}, "divide them by a constant"),
        ({"weights": parse_law("exponential:1e200")}, "divide them by a constant"),
        ({"graph": OfSize(10, 30)}, "not only its size"),
        ({"graph": Complete(10**100)}, "at most .* edges"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(InputError, match=message):
        estimate(**{"graph": K5, "weights": UNIFORM} | arguments)
