"""What a search may still spend: counted work, which is repeatable, and time, which is not."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from math import comb, inf

from bounds.model.graphs import Graph
from bounds.theorems.packing import FREE_STEPS, STEPS_PER_NUMBER

# Is told the bracket each time that the work has narrowed it.
Progress = Callable[[Fraction, Fraction | None], None]

# Work is counted in units of which a core does about this many in a second.
UNITS_PER_SECOND = 7e8
# With more to check, the certificate and its reader would come near 2 GB.
MOST_CHECKING = 120.0
# Of the steps that the rule allows anyhow, those that the root's group may take.
ROOT_STEPS = FREE_STEPS // 2


def check_seconds(rows: int, pairs: int) -> float:
    """Nominal seconds to write this many subdivisions and check them twice, given their pairs."""
    return 80e-6 * rows + 0.6e-6 * pairs


def orbit_seconds(generators: int, edges: int) -> float:
    """Nominal seconds to find the orbits of the pairs of edges, twice."""
    return 0.2e-6 * generators * edges**2


def unpaid_steps(graph: Graph) -> int:
    """What the rule counts for one generator of a group, less what it allows for listing it."""
    return graph.n + graph.m + comb(graph.m, 2) - STEPS_PER_NUMBER * graph.n


@dataclass
class Budget:
    """Amounts are nominal seconds. `checking` is held back, for the check of the result."""

    work: float | None
    deadline: float | None
    spent: float = 0.0
    checking: float = 0.0
    began: float = field(default_factory=time.monotonic)

    def spend(self, units: float) -> None:
        self.spent += units / UNITS_PER_SECOND

    def postpone(self, seconds: float) -> None:
        self.began += seconds
        if self.deadline is not None:
            self.deadline += seconds

    @property
    def slowness(self) -> float:
        """Real seconds to a nominal one, so far."""
        return (time.monotonic() - self.began + 0.1) / (self.spent + 0.1)

    @property
    def seconds_left(self) -> float:
        if self.deadline is None:
            return inf
        return self.deadline - time.monotonic() - self.slowness * self.checking

    @property
    def left(self) -> float:
        counted = inf if self.work is None else self.work - self.spent - self.checking
        return min(counted, self.seconds_left / self.slowness)

    @property
    def exhausted(self) -> bool:
        return self.left <= 0
