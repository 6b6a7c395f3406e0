"""Many graphs: filters, rows, footnotes, and how a run ends."""

import csv
import json
from contextlib import nullcontext
from pathlib import Path

import networkx as nx
import pytest

import bounds

K4, K5, K6 = "C~", "D~{", "E~~w"


def write(*codes):
    Path("in.g6").write_text("".join(f"{code}\n" for code in codes))
    return "in.g6"


def code_of(graph):
    return nx.to_graph6_bytes(graph, header=False).decode().strip()


@pytest.mark.parametrize("command", [["solve"], ["prove", "--brief", "--weights", "constant:1"]])
def test_a_footnote_names_what_is_unrefereed(cli, command):
    assert cli(*command, "K15").stdout.splitlines() == [
        "cr(K15) = 441  (exact, certified)",
        "Rests on an unrefereed proof: hill-zarankiewicz (a preprint)",
    ]
    assert cli(*command, "K8").stdout == "cr(K8) = 18  (exact, certified)\n"
    assert "Seen" not in cli(*command, "K15", "--format", "latex").stdout


def test_a_batch_has_one_footnote(cli):
    *results, note, checked = cli("solve", write(K5, K4, K6)).stdout.splitlines()
    assert len(results) == 3
    assert note == "2 of the 3 results rest on an unrefereed proof: catalogue, kuratowski"
    assert checked == "Of those, proved in Coq: kuratowski (its lower bound only)"


def test_each_format_answers_at_most(cli):
    def run(*more):
        return cli("solve", write(K6, ":Fa@x^", K5), "--at-most", 1, *more)

    assert [line.split("  ")[-1] for line in run().stdout.splitlines()[:3]] == [
        "at most 1: no", "at most 1: yes", "at most 1: yes"
    ]  # fmt: skip
    results = json.loads(run("--format", "json").stdout)["results"]
    assert [(r["code"], r["at_most"], r["read_as"]) for r in results[::2]] == [
        (K6, False, "graph6"), (K5, True, "graph6")
    ]  # fmt: skip
    rows = list(csv.DictReader(run("--format", "csv").stdout.splitlines()))
    assert [(r["code"], r["lower"], r["at_most"], r["proof"]) for r in rows[:2]] == [
        (K6, "3", "false", "unrefereed"), (":Fa@x^", "0", "true", "cited")
    ]  # fmt: skip
    passed = run("--format", "graph6")
    assert (passed.returncode, passed.stdout.split()) == (0, [":Fa@x^", K5])
    assert "unrefereed" in passed.stderr


def test_an_undecided_graph_is_not_dropped_silently(cli):
    arguments = ("solve", write(K4, K6), "--at-most", 2, "--only", "paper", "--format")
    done = cli(*arguments, "graph6")
    assert (done.returncode, done.stdout) == (3, f"{K4}\n")
    assert f"line 2: {K6} is undecided" in done.stderr
    assert ",undecided," in cli(*arguments, "csv").stdout
    assert json.loads(cli(*arguments, "json").stdout)["results"][1]["at_most"] is None


def test_other_inputs_get_a_code_unless_it_would_lose_their_weights(cli):
    Path("=a,b.txt").write_text("a b 2\nb c 3\n")
    [row] = csv.DictReader(cli("solve", "=a,b.txt", "--format", "csv").stdout.splitlines())
    assert (row["graph"], row["code"]) == ("'=a,b.txt", "")
    filtering = ("--at-most", 1, "--format", "graph6")
    assert "no graph6 code" in cli("solve", "=a,b.txt", *filtering).stderr
    assert cli("solve", "=a,b.txt", "--unweighted", *filtering).stdout == "Bg\n"
    assert cli("solve", "K5", *filtering).stdout == f"{K5}\n"


@pytest.mark.parametrize(
    "arguments", ["--at-most -1", "--at-most x", "--format graph6", "--format csv --explain"]
)
def test_bad_options_are_refused(cli, arguments):
    done = cli("solve", "K5", *arguments.split())
    assert (done.returncode, done.stdout) == (2, "")


def test_the_time_limit_ends_a_batch_and_says_so(cli, monkeypatch):
    monkeypatch.setattr("bounds.cli.tally._OVERTIME_SECONDS", 0.05)
    done = cli("solve", write(*[K4] * 20_000), "--time", 0.1, "--jobs", 1, "--format", "json")
    output = json.loads(done.stdout)
    assert (done.returncode, output["stopped"]) == (3, "time")
    assert f"after in.g6, line {len(output['results'])} were skipped" in done.stderr


def test_a_short_batch_is_finished_although_the_time_is_up(cli, monkeypatch):
    monkeypatch.setattr("bounds.cli.tally._OVERTIME_SECONDS", 60)
    done = cli("solve", write(K4, K5, K4), "--time", 0)
    assert (done.returncode, done.stdout.count("cr(")) == (0, 3)


@pytest.mark.parametrize(
    ("place", "printed"),
    [
        ("bounds.search.weighted.stages.exact_lower", 2),
        ("bounds.search.weighted.bracket.close_brackets", 1),
    ],
)
def test_ctrl_c_in_a_batch_says_that_graphs_were_skipped(cli, monkeypatch, place, printed):
    def press(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(place, press)
    with pytest.warns(bounds.BoundsWarning) if printed == 2 else nullcontext():
        done = cli("solve", write(K4, K5, K4), "--format", "json")
    output = json.loads(done.stdout)
    assert (done.returncode, output["stopped"], len(output["results"])) == (
        130,
        "interrupt",
        printed,
    )
    assert f"after in.g6, line {printed} were skipped" in done.stderr


def test_the_short_way_agrees_with_the_catalogue(cli, monkeypatch):
    """An isolated vertex takes a graph of the atlas past the catalogue only on the short way."""
    graphs = nx.graph_atlas_g()[-300::3]
    values = [int(bounds.crossing_number(graph)) for graph in graphs]
    codes = [code_of(nx.disjoint_union(nx.empty_graph(1), graph)) for graph in graphs]
    monkeypatch.setattr("bounds.cli.job._MANY", 0)

    def results(*more):
        done = cli("solve", write(*codes), "--jobs", 1, "--format", "json", *more)
        return json.loads(done.stdout)["results"]

    found = results()
    assert [(int(r["lower"]), int(r["upper"])) for r in found] == [(v, v) for v in values]
    assert not any(lemma["name"] == "catalogue" for r in found for lemma in r["trusts"])
    for most in (0, 1, 2.5):
        assert [r["at_most"] for r in results("--at-most", most)] == [v <= most for v in values]


def test_at_most_stops_the_search_early():
    """The 5-cube is open between 54 and 56: with `exact` only an early stop ends this."""
    for most, answer in [(40, False), (70, True)]:
        result = bounds.crossing_number("Q5", at_most=most, exact=True)
        assert (result.at_most, result <= most, result.exact) == (answer, answer, False)


@pytest.mark.parametrize(("most", "answer"), [(3, False), (10, False), (10.5, False), (11, True)])
def test_at_most_counts_all_the_blocks(most, answer):
    grotzsch_and_chvatal = nx.disjoint_union(nx.mycielski_graph(4), nx.chvatal_graph())
    assert bounds.crossing_number(grotzsch_and_chvatal, at_most=most).at_most is answer
