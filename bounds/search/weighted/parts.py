"""The long search in parts, as steps of a derivation."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction

from bounds.drawings.progress import Progress
from bounds.model.errors import BoundsWarning, LimitError
from bounds.model.facts import Subject
from bounds.packing.search import MOST_EDGES
from bounds.parts.files import Level, level_of, unpacked
from bounds.parts.joining import joined
from bounds.parts.search import Climb, LongSearch
from bounds.search.derivation import Derivation, Options, derive
from bounds.search.steps import integral
from bounds.theorems.packing import packing
from bounds.theorems.packing_parts import packing_parts

# Parts of up to this many bytes in all, compressed, are joined into one step of the certificate.
MOST_BYTES_JOINED = 4_000_000
# To join, check again and write them goes at least this fast. It may always take a second or two.
_BYTES_A_SECOND = 100_000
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
    held_back = 0.0

    def on_time() -> None:
        if options.clock.left() <= held_back:
            raise TimeoutError
        report()

    try:
        with suppress(TimeoutError):
            for level in found.levels(core.floor, threshold, on_time):
                core.offer_drawing(found.drawing)
                held_back = _seconds_to_join(level, search) or 0
                subject = Subject(level.graph)
                step = derive(packing_parts, subject, oracle=options.solver, above=level.above)
                yield integral(step, options)
    except LimitError as limit:
        warnings.warn(str(limit), BoundsWarning, stacklevel=2)
    finally:
        core.offer_drawing(found.drawing)


def in_one_step(found: Derivation, search: LongSearch, options: Options) -> Derivation | None:
    """The bound from `climb` as a plain packing, if its parts are small enough."""
    levels = (level_of(step.rule, step.subject, step.parameters) for step in found.walk())
    level = next(filter(None, levels), None)
    if level is None:
        return None
    seconds = _seconds_to_join(level, search)
    if seconds is None or seconds > options.clock.left() + _SPARE_SECONDS:
        return None
    store = search.checkpoint
    trees = {place: unpacked(store.file(level, place)) for place, _ in store.walk(level)}
    try:
        return integral(derive(packing, found.subject, **joined(level, trees)), options)
    except LimitError:  # the rule allows each part some work, and the whole only as much
        return None


def _seconds_to_join(level: Level, search: LongSearch) -> float | None:
    """None if it is not worth the time."""
    size = search.checkpoint.size(level)
    seconds = size / _BYTES_A_SECOND
    wanted = search.certificate_wanted or seconds <= _SPARE_SECONDS
    return seconds if wanted and size <= MOST_BYTES_JOINED else None
