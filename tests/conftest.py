import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")
# A shell starts a background job with Ctrl-C ignored, and the tests of Ctrl-C would never end.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parent.parent


@pytest.fixture
def cli(monkeypatch, capsys, tmp_path):
    """Runs the command line in this process, in a scratch folder."""
    from bounds.cli import run

    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        return subprocess.CompletedProcess(arguments, status, *capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def command():
    """The start of a command that runs `bounds` in a process of its own."""
    return [sys.executable, "-m", "bounds"]


@pytest.fixture
def scheduler(tmp_path):
    """A real Dask scheduler on the loopback interface."""
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=0,
        host="127.0.0.1",
        protocol="tcp",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=tmp_path,
    ) as local:
        yield local


@pytest.fixture
def start_worker(scheduler, tmp_path):
    workers = []

    def start(setup="pass"):
        code = f"{setup}; from distributed.cli.dask_worker import main; main()"
        command = [sys.executable, "-c", code, scheduler.scheduler_address]
        options = "--host 127.0.0.1 --no-nanny --no-dashboard --dashboard-address 127.0.0.1:0"
        more = ["--nthreads", "1", "--local-directory", tmp_path, "--name", f"w{len(workers)}"]
        workers.append(subprocess.Popen([*command, *options.split(), *more]))
        while len(scheduler.scheduler.workers) < len(workers):
            assert workers[-1].poll() is None
            time.sleep(0.05)
        return workers[-1]

    yield start
    for worker in workers:
        worker.kill()
        worker.wait()


@pytest.fixture(scope="session")
def settled():
    """Standard error without the note on compiling, which depends on the tests that ran before."""
    return lambda errors: re.sub(r"Compiling, .*\n", "", os.fsdecode(errors))
