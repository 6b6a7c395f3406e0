"""The long search in parts, as steps of a derivation."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction

from bounds.drawings.progress import Progress
from bounds.model.errors import BoundsWarning, LimitError
from bounds.model.facts import Subject
from bounds.packing.search import MOST_EDGES
from bounds.parts.checkpoint import Checkpoint
from bounds.parts.files import Level, unpacked
from bounds.parts.joining import joined
from bounds.parts.search import Climb, LongSearch
from bounds.search.derivation import Derivation, Options, derive
from bounds.search.steps import integral
from bounds.theorems.packing import packing
from bounds.theorems.packing_parts import packing_parts

# Parts of up to this many bytes in all, compressed, are joined into one step of the certificate.
MOST_BYTES_JOINED = 4_000_000
# Joining checks them again, at about this rate. That may pass a time limit by a second or two.
_BYTES_A_SECOND = 200_000
_SPARE_SECONDS = 2
# With a lower bound under this share of the drawing, one case's packing is the better buy.
_WITHIN_REACH = Fraction(3, 4)


def suits_climbing(core: Progress, search: LongSearch, options: Options) -> bool:
    allowed = not (options.excludes("packing") or options.excludes("simple-drawings"))
    if not (allowed and core.best and core.graph.m <= MOST_EDGES and options.clock.left()):
        return False
    return search.asked_for or core.floor >= _WITHIN_REACH * core.best.weight


def climb(
    core: Progress,
    search: LongSearch,
    options: Options,
    threshold: Fraction | None,
    report: Callable[[], None],
) -> Iterator[Derivation | None]:
    """Ever higher lower bounds on a core that has a drawing. Lighter drawings go to the core."""
    assert core.best
    found = Climb(search, core.graph, core.best.build())

    def on_time() -> None:
        if not options.clock.left():
            raise TimeoutError
        report()

    try:
        with suppress(TimeoutError):
            for level in found.levels(core.floor, threshold, on_time):
                core.offer_drawing(found.drawing)
                yield integral(_derived(level, search.checkpoint, options), options)
    except LimitError as limit:
        warnings.warn(str(limit), BoundsWarning, stacklevel=2)
    finally:
        core.offer_drawing(found.drawing)


def _derived(level: Level, checkpoint: Checkpoint, options: Options) -> Derivation:
    subject = Subject(level.graph)
    in_time = _BYTES_A_SECOND * (options.clock.left() + _SPARE_SECONDS)
    if checkpoint.size(level) > min(MOST_BYTES_JOINED, in_time):
        return derive(packing_parts, subject, oracle=options.solver, above=level.above)
    trees = {place: unpacked(checkpoint.file(level, place)) for place, _ in checkpoint.walk(level)}
    return derive(packing, subject, **joined(level, trees))
