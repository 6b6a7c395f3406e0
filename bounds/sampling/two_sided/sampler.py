"""Samples that each come with a certified bracket, in chunks that any worker can compute alone."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from bounds.graphs.cores import Core, nonplanar_cores
from bounds.model.drawing import Drawing
from bounds.model.errors import InputError
from bounds.model.graphs import Graph
from bounds.sampling.laws.floats import Floats, Law
from bounds.sampling.laws.whole import Weights, WholeLaw
from bounds.sampling.streams import generator
from bounds.sampling.two_sided.ceiling import Ceiling
from bounds.sampling.two_sided.controls import Controls
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER

# The columns of a chunk. The controls follow them.
LOWER, UPPER, HEADROOM, SOLVED, CONTROLS = range(5)

# A packing proves equality only for short weights; the catalogue takes any.
_COARSE_BITS, _FINE_BITS = 10, 24
_QUICK_ORDER, _QUICK_CHUNK = 6, 16
# Values are cut off here, so that their squares fit a double. That only weakens the bets.
_LARGEST = 2**400


class Certified(NamedTuple):
    """What the checker's rules gave for one weighted graph. Either may be missing."""

    lower: Fraction = Fraction(0)
    drawing: Drawing | None = None


Solver = Callable[[Graph, int], Certified]


class Sample(NamedTuple):
    """lower ≤ cr ≤ upper ≤ ceiling. `solved`: the bounds met for the weights on the grid."""

    lower: Fraction
    upper: Fraction
    ceiling: Fraction
    solved: bool


@dataclass(frozen=True)
class Brackets:
    """Bounds on the sum of cr over a graph's non-planar blocks, for weights of one law.

    Values are in units of `scale`, which is the mean of the ceiling if the law has a mean.
    floor: no weights of the law give less.
    """

    cores: tuple[Core, ...]
    ceilings: tuple[Ceiling, ...]
    law: WholeLaw
    controls: Controls
    seed: int
    solver: Solver
    floor: Fraction

    @classmethod
    def prepare(cls, graph: Graph, law: Law, seed: int, solver: Solver) -> "Brackets":
        whole, cores = WholeLaw.of(law), tuple(nonplanar_cores(graph))
        ceilings, floor = [], Fraction(0)
        for block in (core.block.graph for core in cores):
            ceiling = Ceiling.standard(block)
            plain = solver(block, 0) if whole.least or not ceiling else Certified()
            if not ceiling and plain.drawing:
                ceiling = Ceiling.drawn(block, plain.drawing)
            if not ceiling:
                raise InputError(
                    f"a block with {block.n:,} vertices and {block.m:,} edges is past the limit "
                    "of the drawing heuristic, so it cannot be sampled"
                )
            ceilings.append(ceiling)
            floor += plain.lower * whole.least**2
        crossings = sum(ceiling.crossings for ceiling in ceilings) or 1
        controls = Controls.of(whole, ceilings)
        return cls(cores, tuple(ceilings), whole, controls, seed, solver, floor / crossings)

    @property
    def crossings(self) -> int:
        return sum(ceiling.crossings for ceiling in self.ceilings)

    @property
    def scale(self) -> Fraction:
        return Fraction(0) if self.law.law.mean == 0 else self.crossings * self.law.unit**2

    @property
    def chunk_size(self) -> int:
        quick = len(self.cores) <= 1 and all(c.graph.n <= _QUICK_ORDER for c in self.cores)
        return _QUICK_CHUNK if quick else 1

    def chunk(self, index: int, count: int) -> Floats:
        """A row for each of the first `count` samples of chunk `index`."""
        random = generator(self.seed, index)
        return np.array([self.row(*self.draw(random)) for _ in range(count)])

    def draw(self, random: np.random.Generator) -> tuple[list[Weights], int]:
        """The weights on each block, and a seed for the solver."""
        weights = [self.law.draw(random, core.block.graph.m) for core in self.cores]
        return weights, int(random.bit_generator.random_raw()) >> 1

    def row(self, weights: list[Weights], seed: int) -> list[float]:
        blocks = [
            self._bracket(core, ceiling, drawn, seed)
            for core, ceiling, drawn in zip(self.cores, self.ceilings, weights, strict=True)
        ]
        lower, upper, ceiling = (
            sum((block[side] for block in blocks), Fraction(0)) / (self.crossings or 1)
            for side in range(3)
        )
        bounds = max(lower, self.floor), upper, ceiling - upper
        return [
            *(float(min(bound, _LARGEST)) for bound in bounds),
            all(block.solved for block in blocks),
            *self.controls.values(weights),
        ]

    def _bracket(self, core: Core, ceiling: Ceiling, drawn: Weights, seed: int) -> Sample:
        """The solver gets weights rounded down. Its drawing is then weighed without rounding."""
        weights, block = drawn.numerators, core.block.graph
        bits = _FINE_BITS if core.graph.n <= MAX_CATALOGUE_ORDER else _COARSE_BITS
        step = self.law.step(weights, bits)
        grid = [weight // step for weight in weights]
        lower, drawing = self.solver(Graph(block.n, block.edges, tuple(map(Fraction, grid))), seed)
        upper = top = ceiling.weight(weights)
        solved = lower * step**2 == top
        if drawing is not None:
            upper = min(top, Fraction(sum(weights[e] * weights[f] for e, f in drawing.crossings)))
            solved |= lower == sum(grid[e] * grid[f] for e, f in drawing.crossings)
        square = drawn.denominator**2
        return Sample(lower * step**2 / square, upper / square, top / square, solved)
