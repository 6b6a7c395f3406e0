"""The runs behind the shipped brackets on Eu(n). Each was fixed here before it was made.

Pilot runs, which chose the sizes and counts, used other seeds.
"""

from fractions import Fraction
from typing import Literal, NamedTuple

Method = Literal["exact", "drawings", "packing", "detours"]


class Run(NamedTuple):
    """`risk` is the chance allowed to each confidence bound that the run gives.

    exact: one interval for Eu(n), from the catalogue.
    drawings: an upper bound on Eu(n); and a lower bound on the drawings' mean, if packing needs it.
    packing: a lower bound on Eu(n) divided by the drawings' mean.
    detours: a lower bound on Eu(n).
    """

    method: Method
    n: int
    seed: int
    samples: int
    effort: int
    risk: Fraction

    @property
    def name(self) -> str:
        return f"{self.method}-{self.n}"

    @property
    def record(self) -> dict[str, object]:
        return self._asdict() | {"risk": str(self.risk)}


# Most of the risk goes to the runs whose samples are dear.
_SMALL, _LARGE = Fraction(1, 10**8), Fraction(23, 10**8)

PLAN = (
    Run("exact", 6, 1006, 100_000_000, 1, _SMALL),
    Run("exact", 7, 1007, 200_000, 1, _SMALL),
    Run("drawings", 8, 2008, 50_000, 3, _SMALL),
    Run("drawings", 9, 2009, 15_000, 3, _SMALL),
    Run("drawings", 10, 2010, 3_500, 4, _SMALL),
    Run("drawings", 11, 2011, 1_000, 2, _SMALL),
    Run("drawings", 12, 2012, 800, 2, _SMALL),
    Run("drawings", 13, 2013, 600, 1, _SMALL),
    Run("drawings", 14, 2014, 500, 1, _SMALL),
    Run("drawings", 16, 2016, 300, 1, _SMALL),
    Run("drawings", 18, 2018, 250, 1, _SMALL),
    Run("drawings", 20, 2020, 250, 1, _SMALL),
    Run("drawings", 22, 2022, 150, 1, _SMALL),
    Run("drawings", 26, 2026, 150, 1, _SMALL),
    Run("drawings", 30, 2030, 100, 1, _SMALL),
    Run("drawings", 40, 2040, 50, 1, _SMALL),
    Run("drawings", 50, 2050, 30, 1, _SMALL),
    Run("detours", 15, 3015, 1_000, 1, _SMALL),
    Run("detours", 17, 3017, 1_000, 1, _SMALL),
    Run("detours", 19, 3019, 1_000, 1, _SMALL),
    Run("detours", 21, 3021, 1_000, 1, _SMALL),
    Run("detours", 25, 3025, 800, 1, _SMALL),
    Run("detours", 31, 3031, 600, 1, _SMALL),
    Run("detours", 41, 3041, 400, 1, _SMALL),
    Run("detours", 51, 3051, 400, 1, _SMALL),
    Run("packing", 8, 4008, 4_000, 15, _LARGE),
    Run("packing", 9, 4009, 1_200, 10, _LARGE),
    Run("packing", 10, 4010, 400, 4, _LARGE),
)


def drawings_for(packing: Run) -> Run:
    return next(run for run in PLAN if (run.method, run.n) == ("drawings", packing.n))
