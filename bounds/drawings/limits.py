"""Limits of the heuristic. Work is darts looked at, so results do not depend on speed."""

MAX_CROSSINGS = 500_000  # a certificate lists each one
MAX_START_WORK = 10**9  # for a first drawing of one core
ROUND_WORK = 25_000_000  # for improving one core, in each unit of effort
RIVAL_START_WORK = 100_000_000  # for each other way to start, if the first took no more


def fewest_crossings(n: int, m: int) -> int:
    """At most the crossing number of a simple graph, by Euler's formula and the crossing lemma."""
    return max(0, m - 3 * n, m**3 // (34 * n**2) if m >= 8 * n > 0 else 0)
