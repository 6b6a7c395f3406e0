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
_SHA256 = "5a737d9f8a09fb4cc947eb9720f37af50c91f9e068a6e8a65152921db85aefa2"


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
