"""The command line in unusual surroundings."""

import os
import shlex
import subprocess

import pytest


def shell(command, rest, **environment):
    line = f"{shlex.join(command)} {rest}"
    return subprocess.run(
        line, shell=True, capture_output=True, text=True, env=os.environ | environment
    )


@pytest.mark.parametrize(
    ("rest", "status"), [("table 5..6 >&-", 2), ("table 5..6 2>&-", 0), ("check - <&-", 2)]
)
def test_closed_streams(command, rest, status):
    done = shell(command, rest)
    assert (done.returncode, "Traceback" in done.stderr) == (status, False)


@pytest.mark.parametrize(
    "rest", ["estimate K5", "solve petersen", "exact K3,4 --weights two-point:1,2"]
)
def test_a_disabled_compiler_is_named(command, rest):
    done = shell(command, rest, NUMBA_DISABLE_JIT="1")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "NUMBA_DISABLE_JIT" in done.stderr


def test_did_you_mean(cli):
    assert "'table'" in cli("tabel").stderr
    assert "--weights" in cli("table", "--wieghts").stderr


@pytest.mark.parametrize(
    ("words", "offered"), [("bounds ta", "plain,table"), ("bounds table --only c", "plain,cited")]
)
def test_shell_completion(command, words, offered):
    place = str(words.count(" "))
    done = shell(command, "", _BOUNDS_COMPLETE="bash_complete", COMP_WORDS=words, COMP_CWORD=place)
    assert done.stdout.split() == [offered]


@pytest.mark.parametrize(("short", "full"), [("md", "markdown"), ("tex", "latex")])
def test_short_names_of_formats(cli, short, full):
    assert (
        cli("table", 5, "--format", short).stdout == cli("table", 5, "--format", full).stdout != ""
    )


@pytest.mark.parametrize(
    ("habit", "meant"),
    [
        ("table 5-8 --weights uniform(0,2)", "table 5..8 --weights uniform:0,2"),
        ("table 5 --weights exponential", "table 5 --weights exponential:1"),
        ("prove K(5,5) --weights exponential", "prove K5,5 --weights exponential:1"),
        ("solve m=400,n=100", "solve n=100,m=400"),
    ],
)
def test_habits(cli, habit, meant):
    assert cli(*habit.split()).stdout == cli(*meant.split()).stdout != ""
