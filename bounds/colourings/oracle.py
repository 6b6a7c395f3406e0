"""The engine, as the oracle of the rule `colourings`. Its values are upper bounds, not exact."""

import math
from collections.abc import Callable
from fractions import Fraction

from bounds.colourings.effort import estimated_seconds
from bounds.machine import usable_cores
from bounds.model.errors import HypothesisError, LimitError
from bounds.model.facts import Subject
from bounds.model.graphs import Complete
from bounds.model.laws import Finite
from bounds.theorems.colourings import shipped_value

__all__ = ["compute", "seconds_for", "shipped_value"]


def _problem(subject: Subject) -> tuple[int, Finite]:
    if not isinstance(subject.graph, Complete) or not isinstance(subject.law, Finite):
        raise HypothesisError("needs a complete graph and a finite law")
    return subject.graph.n, subject.law


def seconds_for(subject: Subject) -> float:
    """A rough and repeatable estimate of the work in `compute`; infinite if it would refuse."""
    n, law = _problem(subject)
    return estimated_seconds(n, len(law.atoms))


def compute(subject: Subject, progress: Callable[[int, int], None] | None = None) -> Fraction:
    n, law = _problem(subject)
    if seconds_for(subject) == math.inf:
        raise LimitError(f"K{n} has too many colourings with {len(law.atoms)} atoms to draw each")
    from bounds.colourings.total import mean_cost

    return mean_cost(n, law, usable_cores(), progress)
