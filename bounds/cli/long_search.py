"""Sets up the search in parts for `solve --exact` on one graph."""

import logging
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from functools import partial

from bounds import __version__
from bounds.model.graphs import Graph
from bounds.packing.aims import permitted_shapes
from bounds.parallel.cluster import dask_executor
from bounds.parallel.process_pool import ProcessPool
from bounds.parts.checkpoint import Checkpoint
from bounds.parts.files import Level, folder_of, graph_name, remove_other_parts, write_folder
from bounds.parts.search import LongSearch
from bounds.results import Bound
from bounds.search.derivation import Options
from bounds.theorems.packing_parts import WithParts, packing_parts


@contextmanager
def in_parts(
    graph: Graph, options: Options, jobs: int, checkpoint: str | None, scheduler: str | None
) -> Iterator[Options]:
    """The same options, with a long search."""
    run = {"graph": graph_name(graph), "choice of lemmas": sorted(options.without)}
    store = Checkpoint(checkpoint, run, __version__)
    workers = partial(_processes, jobs) if scheduler is None else partial(dask_executor, scheduler)
    shapes = permitted_shapes(options.excludes)
    asked = checkpoint is not None or scheduler is not None
    with LongSearch(store, workers, options.seed, shapes, asked) as search:
        if scheduler is not None:
            # Dask logs tracebacks for faults that it survives or that are raised anyway.
            logging.getLogger("distributed").setLevel(logging.CRITICAL)
            search.workers()  # a wrong address should fail before any work is done
        yield replace(options, long_search=search, solver=WithParts(options.solver, store.parts))


@contextmanager
def _processes(jobs: int) -> Iterator[tuple[Executor, int]]:
    with ProcessPool(jobs) as pool:
        yield pool, jobs


def save_with_parts(found: Bound, search: LongSearch, path: str) -> None:
    """At every moment the certificate at `path`, old or new, has all its parts."""
    levels = [
        Level(graph, above)
        for step, _ in found._replay.steps
        if step.rule is packing_parts
        and isinstance(graph := step.fact.subject.graph, Graph)
        and isinstance(above := step.parameters["above"], Fraction)
    ]
    if not levels:
        found.save(path)
        return
    store = search.checkpoint
    files = (
        (level.file_name(place), store.file(level, place))
        for level in levels
        for place, _ in store.walk(level)
    )
    written = write_folder(folder_of(path), files)
    found.save(path)
    remove_other_parts(folder_of(path), written)
