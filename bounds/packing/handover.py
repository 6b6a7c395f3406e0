"""An open case as bytes, so that another worker or a later run can go on from its ascent.

Nothing in it is trusted: it only tells a search where to look.
"""

import io
from typing import NamedTuple

import numpy as np

from bounds.packing.plan import NONE
from bounds.packing.pool import HOME, LEVEL, SERIAL
from bounds.packing.relaxation import Start
from bounds.packing.storage import Rows
from bounds.packing.symmetry import Group
from bounds.theorems.packing_cases import Case


class Ascent(NamedTuple):
    """What the split of a case starts from. Amounts are shares of the drawing's weight."""

    start: Start
    group: Group | None
    grouped: bool  # each row stands for its orbit under the group
    high_up: float  # what a case of this tree must lack for strong branching


class Handover(NamedTuple):
    choices: tuple[int, ...]  # the ranks of the pairs that the case may yet be split on
    lacking: float  # as a share of the drawing's weight
    ascent: bytes


def written(ascent: Ascent, case: Case) -> bytes:
    rows = _at_home_in(case, ascent.start.rows)
    group = ascent.group or Group([], [])
    stream = io.BytesIO()
    numbers = np.array([rows.pairs, len(group.generators), ascent.grouped, ascent.high_up])
    arrays = rows.table, rows.y, rows.steps, ascent.start.pairs, ascent.start.x, group.members
    for array in (numbers, *arrays):
        np.save(stream, array, allow_pickle=False)
    return stream.getvalue()


def read(content: bytes) -> Ascent:
    stream = io.BytesIO(content)
    numbers, table, y, steps, pairs, x, members = (np.load(stream) for _ in range(7))
    entries, generators, grouped, high_up = numbers.tolist()
    start = Start(Rows(table, y, steps, int(entries)), pairs, x)
    group = Group(list(members[: int(generators)]), list(members)) if generators else None
    return Ascent(start, group, bool(grouped), high_up)


def _at_home_in(case: Case, rows: Rows) -> Rows:
    """In the next part a row's home is the start, or the earlier stage j that its paths know.

    The stage is written ~j, as the cases of a search count up from 0.
    """
    table = rows.table.copy()
    levels = table[:, LEVEL]
    table[:, HOME] = np.where(levels < len(case.crossings), ~levels, 0)
    table[:, SERIAL] = NONE - 1 - np.arange(len(table))  # the next pool's own count up from 0
    return rows._replace(table=table)
