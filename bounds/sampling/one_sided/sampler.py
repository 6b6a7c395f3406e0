"""The random variable that a run samples, cut into chunks that any worker can compute alone."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from bounds.graphs.cores import Core
from bounds.model.graphs import Graph
from bounds.model.laws import Uniform
from bounds.sampling.laws.edges import Laws, scaled_cores
from bounds.sampling.laws.floats import ScaledLaw
from bounds.sampling.laws.inexact import Floats
from bounds.sampling.one_sided.intervals import Support
from bounds.sampling.one_sided.kernels import uniform_sums
from bounds.sampling.one_sided.pricing import in_complete_graph, is_exact, nominal_cost, price
from bounds.sampling.one_sided.sums import Sums
from bounds.sampling.streams import generator, lane_states

# In the nanoseconds of `nominal_cost`.
_FUSED_COST = {5: 2, 6: 120}
_CHUNK_COST = 20 * 10**6
_DEFAULT_RUN_COST = 10 * 10**9

_MAX_CHUNK_WEIGHTS = 2**19
_MIN_DEFAULT_SAMPLES, _MAX_DEFAULT_SAMPLES = 10, 10**8
# Relative to the largest value. A sum in a chunk is at most 2^16 + 2^7 additions deep.
_ROUNDING = 2.0**-35


@dataclass(frozen=True)
class Experiment:
    """The sum of the prices of a graph's cores, under independent weights, in units of `scale`.

    laws: for each core, one law or one for each edge of its block.
    sizes: for each core, the weights of its block, which multiply the draws.
    crossings: the weight at those sizes of one fixed drawing, optimal if the experiment is `exact`.
    grid: if one compiled kernel does all the work, its argument; see `uniform_sums`.
    """

    cores: tuple[Core, ...]
    laws: tuple[tuple[ScaledLaw, ...], ...]
    sizes: tuple[Floats, ...]
    scale: Fraction
    seed: int
    crossings: Fraction
    grid: Floats | None

    @classmethod
    def prepare(cls, graph: Graph, laws: Laws, seed: int) -> "Experiment":
        """Also compiles or loads every kernel that the chunks need."""
        unit, found = scaled_cores(graph, laws, ScaledLaw.of)
        cores = tuple(core for core, _ in found)
        scaled = tuple(each for _, each in found)
        sizes = tuple(np.array([core.block.graph.weights], np.float64) for core in cores)
        prices = (price(core, size, 0)[0] for core, size in zip(cores, sizes, strict=True))
        crossings = sum(map(Fraction, prices), Fraction(0))
        grid = _uniform_grid(cores, scaled[0][0]) if cores and isinstance(laws, Uniform) else None
        experiment = cls(cores, scaled, sizes, unit**2, seed, crossings, grid)
        if grid is not None:
            experiment.chunk(0, 1)
        return experiment

    def as_saved(self, crossings: object) -> "Experiment":
        """With the drawing of a checkpoint, which another heuristic found. Any will do."""
        if self.exact or type(crossings) is not int or crossings < 1:
            return self
        return replace(self, crossings=Fraction(crossings))

    @property
    def exact(self) -> bool:
        return all(map(is_exact, self.cores))

    @property
    def support(self) -> Support | None:
        """Where a sample lies, if that is a bounded range. cr grows with every weight."""
        laws = [law for each in self.laws for law in each]
        if not self._bounded:
            return None
        if not any(law.most for law in laws):
            return Support(Fraction(0), Fraction(0), 0.0)
        least = min(law.least for law in laws) ** 2 * self.crossings if self.exact else Fraction(0)
        shift = max(law.shift for law in laws)
        mismatch = max(law.mismatch for law in laws)
        bias = 2 * shift + self._edges * mismatch + _ROUNDING
        return Support(least, self.crossings, bias * self.crossings)

    @property
    def chunk_size(self) -> int:
        """A power of two that depends only on the graph and the kind of law."""
        size = _CHUNK_COST // self._cost
        if self.grid is None:
            size = min(size, _MAX_CHUNK_WEIGHTS // max(self._edges, 1))
        return 1 << (max(size, 1).bit_length() - 1)

    @property
    def default_samples(self) -> int:
        """A power of ten that takes some seconds."""
        samples = _MIN_DEFAULT_SAMPLES
        while samples < _MAX_DEFAULT_SAMPLES and 10 * samples * self._cost <= _DEFAULT_RUN_COST:
            samples *= 10
        return samples

    @property
    def columns(self) -> tuple[str]:
        return ("cr" if self.exact else "drawing",)

    def chunk(self, index: int, count: int) -> Sums:
        """The sums of chunk `index`, of `count` samples."""
        if self.grid is None:
            return self.chunk_and_values(index, count)[0]
        return self._fused(self.grid, index, count, np.empty(0))

    def chunk_and_values(self, index: int, count: int) -> tuple[Sums, Floats]:
        values = np.zeros(count)
        if self.grid is not None:
            return self._fused(self.grid, index, count, values), values[:, None]
        random = generator(self.seed, index)
        for core, laws, sizes in zip(self.cores, self.laws, self.sizes, strict=True):
            if len(laws) == 1:
                weights = laws[0].draw(random, (count, core.block.graph.m))
            else:
                weights = np.hstack([law.draw(random, (count, 1)) for law in laws])
            if core.block.graph.weighted:
                weights *= sizes
            values += price(core, weights, int(random.integers(2**63)))
        if self._bounded:
            # The fixed drawing weighs no more than this, so a clipped value is still at least cr.
            np.minimum(values, float(self.crossings), out=values)
        excess = values - values[0]
        sums = Sums.of_chunk(count, values[0], excess.sum(), np.square(excess).sum())
        return sums, values[:, None]

    def _fused(self, grid: Floats, index: int, count: int, kept: Floats) -> Sums:
        states = lane_states(self.seed, index)
        return Sums.of_chunk(count, *uniform_sums(self.cores[0].graph.n, states, grid, count, kept))

    @property
    def _bounded(self) -> bool:
        return all(law.most is not None for each in self.laws for law in each)

    @property
    def _edges(self) -> int:
        return sum(core.block.graph.m for core in self.cores)

    @property
    def _cost(self) -> int:
        if self.grid is not None:
            return _FUSED_COST[self.cores[0].graph.n]
        return max(sum(map(nominal_cost, self.cores)), 1)


def _uniform_grid(cores: tuple[Core, ...], law: ScaledLaw) -> Floats | None:
    if len(cores) != 1 or cores[0].block.graph.n not in _FUSED_COST or cores[0].elimination.joins:
        return None
    graph, cell = cores[0].graph, (1 - law.least) / 2**32
    columns = np.outer(
        [float(law.least + cell / 2), float(cell)], np.array(graph.weights, np.float64)
    )
    return in_complete_graph(graph, columns).T.copy()
