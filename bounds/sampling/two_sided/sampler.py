"""Samples that each come with a certified bracket, in chunks that any worker can compute alone."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from bounds.model.graphs import Graph, listed
from bounds.sampling.laws.edges import Host, Laws, chance_kept, scaled_cores
from bounds.sampling.laws.inexact import Floats
from bounds.sampling.laws.whole import Weights, WholeLaw
from bounds.sampling.streams import generator
from bounds.sampling.two_sided.blocks import Block, Solver
from bounds.sampling.two_sided.controls import Controls
from bounds.theorems.upper_bounds import standard_crossings

# The columns of a chunk. The controls follow them.
LOWER, UPPER, HEADROOM, SOLVED, CONTROLS = range(5)

_QUICK_ORDER, _QUICK_CHUNK = 6, 16
# Values are cut off here, so that their squares fit a double. That only weakens the bets;
# but an upper bound that was cut off is none, so elsewhere it counts as infinite.
CUT_OFF = Fraction(2**400)


@dataclass(frozen=True)
class Brackets:
    """Bounds on the sum of cr over a graph's non-planar blocks.

    Values are in units of `scale`, which is the mean of the ceiling if the laws have means.
    crossings: that mean, in units of `unit` squared.
    floor: no weights of the laws give less.
    drawings_only: what is sampled is the drawings' weight, so both bounds are that.
    """

    blocks: tuple[Block, ...]
    unit: Fraction
    crossings: Fraction
    floor: Fraction
    controls: Controls
    seed: int
    solver: Solver
    drawings_only: bool = False

    @classmethod
    def prepare(
        cls, graph: Host, laws: Laws, seed: int, solver: Solver, drawings_only: bool = False
    ) -> "Brackets":
        if isinstance(graph, Graph) or isinstance(laws, tuple) or chance_kept(graph, laws) is None:
            unit, cores = scaled_cores(listed(graph), laws, WholeLaw.of)
            blocks = [Block.of_core(core, whole, solver) for core, whole in cores]
        else:
            law = WholeLaw.of(laws)
            unit = law.unit
            blocks = [Block.of_family(graph, law)] if standard_crossings(graph) else []
        ceilings = [block.ceiling for block in blocks]
        crossings = sum((ceiling.mean for ceiling in ceilings), Fraction(0))
        floor = sum(block.floor for block in blocks) / (crossings or Fraction(1))
        controls = Controls((), (), ())
        if blocks and not isinstance(laws, tuple):
            controls = Controls.of(blocks[0].laws[0], ceilings)
        return cls(tuple(blocks), unit, crossings, floor, controls, seed, solver, drawings_only)

    def as_saved(self, crossings: object, floor: object) -> "Brackets":
        """With the ceiling's mean and the floor of a checkpoint, which another search found.

        A ceiling that is scaled up is still one, and any certified floor will do.
        """
        if type(crossings) is not int or type(floor) is not float or not 0 <= floor <= 1:
            return self
        same = self.crossings == crossings and float(self.floor) == floor
        if same or crossings < self.crossings:
            return self
        return replace(self, crossings=Fraction(crossings), floor=Fraction(floor))

    @property
    def laws(self) -> list[WholeLaw]:
        return [law for block in self.blocks for law in block.laws]

    @property
    def scale(self) -> Fraction:
        weightless = all(law.law.mean == 0 for law in self.laws)
        return Fraction(0) if weightless else self.crossings * self.unit**2

    @property
    def edges(self) -> float:
        """About how many a sample has."""
        return sum(block.graph.m * (block.chance_kept or 1) for block in self.blocks)

    @property
    def chunk_size(self) -> int:
        quick = len(self.blocks) <= 1 and all(block.order <= _QUICK_ORDER for block in self.blocks)
        return _QUICK_CHUNK if quick else 1

    def chunk(self, index: int, count: int) -> Floats:
        """A row for each of the first `count` samples of chunk `index`."""
        random = generator(self.seed, index)
        return np.array([self.row(*self.draw(random)) for _ in range(count)])

    @property
    def columns(self) -> tuple[str, ...]:
        return ("drawing",) if self.drawings_only else ("lower", "upper")

    def chunk_and_values(self, index: int, count: int) -> tuple[Floats, Floats]:
        rows = self.chunk(index, count)
        upper = np.where(rows[:, UPPER] < float(CUT_OFF), rows[:, UPPER], np.inf)
        return rows, np.column_stack([upper] if self.drawings_only else [rows[:, LOWER], upper])

    def draw(self, random: np.random.Generator) -> tuple[list[Weights], int]:
        """The draws on each block, and a seed for the solver."""
        weights = [block.draw(random) for block in self.blocks]
        return weights, int(random.bit_generator.random_raw()) >> 1

    def row(self, weights: list[Weights], seed: int) -> list[float]:
        samples = [
            block.bracket(drawn, self.solver, seed)
            for block, drawn in zip(self.blocks, weights, strict=True)
        ]
        crossings = self.crossings or Fraction(1)
        upper = sum((sample.upper for sample in samples), Fraction(0)) / crossings
        lower = sum((sample.lower for sample in samples), Fraction(0)) / crossings
        # Divided by its own mean, which is below `crossings` if that came from a checkpoint.
        own_mean = sum((block.ceiling.mean for block in self.blocks), Fraction(0)) or Fraction(1)
        ceiling = sum((sample.ceiling for sample in samples), Fraction(0)) / own_mean
        lower = max(upper if self.drawings_only else lower, self.floor)
        if any(map(Block.was_cut, self.blocks, weights)):
            upper = ceiling = CUT_OFF
        return [
            *(float(min(bound, CUT_OFF)) for bound in (lower, upper, ceiling - upper)),
            all(sample.solved for sample in samples),
            *self.controls.values(weights),
        ]
