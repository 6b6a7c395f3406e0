"""Speed and memory of `estimate`, against NumPy in the same run.

    python benchmarks/sampling.py

The product is timed through its public call. Each baseline draws, solves and sums as the product
does, with NumPy's fastest generator, reused buffers and the best of several block sizes. Targets
are judged in double precision, which the product uses; single precision is shown for comparison.
The two-core row needs two idle cores, and the memory rows need Linux.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["MKL_NUM_THREADS"] = "1"

import re
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

import networkx as nx
import numpy as np

from bounds import crossing_number, table
from bounds.api.estimates import estimate
from bounds.model.graphs import Complete
from bounds.model.law_text import parse_law
from bounds.model.laws import UNIFORM
from bounds.sampling.streams import generator
from bounds.sampling.two_sided.blocks import Certified
from bounds.sampling.two_sided.sampler import Brackets
from bounds.small.catalogue import independent_pairs, minimal_crossing_sets

REPEATS = 5
# A sampler takes a number of samples, and returns their mean and its standard error.
Sampler = Callable[[int], tuple[float, float]]


def product(n: int, jobs: int, samples: int) -> tuple[float, float]:
    result = estimate(Complete(n), UNIFORM, samples=samples, jobs=jobs)
    return result.mean, result.stderr


def summed(next_block: Callable[[], np.ndarray], block: int, samples: int) -> tuple[float, float]:
    total = squares = 0.0
    for _ in range(samples // block):
        values = next_block()
        total += float(values.sum())
        squares += float(values @ values)
    mean = total / samples
    return mean, ((squares / samples - mean**2) / samples) ** 0.5


def numpy_k5(block: int, dtype: type) -> Sampler:
    random = np.random.Generator(np.random.SFC64(1))
    weights = np.empty((10, block), dtype)
    best, cost = np.empty((2, block), dtype)
    first, *others = [(weights[e], weights[f]) for e, f in independent_pairs(5)]

    def next_block() -> np.ndarray:
        random.random(dtype=dtype, out=weights)
        np.multiply(*first, out=best)
        for pair in others:
            np.minimum(best, np.multiply(*pair, out=cost), out=best)
        return best

    return partial(summed, next_block, block)


def blas_k6(block: int, dtype: type) -> Sampler:
    random, pairs = np.random.Generator(np.random.SFC64(1)), independent_pairs(6)
    matrix = np.array([[pair in row for pair in pairs] for row in minimal_crossing_sets(6)], dtype)
    weights, costs = np.empty((15, block), dtype), np.empty((len(matrix), block), dtype)
    e, f = np.array(pairs).T

    def next_block() -> np.ndarray:
        random.random(dtype=dtype, out=weights)
        return np.matmul(matrix, weights[e] * weights[f], out=costs).min(axis=0)

    return partial(summed, next_block, block)


def best_rates(runs: list[tuple[Sampler, int]], clock: Callable[[], float]) -> list[float]:
    """Samples a second of each run. They take turns, so that a busy moment favours none."""
    rates = [0.0] * len(runs)
    reference, reference_error = runs[0][0](runs[0][1])
    for _ in range(REPEATS):
        for place, (sampler, samples) in enumerate(runs):
            started = clock()
            mean, error = sampler(samples)
            rates[place] = max(rates[place], samples / (clock() - started))
            if abs(mean - reference) > 6 * (error + reference_error):
                sys.exit(f"the samplers disagree: {mean} and {reference}")
    return rates


def report(name: str, figure: str, target: str, met: bool) -> None:
    print(f"{name}: {figure}; target {target}: {'met' if met else 'missed'}", flush=True)


def compare(n: int, samples: int, baseline: Callable, blocks: list[int], target: int) -> None:
    runs = [(partial(product, n, 1), samples)]
    for dtype in (np.float64, np.float32):
        runs += [(baseline(block, dtype), samples // 64) for block in blocks]
    ours, *theirs = best_rates(runs, time.process_time)
    double, single = max(theirs[: len(blocks)]), max(theirs[len(blocks) :])
    figure = (
        f"{ours:.3g} samples/s, {ours / double:.1f} times {baseline.__name__} at {double:.3g} "
        f"({ours / single:.1f} times it in single precision)"
    )
    report(f"K{n}, one core", figure, f"{target} times", ours >= target * double)


def two_cores(n: int, samples: int) -> None:
    runs = [(partial(product, n, jobs), samples) for jobs in (2, 1)]
    two, one = best_rates(runs, time.perf_counter)
    report(f"K{n}, two cores", f"{two / one:.2f} times one core", "1.8 times", two >= 1.8 * one)


def peak_megabytes(n: int, samples: int) -> float:
    """Of a fresh process. `getrusage` would count what it inherits from this one."""
    code = (
        "from bounds import estimate;"
        "from bounds.model.graphs import Complete; from bounds.model.laws import UNIFORM;"
        f"estimate(Complete({n}), UNIFORM, samples={samples}, jobs=2);"
        "print(open('/proc/self/status').read())"
    )
    status = subprocess.check_output([sys.executable, "-c", code], text=True)
    return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) * 1024 / 1e6


def memory(n: int, samples: int) -> None:
    few, many = peak_megabytes(n, samples // 100), peak_megabytes(n, samples)
    figure = f"{few:.0f} MB at {samples // 100:.0e} samples, {many:.0f} MB at {samples:.0e}"
    report(f"K{n}, memory", figure, "flat (within 5%) and under 1 GB", many < min(1.05 * few, 1000))


def random_graphs(n: int, p: float, samples: int) -> None:
    """Against `solve` on the very graphs that the run draws, at the same effort."""
    law = parse_law(f"bernoulli:{p}")
    brackets = Brackets.prepare(Complete(n), law, 0, lambda *_: Certified())
    drawn = (brackets.draw(generator(0, index))[0] for index in range(samples))
    graphs = [nx.Graph(list(weights.numerators)) for [weights] in drawn]
    sample = partial(estimate, Complete(n), law, two_sided=True, effort=2, jobs=1)
    sample(samples=2)
    ours = cpu_seconds(lambda: sample(samples=samples))
    solving = cpu_seconds(lambda: [crossing_number(graph, effort=2) for graph in graphs])
    figure = f"{1000 * ours / samples:.0f} ms a sample, {ours / solving:.2f} times solve"
    report(f"G({n}, {p})", figure, "at most 1.5 times", ours <= 1.5 * solving)


def sparse_cost(edges: int, small: int, large: int) -> None:
    """As many edges, among far more pairs of vertices."""
    laws = {n: f"bernoulli:{edges}/{Complete(n).m}" for n in (small, large)}
    runs = (partial(estimate, f"K{n}", law, samples=100, jobs=1) for n, law in laws.items())
    few, many = map(cpu_seconds, runs)
    figure = f"{many / few:.2f} times as long as among {small:,}"
    report(f"{edges} edges among {large:,} vertices", figure, "at most 2 times", many <= 2 * few)


def cpu_seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def sampled_row() -> None:
    [row] = table([8], "exponential", sampled=True, seconds=30)
    ratio = float(row.sampled[1] / row.sampled[0])
    report("K8, exponential, in 30 s", f"high/low = {ratio:.2f}", "at most 1.4", ratio <= 1.4)


if __name__ == "__main__":
    compare(5, 2**28, numpy_k5, [2048, 4096, 8192, 16384], target=15)
    compare(6, 2**22, blas_k6, [32, 64, 128, 256], target=12)
    two_cores(5, 2**30)
    two_cores(6, 2**23)
    two_cores(7, 2**13)
    memory(5, 4 * 10**9)
    memory(7, 2 * 10**4)
    random_graphs(100, 0.03, 6)
    random_graphs(1000, 0.001, 50)
    sparse_cost(500, 1000, 10**6)
    sampled_row()
