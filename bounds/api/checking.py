"""Checks a certificate."""

import math
import os
import time
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, TypeGuard

from bounds.api.inputs import GraphLike, Number, Source, one_graph, without_weights
from bounds.api.options import seconds_from
from bounds.graphs.recognition import recognise
from bounds.model.errors import CertificateError, InputError, UncheckedError, clipped
from bounds.model.graphs import AnyGraph, Complete, Graph, OfSize
from bounds.parallel.threads import in_background
from bounds.proof.certificate import Proof
from bounds.proof.checker import replay_proof
from bounds.proof.reading import MAX_BYTES, blamed_on, parse_json, read_proof
from bounds.results import Verdict
from bounds.search.oracles import checking_oracle
from bounds.theorems.packing_parts import WithParts, packing_parts

Document = Mapping[str, Any] | str | bytes | os.PathLike[str]


def check(
    certificate: Document,
    *,
    deep: bool = False,
    progress: Callable[[int, int], None] | None = None,
    graph: "GraphLike | None" = None,
    weight: str = "weight",
    seconds: Number | None = None,
) -> Verdict:
    """Replay a certificate, given as a dictionary, as JSON text or by its path.

    Raises `CertificateError`, naming the step, unless it proves its claim. `deep` also recomputes
    the shipped results that it uses. With `graph`, the claim must be about that graph. A check
    that would take too long, or is not done within `seconds`, raises `UncheckedError`.
    """
    source = None if graph is None else one_graph(graph, weight=weight)
    return check_against(certificate, source, deep, progress, seconds_from(seconds))


def check_against(
    certificate: Document,
    source: Source | None,
    deep: bool,
    progress: Callable[[int, int], None] | None,
    seconds: float | None,
    jobs: int = 1,
) -> Verdict:
    """`jobs` is the number of processes for a proof in parts."""
    deadline = time.monotonic() + (math.inf if seconds is None else seconds)
    late = UncheckedError(f"not checked to its end within the time limit of {seconds or 0:g} s")

    def on_time(done: int = 0, total: int = 0) -> None:
        if time.monotonic() >= deadline:
            raise late
        if progress and total:
            progress(done, total)

    def run() -> Verdict:
        proof = read_proof(_parsed(certificate))
        if source is not None:  # first, so that a wrong graph fails before any slow step
            _require_about(proof, source)
        oracle = checking_oracle(deep, on_time)
        if _is_path(certificate) and any(step.rule is packing_parts for step in proof.steps):
            from bounds.parts.files import checked_parts, folder_of

            folder = folder_of(certificate)
            oracle = WithParts(oracle, partial(checked_parts, folder, jobs, on_time))
        return Verdict(replay_proof(proof, oracle, on_time))

    if seconds is None:
        return run()
    # One step can take long, so the caller does not wait for the next look at the clock.
    try:
        return in_background(run, seconds)
    except TimeoutError:
        raise late from None


def _require_about(proof: Proof, source: Source) -> None:
    subject = proof.claim.subject
    # A claim about fixed weights is about the graph only if they are the graph's own.
    if not subject.constant:
        source = without_weights(source)
    with blamed_on("claim"):
        if not _covers(subject.graph, proof.labels, source):
            raise CertificateError(
                f"it is about {subject}, and {clipped(source.name)} is another graph"
                + f" ({source.graph})" * (source.name != str(source.graph))
            )


def _covers(claimed: AnyGraph, labels: Sequence[str] | None, source: Source) -> bool:
    """Whether the graphs agree, weights included, up to the names of the vertices."""
    from bounds.graphs.isomorphism import isomorphic, renamed

    graph = source.graph
    if (graph.n, graph.m) != (claimed.n, claimed.m):
        return False
    weighted = any(isinstance(each, Graph) and each.weighted for each in (claimed, graph))
    if not weighted and (isinstance(claimed, OfSize) or claimed.m in (0, Complete(claimed.n).m)):
        return True
    if graph == claimed or isinstance(claimed, OfSize) or isinstance(graph, OfSize):
        return graph == claimed
    if not isinstance(claimed, Graph) or not isinstance(graph, Graph):
        known = (
            recognise(each) if isinstance(each, Graph) else (each,) for each in (claimed, graph)
        )
        first, second = (family and family[0] for family in known)
        return first == second
    place = {name: index for index, name in enumerate(labels or map(str, range(graph.n)))}
    names = [place.get(str(name), -1) for name in source.labels or range(graph.n)]
    by_name = sorted(names) == list(range(graph.n)) and renamed(graph, names) == claimed
    return by_name or isomorphic(graph, claimed)


def _is_path(certificate: Document) -> TypeGuard[str | os.PathLike[str]]:
    if isinstance(certificate, str):
        return not certificate.lstrip("\ufeff \t\r\n").startswith(("{", "["))
    return isinstance(certificate, os.PathLike)


def _parsed(certificate: Document) -> object:
    document = _read(certificate) if _is_path(certificate) else certificate
    return parse_json(document) if isinstance(document, str | bytes) else document


def _read(path: str | os.PathLike[str]) -> bytes:
    try:
        with open(path, "rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise InputError(f"cannot read {os.fspath(path)[:200]}: {reason}") from None
