"""Brackets on Eu(n) that hold together with confidence 1 - 10^-6. See docs/proofs/sampling.md.

They are statistical, and nothing certified may use them. This module imports nothing heavy.
"""

import json
from fractions import Fraction
from pathlib import Path
from typing import Any

from bounds.model.pinned import pinned_text
from bounds.rows import SHIPPED_CONFIDENCE, Family
from bounds.sampling.shares import Shares

_PATH = Path(__file__).with_name("shipped.json")
_SHA256 = "4c3059471748365a6505268303b337e8afd7d080458e6b0dea288b7bd496a6e1"


def shipped_shares(largest_weight: Fraction = Fraction(1)) -> Shares:
    """For weights uniform from 0 to the largest."""
    records = shipped_runs()
    # The file has a share for each four vertices, which hold three pairs of disjoint edges.
    factor = largest_weight**2 / 3
    lower, upper = (
        [(int(n), Fraction(share) * factor) for n, share in records[side].items()]
        for side in ("lower", "upper")
    )
    return Shares(Family(), lower, upper, SHIPPED_CONFIDENCE)


def shipped_runs() -> dict[str, Any]:
    """The bounds, under "lower" and "upper", and the record of each run under its name."""
    return dict(json.loads(pinned_text(_PATH, _SHA256)))
