"""The runs behind the shipped brackets on Eu(n). Each is fixed here before it is made.

Pilot runs, which chose the sizes and efforts, used other seeds.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, Literal, NamedTuple

Method = Literal["exact", "drawings", "packing", "detours"]


class Run(NamedTuple):
    """It ends after `samples` samples, or after `seconds` of CPU time unless it is `exact`.

    `risk` is the chance allowed to each confidence bound that the run gives.
    exact: one interval for Eu(n), from the catalogue.
    drawings: an upper bound on Eu(n); and a lower bound on the drawings' mean, if packing needs it.
    packing: a lower bound on Eu(n) divided by the drawings' mean.
    detours: a lower bound on Eu(n).
    """

    method: Method
    n: int
    seed: int
    effort: int
    risk: Fraction
    seconds: float = 0
    samples: int = 10**6

    @classmethod
    def of(cls, record: dict[str, Any]) -> "Run":
        return cls(**record)._replace(risk=Fraction(record["risk"]))

    @property
    def name(self) -> str:
        return f"{self.method}-{self.n}"

    @property
    def record(self) -> dict[str, object]:
        return self._asdict() | {"risk": str(self.risk)}

    def scaled(self, factor: float) -> "Run":
        """For a plan that takes this many times as long."""
        samples = max(round(self.samples * factor), 2)
        return self._replace(seconds=self.seconds * factor, samples=samples)


# Most of the risk goes to the runs whose samples are dear.
_SMALL, _LARGE = Fraction(1, 10**8), Fraction(14, 10**8)

# The longest come first, so that several processes end together.
PLAN = (
    Run("packing", 14, 8014, 12, _LARGE, seconds=365),
    Run("packing", 12, 8012, 4, _LARGE, seconds=195),
    Run("packing", 10, 8010, 2, _LARGE, seconds=170),
    Run("packing", 9, 8009, 2, _LARGE, seconds=150),
    Run("packing", 8, 8008, 3, _LARGE, seconds=150),
    Run("drawings", 8, 6008, 2, _SMALL, seconds=150),
    Run("drawings", 9, 6009, 2, _SMALL, seconds=90),
    Run("drawings", 10, 6010, 2, _SMALL, seconds=110),
    Run("drawings", 11, 6011, 1, _SMALL, seconds=15),
    Run("drawings", 12, 6012, 2, _SMALL, seconds=45),
    Run("drawings", 13, 6013, 1, _SMALL, seconds=15),
    Run("drawings", 14, 6014, 1, _SMALL, seconds=45),
    Run("drawings", 16, 6016, 1, _SMALL, seconds=15),
    Run("drawings", 20, 6020, 1, _SMALL, seconds=60),
    Run("drawings", 26, 6026, 1, _SMALL, seconds=35),
    Run("drawings", 30, 6030, 1, _SMALL, seconds=30),
    Run("drawings", 40, 6040, 1, _SMALL, seconds=40),
    Run("drawings", 50, 6050, 1, _SMALL, seconds=50),
    Run("detours", 25, 7025, 1, _SMALL, seconds=10),
    Run("detours", 31, 7031, 1, _SMALL, seconds=12),
    Run("detours", 35, 7035, 1, _SMALL, seconds=8),
    Run("detours", 41, 7041, 1, _SMALL, seconds=15),
    Run("detours", 51, 7051, 1, _SMALL, seconds=20),
    Run("exact", 6, 5006, 1, _SMALL, seconds=12, samples=100_000_000),
    Run("exact", 7, 5007, 1, _SMALL, seconds=38, samples=200_000),
)
PLANNED_SECONDS = sum(run.seconds for run in PLAN)


def drawings_for(packing: Run, plan: Iterable[Run]) -> Run:
    return next(run for run in plan if (run.method, run.n) == ("drawings", packing.n))
