"""Generates `classes.txt`. As a command, it is the released name for that job."""

from functools import partial
from itertools import combinations, pairwise, permutations, product
from math import inf

import click
import numpy as np
from numpy.typing import NDArray

from bounds.atomic import write_atomically
from bounds.model.drawing import check_drawing
from bounds.model.errors import DataError
from bounds.model.graphs import Complete, listed
from bounds.shipping import CHECK, run
from bounds.small.catalogue import CLASSES_FILE, MINIMAL_MARK, classes, labelled_masks
from bounds.small.insertion import FIRSTS, LABELLINGS, OPTIONS, PAIRS, STEPS, insertions
from bounds.small.rotations import Rotations, crossing_set, simple_drawings
from bounds.small.sums.cost import line_ceiling
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER

_SECONDS = 60
_TRIANGLE: Rotations = ((1, 2), (0, 2), (0, 1))


def generate_classes(largest: int) -> dict[int, list[Rotations]]:
    """For n = 4..largest, the canonical rotation system of each class, fewest crossings first."""
    found = {3: [_TRIANGLE]}
    for n in range(4, largest + 1):
        if n <= 5:
            systems = _canonical(np.array(list(product(*(_cycles(n, v) for v in range(n))))))
            systems = [system for system in systems if any(simple_drawings(system, None))]
        else:
            drawable = _drawable_k5(found[5])
            systems = _canonical(np.concatenate([_extend(s, drawable) for s in found[n - 1]]))
        found[n] = sorted(systems, key=lambda system: len(crossing_set(system)))
    del found[3]
    return found


def minimal_classes(systems: list[Rotations]) -> list[Rotations]:
    """Those with an inclusion-minimal crossing set, from all classes in order of crossings."""
    minimal: list[Rotations] = []
    smaller: list[NDArray[np.uint64]] = []
    for system in systems:
        low, high = ~labelled_masks(system)[:, 0]
        if all(((masks[0] & low) | (masks[1] & high)).all() for masks in smaller):
            minimal.append(system)
            smaller.append(labelled_masks(system))
    return minimal


def catalogue_text(largest: int = MAX_CATALOGUE_ORDER) -> str:
    """One line for each class, after its planarization has passed Euler's formula."""
    lines = []
    for n, systems in generate_classes(largest).items():
        minimal = set(minimal_classes(systems))
        graph = listed(Complete(n))
        for system in systems:
            check_drawing(graph, next(simple_drawings(system, crossing_set(system))))
            words = ["".join(map(str, rotation)) for rotation in system]
            lines.append(" ".join(words + [MINIMAL_MARK] * (system in minimal)) + "\n")
    return "".join(lines)


def require_insertion_facts(n: int) -> None:
    """The two facts about the classes of K_n that "Insertion" and "No overflow" rest on."""
    table = insertions(n)
    labels = np.array(list(permutations(range(n))))
    each = np.arange(len(labels))[:, None]
    powers = n ** np.arange(n - 1)
    for system, (start, end) in zip(classes(n), pairwise(table.starts), strict=True):
        forms = []
        for step in (1, -1):
            digits = labels[:, np.array(system)[:, ::step]][each, np.argsort(labels)]
            forms.append(np.min([digits @ np.roll(powers, k) for k in range(n - 1)], 0).tolist())
        systems = {tuple(min(pair)) for pair in zip(*forms, strict=True)}
        if len(systems) != end[LABELLINGS] - start[LABELLINGS]:
            raise DataError(f"two labellings of {system} differ, yet have one crossing set")

        lengths = [0]
        for parent, _ in table.steps[start[STEPS] : end[STEPS]]:
            lengths.append(lengths[parent] + 1)
        shortest = np.array(lengths)[table.firsts[start[FIRSTS] : end[FIRSTS]]]
        for slot, route in table.options[start[OPTIONS] : end[OPTIONS]]:
            shortest[slot] = min(shortest[slot], lengths[route])
        most = end[PAIRS] - start[PAIRS] + shortest.reshape(-1, n).sum(axis=1).max()
        if max(most, *lengths) >= line_ceiling(n + 1, 1):
            raise DataError(f"the routes in {system} could overflow the kernels' integers")


def _cycles(n: int, vertex: int) -> list[tuple[int, ...]]:
    first, *rest = (u for u in range(n) if u != vertex)
    return [(first, *order) for order in permutations(rest)]


def _canonical(systems: NDArray[np.int64]) -> list[Rotations]:
    """The distinct least forms under relabelling and reflection.

    In a least form vertex 0 has the rotation 1, 2, ..., so only those labellings are tried.
    """
    count, n, _ = systems.shape
    each = np.arange(count)[:, None]
    powers = n ** np.arange(n - 2, -1, -1)
    best = np.full((count, n), n**n)
    for mirrored, vertex, start in product((systems, systems[:, :, ::-1]), range(n), range(n - 1)):
        old = np.insert(np.roll(mirrored[:, vertex], start, axis=1), 0, vertex, axis=1)
        digits = np.argsort(old, axis=1)[each[:, :, None], mirrored[each, old]]
        codes = np.min([digits @ np.roll(powers, shift) for shift in range(n - 1)], axis=0)
        differs = (codes != best).argmax(axis=1)[:, None]
        best = np.where(codes[each, differs] < best[each, differs], codes, best)
    forms = np.unique(best, axis=0)[:, :, None] // powers % n
    return [tuple(map(tuple, form)) for form in forms.tolist()]


def _cycle_code(rotation: tuple[int, ...], kept: tuple[int, ...]) -> int:
    """Which of the six cyclic orders `rotation` gives its four members in `kept`."""
    cycle = [u for u in rotation if u in kept]
    start = cycle.index(min(cycle))
    a, b, c = cycle[start + 1 :] + cycle[:start]
    return 2 * ((a > b) + (a > c)) + (b > c)


def _drawable_k5(systems: list[Rotations]) -> NDArray[np.bool_]:
    """By the five cycle codes, whether a labelled rotation system of K5 has a simple drawing."""
    table = np.zeros((6,) * 5, np.bool_)
    for system, image, step in product(systems, permutations(range(5)), (1, -1)):
        rotations = (tuple(image[u] for u in system[image.index(v)][::step]) for v in range(5))
        table[tuple(_cycle_code(rotation, image) for rotation in rotations)] = True
    return table


def _extend(system: Rotations, drawable: NDArray[np.bool_]) -> NDArray[np.int64]:
    """Each way to add a vertex such that all 5-vertex subsystems are drawable."""
    n = len(system)
    choices = [[(*old[:at], n, *old[at:]) for at in range(n - 1)] for old in system]
    choices.append(_cycles(n + 1, n))
    allowed = np.ones([len(options) for options in choices], np.bool_)
    for quad in combinations(range(n), 4):
        kept = (*quad, n)
        codes = [[_cycle_code(rotation, kept) for rotation in choices[v]] for v in kept]
        absent = tuple(v for v in range(n) if v not in quad)
        allowed &= np.expand_dims(drawable[np.ix_(*codes)], absent)
    picks = zip(choices, allowed.nonzero(), strict=True)
    return np.stack([np.array(options)[picked] for options, picked in picks], axis=1)


def regenerate(check: bool, within: float) -> None:
    if within < _SECONDS:
        click.echo(f"{CLASSES_FILE.name} is kept: it needs about {_SECONDS} seconds.")
        return
    text = catalogue_text()
    if not check:
        write_atomically(CLASSES_FILE, text)
    elif text != CLASSES_FILE.read_text("ascii"):
        raise DataError(f"{CLASSES_FILE} differs from the generated catalogue")
    for n in (5, 6):
        require_insertion_facts(n)
    click.echo(f"{len(text.splitlines()):,} classes {'match' if check else 'written'}")


@click.command()
@CHECK
def main(check: bool) -> None:
    """Generate the classes of simple drawings of K4 to K7."""
    run(partial(regenerate, check, inf))


if __name__ == "__main__":
    main()
