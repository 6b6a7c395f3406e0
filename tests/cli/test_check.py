"""What a verdict means."""

import json
import random
import shutil
import subprocess
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

import bounds


def computed(weights, lower="1", claimed="1"):
    fact = {"graph": "K7", "weights": weights, "dependent": False, "upper": None}
    step = {"name": "s", "rule": "catalogue", "premises": [], "parameters": {}, "lower": lower}
    claim = {**fact, "lower": claimed, "conditional": False}
    Path("c.json").write_text(json.dumps({"format": 1, "claim": claim, "steps": [fact | step]}))
    return "c.json"


def atoms(count):
    return "discrete:" + ",".join(f"{value}=1/{count}" for value in range(1, count + 1))


def verdict(cli, *arguments):
    done = cli("check", *arguments, "--format", "json")
    record = json.loads(done.stdout)
    assert done.returncode == (not record["valid"]) == (record["status"] != "valid")
    return record["status"], record.get("error")


def test_a_slow_step_is_unchecked_and_deep_is_advised_only_where_it_helps(cli):
    status, error = verdict(cli, computed(atoms(4)))
    assert (status, "--deep" in error) == ("unchecked", True)
    assert cli("check", "c.json").stdout.startswith("UNCHECKED: step s (catalogue): ")
    for count in (6, 40):
        for flags in ((), ("--deep",)):
            status, error = verdict(cli, computed(atoms(count)), *flags)
            assert (status, "--deep" in error) == ("unchecked", False)


def test_a_plain_fault_outranks_an_unchecked_step(cli):
    assert verdict(cli, computed(atoms(4), claimed="2"))[0] == "invalid"


def test_the_time_limit_leaves_a_certificate_unchecked(settled, cli, command):
    cli("prove", "K20", "-o", "k.json")
    assert verdict(cli, "k.json", "--time", 0)[0] == "unchecked"
    assert verdict(cli, "k.json", "--time", "1h")[0] == "valid"
    assert bounds.check("k.json", seconds=Fraction(601, 2)).upper == 405
    done = subprocess.run(
        [*command, "check", computed(atoms(4)), "--deep", "--time", "0.5"], capture_output=True
    )
    assert (done.returncode, done.stdout[:10], settled(done.stderr)) == (1, b"UNCHECKED:", "")


def write(name, edges):
    Path(name).write_text("".join(" ".join(map(str, edge)) + "\n" for edge in edges))
    return name


def test_a_certificate_is_tied_to_the_graph_in_any_order_and_by_any_names(cli):
    edges = [(f"v{u}", f"v{v}", 1 + (u + v) % 3) for u, v in combinations(range(6), 2)]
    cli("solve", write("g.txt", edges), "-o", "c.json")
    random.Random(0).shuffle(edges)
    renamed = [(u + "x", v + "x", w) for u, v, w in edges]
    for same in (edges, renamed):
        assert verdict(cli, "c.json", "--graph", write("h.txt", same))[0] == "valid"
    light, heavy = (next(e for e in edges if e[2] == w) for w in (1, 3))
    swapped = [(*e[:2], 4 - e[2]) if e in (light, heavy) else e for e in edges]
    for other in (edges[1:], swapped, [edge[:2] for edge in edges]):
        status, error = verdict(cli, "c.json", "--graph", write("h.txt", other))
        assert (status, "h.txt is another graph" in error) == ("invalid", True)


@pytest.mark.filterwarnings("ignore::bounds.BoundsWarning")
def test_a_graphs_own_weights_are_never_set_aside_in_silence(cli):
    write("w.txt", [(u, v, "0.001") for u, v in combinations("abcde", 2)])
    cli("prove", "K5", "--weights", "constant:1000", "-o", "c.json")
    assert verdict(cli, "c.json", "--graph", "w.txt")[0] == "invalid"
    cli("prove", "w.txt", "-o", "c.json")
    assert "in place of its own" in cli("check", "c.json", "--graph", "w.txt").stdout
    done = cli("check", "c.json", "--graph", "w.txt", "--format", "json")
    assert json.loads(done.stdout)["own_weights"] is False


def test_graphs_that_colour_refinement_cannot_tell_apart():
    certificate = bounds.crossing_number(nx.petersen_graph()).certificate
    assert bounds.check(certificate, graph=nx.kneser_graph(5, 2)).lower == 2
    with pytest.raises(bounds.CertificateError, match="another graph"):
        bounds.check(certificate, graph=nx.circular_ladder_graph(5))


@pytest.mark.parametrize(
    ("claimed", "same", "other"),
    [
        ("K6", nx.complete_graph(6), "K7"),
        ("K3,3", nx.complete_bipartite_graph(3, 3), nx.circular_ladder_graph(3)),
        ("n=10,m=15", "petersen", "K6"),
        ("petersen", nx.petersen_graph(), "n=10,m=15"),
    ],
)
def test_families_are_matched(claimed, same, other):
    certificate = bounds.expected_crossing_number(claimed, "constant:2").certificate
    assert bounds.check(certificate, graph=same).valid
    with pytest.raises(bounds.CertificateError, match="another graph"):
        bounds.check(certificate, graph=other)


@pytest.mark.parametrize(
    ("file", "old", "new", "arguments"),
    [
        ("small/classes.txt", " *\n", "\n", "check catalogue.json --deep"),
        ("theorems/computed.json", '"3875', '"4475', "prove K7"),
        ("theorems/computed.json", '"3875', '"4475', "table 7"),
        ("audit/paper.toml", "35921", "35922", "audit"),
    ],
)
def test_nothing_is_certified_from_damaged_data(root, command, tmp_path, file, old, new, arguments):
    shutil.copytree(root / "bounds", tmp_path / "bounds", ignore=shutil.ignore_patterns("*.nbc"))
    shutil.copy(root / "tests/proof/format-1/catalogue.json", tmp_path)
    damaged = tmp_path / "bounds" / file
    damaged.write_text(damaged.read_text("utf-8").replace(old, new, 3), "utf-8")
    done = subprocess.run([*command, *arguments.split()], cwd=tmp_path, capture_output=True)
    said = done.stdout + done.stderr
    assert (bool(done.returncode), b"is damaged" in said, b"Traceback" in said) == (1, 1, 0)
