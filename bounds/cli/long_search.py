"""Sets up the search in parts for `solve --exact` on one graph."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from bounds import __version__
from bounds.model.graphs import Graph
from bounds.packing.aims import permitted_shapes
from bounds.parallel.cluster import dask_executor, silence_dask
from bounds.parallel.process_pool import ProcessPool
from bounds.parts.checkpoint import Checkpoint
from bounds.parts.files import folder_of, graph_name, level_of, remove_other_parts, write_folder
from bounds.parts.search import LongSearch
from bounds.results import Bound
from bounds.search.derivation import Options
from bounds.theorems.packing_parts import WithParts


@contextmanager
def in_parts(
    graph: Graph,
    options: Options,
    certificate_wanted: bool,
    jobs: int,
    checkpoint: str | None,
    scheduler: str | None,
) -> Iterator[Options]:
    """The same options, with a long search."""
    run = {"graph": graph_name(graph), "choice of lemmas": sorted(options.without)}
    store = Checkpoint(checkpoint, run, __version__)
    workers = partial(_processes, jobs) if scheduler is None else partial(dask_executor, scheduler)
    shapes = permitted_shapes(options.excludes)
    asked = checkpoint is not None or scheduler is not None
    with LongSearch(store, workers, options.seed, shapes, asked, certificate_wanted) as search:
        if scheduler is not None:
            silence_dask()
            search.workers()  # a wrong address should fail before any work is done
        yield replace(options, long_search=search, solver=WithParts(options.solver, store.parts))


@contextmanager
def _processes(jobs: int) -> Iterator[tuple[Executor, int]]:
    with ProcessPool(jobs) as pool:
        yield pool, jobs


def save_with_parts(found: Bound, search: LongSearch, path: str) -> None:
    """At every moment the certificate at `path`, old or new, has all its parts."""
    steps = (step for step, _ in found._replay.steps)
    named = (level_of(step.rule, step.fact.subject, step.parameters) for step in steps)
    levels = [level for level in named if level]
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
