"""Brackets on Eu(n) that hold together with confidence 1 - 10^-6. See docs/proofs/sampling.md.

They are statistical, and nothing certified may use them. This module imports nothing heavy.
"""

import json
from fractions import Fraction
from functools import cache
from math import comb
from pathlib import Path
from typing import Any

from bounds.model.errors import DataError
from bounds.model.pinned import pinned_text

_PATH = Path(__file__).with_name("shipped.json")
_SHA256 = "5a737d9f8a09fb4cc947eb9720f37af50c91f9e068a6e8a65152921db85aefa2"


def sampled_bracket(
    n: int, lower: Fraction, upper: Fraction | None
) -> tuple[Fraction, Fraction] | None:
    """Narrow the certified bounds on Eu(n) by the shipped runs. None if no upper bound is known.

    Eu(n)/C(n,4) never falls, so a lower bound serves each larger n, and an upper each smaller.
    """
    lows = [share * comb(n, 4) for size, share in _shares("lower") if size <= n]
    highs = [share * comb(n, 4) for size, share in _shares("upper") if size >= n]
    if upper is not None:
        highs.append(upper)
    if not highs:
        return None
    low, high = max([lower, *lows]), min(highs)
    if low > high:
        raise DataError("a sampled bracket contradicts the certified bounds; please report this")
    return low, high


def shipped_runs() -> dict[str, Any]:
    """The bounds, under "lower" and "upper", and the record of each run under its name."""
    return dict(json.loads(pinned_text(_PATH, _SHA256)))


@cache
def _shares(side: str) -> list[tuple[int, Fraction]]:
    return [(int(size), Fraction(share)) for size, share in shipped_runs()[side].items()]
