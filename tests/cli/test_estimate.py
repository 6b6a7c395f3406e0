import json
import os
import re
import signal
import statistics
import subprocess
import time
from contextlib import contextmanager

import pytest

from bounds.api.estimates import estimate
from bounds.model.errors import BoundsWarning
from bounds.model.graphs import Complete
from bounds.model.laws import UNIFORM


@contextmanager
def endless_run(command, checkpoint, *flags):
    """Yields the process once it has saved some work."""
    process = subprocess.Popen(
        [
            *command,
            "estimate",
            "K6",
            "--samples",
            "1e15",
            "--jobs",
            "1",
            "--checkpoint",
            checkpoint,
            *flags,
        ],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A shell that runs the tests in the background makes its children ignore Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    with process:
        try:
            while not (checkpoint.exists() and json.loads(checkpoint.read_text())["chunks"]):
                assert process.poll() is None
                time.sleep(0.05)
            yield process
        finally:
            process.kill()


def test_the_documented_example(cli, root):
    page = (root / "docs/estimates.md").read_text("utf-8")
    line, shown = re.search(r"\$ bounds (.*?)\n(.*?)```", page, re.S).groups()
    assert cli(*line.split()).stdout == shown


def test_json_equals_the_library(cli):
    done = cli(
        "estimate",
        "K5",
        "--samples",
        "1e6",
        "--seed",
        "3",
        "--confidence",
        "0.9",
        "--format",
        "json",
    )
    record = json.loads(done.stdout)
    expected = estimate(Complete(5), UNIFORM, samples=10**6, seed=3, confidence=0.9)
    assert (record["mean"], record["stderr"]) == (expected.mean, expected.stderr)
    assert (record["interval"], record["samples"]) == (list(expected.interval), 10**6)
    assert (record["kind"], done.stderr) == ("statistical", "")


def test_a_weighted_file_of_a_large_graph_is_warned_about_and_labelled(cli, tmp_path):
    edges = "".join(f"a{u} b{v} 2\n" for u in range(4) for v in range(4))
    (tmp_path / "k44.txt").write_text(edges)
    with pytest.warns(BoundsWarning, match="weights are replaced"):
        done = cli("estimate", "k44.txt", "--time", "0.001m")
    assert "Statistical estimate of an upper bound" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--samples", "many"], "samples: 'many'"),
        (["--time", "5 days"], "time: '5 day"),
        (["--quantiles", "50"], "between 0 and 1"),
        (["--plot", "h.jpg"], "must end in"),
        (["--save-samples", "no/s.csv"], "folder does not exist"),
        (["--save-samples", "a", "--checkpoint", "./a"], "different files"),
    ],
)
def test_bad_options(cli, arguments, message):
    done = cli("estimate", "K5", *arguments)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert message in done.stderr


@pytest.mark.parametrize(
    ("flags", "method"), [([], "empirical-bernstein-anytime"), (["--two-sided"], "betting")]
)
def test_ctrl_c_prints_the_result_so_far(settled, command, tmp_path, flags, method):
    with endless_run(command, tmp_path / "run.json", "--format", "json", *flags) as process:
        process.send_signal(signal.SIGINT)
        printed, errors = process.communicate(timeout=60)
    assert (process.returncode, settled(errors)) == (130, "")
    result, saved = json.loads(printed), json.loads((tmp_path / "run.json").read_text())
    assert result["samples"] == saved["chunks"] * saved["chunk_size"]
    assert (result["method"], result["interrupted"]) == (method, True)
    assert result["interval"][0] < 0.2209 < result["interval"][1]


def test_a_killed_run_resumes_to_the_same_result(command, tmp_path):
    path = tmp_path / "run.json"
    with endless_run(command, path) as process:
        process.kill()
    record = json.loads(path.read_text())
    samples = record["chunks"] * record["chunk_size"] + 200_000
    resumed = estimate(Complete(6), UNIFORM, samples=samples, checkpoint=path)
    assert resumed == estimate(Complete(6), UNIFORM, samples=samples)


def test_two_sided_json_adds_its_fields_after_the_others(cli):
    arguments = ["estimate", "petersen", "--samples", "4", "--format", "json"]
    plain = json.loads(cli(*arguments).stdout)
    record = json.loads(cli(*arguments, "--two-sided", "--effort", "1").stdout)
    released = list(plain)[: list(plain).index("upper_bound") + 1]
    released += ["lower_mean", "upper_mean", "gap", "sampling_error", "solved"]
    assert list(record)[: len(released)] == released
    assert (plain["upper_bound"], record["upper_bound"]) == (True, False)
    expected = estimate("petersen", samples=4, two_sided=True, effort=1)
    assert record["interval"] == list(expected.interval)


def test_a_disabled_compiler_gives_no_traceback(command):
    done = subprocess.run(
        [*command, "estimate", "K5"],
        env=os.environ | {"NUMBA_DISABLE_JIT": "1"},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "NUMBA_DISABLE_JIT" in done.stderr


def test_the_distribution_in_json_csv_and_a_plot(cli, tmp_path):
    (tmp_path / "w.txt").write_text("w\n1\n2\n")
    run = ["estimate", "K5", "--weights", "data:w.txt", "--samples", "5000", "--format", "json"]
    record = json.loads(cli(*run, "--save-samples", "s.csv", "--plot", "h.svg").stdout)
    values = [float(line.split(",")[1]) for line in (tmp_path / "s.csv").read_text().split()[1:]]
    assert record["variance"] == pytest.approx(statistics.variance(values))
    assert [each["value"] for each in record["quantiles"] if each["level"] == 0.5] == [1]
    assert record["weights"] == "data:w.txt"
    assert "Sampled, not certified" in (tmp_path / "h.svg").read_text()
    assert len(json.loads(cli(*run, "--quantiles").stdout)["quantiles"]) == 5
    assert len(json.loads(cli(*run, "--quantiles", "0.1,0.9").stdout)["quantiles"]) == 2


def test_json_has_null_for_an_infinite_end(cli):
    done = cli("estimate", "K5", "--weights", "pareto:1", "--samples", "4", "--format", "json")
    assert json.loads(done.stdout, parse_constant=pytest.fail)["interval"][1] is None


def test_scaled_uses_the_files_weights(cli, tmp_path):
    edges = "".join(f"{u} {v} {u + v}\n" for u in range(1, 6) for v in range(u + 1, 6))
    (tmp_path / "k5.txt").write_text(edges)
    done = cli("estimate", "k5.txt", "--scaled", "--weights", "constant:2", "--samples", "9")
    assert re.search(r"mean +84\n", done.stdout)  # the lightest disjoint edges weigh 3 and 7


@pytest.mark.parametrize("command", ["table 5", "prove K5", "exact K5"])
def test_other_commands_say_that_a_law_can_only_be_sampled(cli, command):
    done = cli(*command.split(), "--weights", "lognormal:0,1")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "`estimate`" in done.stderr
