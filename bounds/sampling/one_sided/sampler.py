"""The random variable that a run samples, cut into chunks that any worker can compute alone."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from bounds.graphs.cores import Core, nonplanar_cores
from bounds.model.graphs import Graph
from bounds.model.laws import Uniform
from bounds.sampling.laws.floats import Floats, Law, ScaledLaw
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
    """The sum of the prices of a graph's cores, under independent weights of one law.

    crossings: those of one fixed drawing of the graph, optimal if the experiment is `exact`.
    grid: if one compiled kernel does all the work, its argument; see `uniform_sums`.
    """

    cores: tuple[Core, ...]
    law: ScaledLaw
    seed: int
    crossings: int
    grid: Floats | None

    @classmethod
    def prepare(cls, graph: Graph, law: Law, seed: int) -> "Experiment":
        """Also compiles or loads every kernel that the chunks need."""
        scaled = ScaledLaw.of(law)
        cores = tuple(nonplanar_cores(graph))
        crossings = sum(round(price(c, np.ones((1, c.block.graph.m)), 0)[0]) for c in cores)
        grid = _uniform_grid(cores, scaled) if isinstance(law, Uniform) else None
        experiment = cls(cores, scaled, seed, crossings, grid)
        if grid is not None:
            experiment.chunk(0, 1)
        return experiment

    @property
    def exact(self) -> bool:
        return all(map(is_exact, self.cores))

    @property
    def support(self) -> Support | None:
        """Where a sample lies, if that is a bounded range. cr grows with every weight."""
        if self.law.most is None and self.cores:
            return None
        most = self.crossings if self.law.most else 0
        least = self.law.least**2 * self.crossings if self.exact else Fraction(0)
        bias = 2 * self.law.shift + self._edges * self.law.mismatch + _ROUNDING
        return Support(least, Fraction(most), bias * most)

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

    def chunk(self, index: int, count: int) -> Sums:
        """The sums of chunk `index`, of `count` samples, in units of `law.unit` squared."""
        if self.grid is not None:
            states = lane_states(self.seed, index)
            return Sums.of_chunk(
                count, *uniform_sums(self.cores[0].graph.n, states, self.grid, count, np.empty(0))
            )
        random, values = generator(self.seed, index), np.zeros(count)
        for core in self.cores:
            weights = self.law.draw(random, (count, core.block.graph.m))
            values += price(core, weights, int(random.integers(2**63)))
        if self.law.most is not None:
            # The fixed drawing weighs no more than this, so a clipped value is still at least cr.
            np.minimum(values, self.crossings, out=values)
        excess = values - values[0]
        return Sums.of_chunk(count, values[0], excess.sum(), np.square(excess).sum())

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
    columns = np.outer([float(law.least + cell / 2), float(cell)], np.ones(graph.m))
    return in_complete_graph(graph, columns).T.copy()
