"""Real Dask clusters on the loopback interface."""

import json
import socket
import subprocess
import sys
from functools import partial
from itertools import combinations

import pytest

from bounds.api.estimates import estimate
from bounds.model.errors import BoundsError, InputError
from bounds.model.graphs import Complete
from bounds.model.laws import UNIFORM
from bounds.parallel import cluster

distributed = pytest.importorskip("distributed")


def test_a_killed_worker_does_not_change_the_result(settled, scheduler, start_worker):
    victim, _ = start_worker(), start_worker()
    expected = estimate(Complete(6), UNIFORM, samples=6 * 10**6)

    def kill_when_busy(done, _):
        states = list(scheduler.scheduler.workers.values())
        if done and any(state.name == "w0" and state.processing for state in states):
            victim.kill()

    with cluster.dask_executor(scheduler.scheduler_address) as (executor, threads):
        assert threads == 2
        result = estimate(
            Complete(6),
            UNIFORM,
            samples=expected.samples,
            executor=executor,
            jobs=threads,
            progress=kill_when_busy,
        )
    assert victim.poll() is not None
    assert result == expected

    arguments = [
        "-m",
        "bounds",
        "estimate",
        "K5",
        "--error",
        "1e-5",
        "--format",
        "json",
        "--scheduler",
    ]
    done = subprocess.run(
        [sys.executable, *arguments, scheduler.scheduler_address], capture_output=True, timeout=300
    )
    assert json.loads(done.stdout)["mean"] == estimate(Complete(5), UNIFORM, error=1e-5).mean
    assert settled(done.stderr) == ""


def test_sparse_graphs_and_saved_samples_are_the_same_on_a_cluster(
    scheduler, start_worker, tmp_path
):
    start_worker()
    noisy = dict.fromkeys(combinations(range(5), 2), "gamma:2,1") | {(0, 1): [1, 2, 7]}
    runs = [
        ("K30", "poisson:0.08", 6, True),
        ("K30", "bernoulli:0.1", 6, False),
        ("K5", noisy, 99, False),
    ]
    with cluster.dask_executor(scheduler.scheduler_address) as (executor, _):
        for graph, law, samples, two_sided in runs:
            run = partial(estimate, graph, law, samples=samples, two_sided=two_sided)
            remote = run(executor=executor, save_samples=tmp_path / "remote.csv")
            assert remote == run(save_samples=tmp_path / "local.csv")
            assert (tmp_path / "remote.csv").read_text() == (tmp_path / "local.csv").read_text()


def test_losing_the_scheduler_is_one_error_and_keeps_the_checkpoint(
    scheduler, start_worker, tmp_path
):
    start_worker()
    path = tmp_path / "run.json"
    with (
        pytest.raises(BoundsError, match="lost"),
        cluster.dask_executor(scheduler.scheduler_address) as (executor, _),
    ):
        estimate(
            Complete(5),
            UNIFORM,
            samples=10**15,
            executor=executor,
            checkpoint=path,
            progress=lambda done, _: done and scheduler.close(),
        )
    assert json.loads(path.read_text())["chunks"] > 0


@pytest.mark.parametrize(
    "setup", ["import sys; sys.modules['bounds'] = None", "import bounds; bounds.__version__ = '0'"]
)
def test_a_worker_without_this_version_is_refused(scheduler, start_worker, setup):
    start_worker(setup)
    with (
        pytest.raises(InputError, match=r"workers need bounds .* installed"),
        cluster.dask_executor(scheduler.scheduler_address),
    ):
        pass


def test_a_scheduler_without_workers(scheduler, monkeypatch):
    monkeypatch.setattr(cluster, "WORKER_SECONDS", 0.1)
    with (
        pytest.raises(InputError, match="has no workers"),
        cluster.dask_executor(scheduler.scheduler_address),
    ):
        pass


@pytest.mark.parametrize(
    "form", ["tcp://127.0.0.1:{}", "nonsense://127.0.0.1:{}", "127.0.0.1:{}x", ""]
)
def test_an_unreachable_scheduler(form, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    # Bound but not listening, so the port is ours and refuses connections.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = form.format(closed.getsockname()[1])
        with (
            pytest.raises(InputError, match=r"cannot reach|address is empty"),
            cluster.dask_executor(address),
        ):
            pass


def test_without_dask_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"\[cluster\]"), cluster.dask_executor(""):
        pass


def test_a_two_sided_run_gives_the_same_result_on_a_cluster(scheduler, start_worker):
    start_worker()
    with cluster.dask_executor(scheduler.scheduler_address) as (executor, threads):
        result = estimate("K5", samples=100, two_sided=True, executor=executor, jobs=threads)
    assert result == estimate("K5", samples=100, two_sided=True)
