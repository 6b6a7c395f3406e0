import json
import subprocess
from pathlib import Path

import networkx as nx


def test_workers_give_the_same_results_in_order_up_to_a_bad_line(settled, cli, command):
    graphs = [nx.cycle_graph(20), *map(nx.complete_graph, (7, 5, 6, 4))] * 3
    lines = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)
    Path("many.g6").write_bytes(lines)
    alone = cli("solve", "many.g6", "--jobs", 1, "--format", "json").stdout
    results = json.loads(alone)["results"]
    assert [(r["vertices"], r["upper"], len(r["crossings"])) for r in results] == [
        (20, "0", 0), (7, "9", 9), (5, "1", 1), (6, "3", 3), (4, "0", 0)
    ] * 3  # fmt: skip

    def on_two(*more):
        arguments = [*command, "solve", "many.g6", "--jobs", "2", *more]
        return subprocess.run(arguments, capture_output=True, text=True)

    assert on_two("--format", "json").stdout == alone
    Path("many.g6").write_bytes(lines + b"D~\n")
    done = on_two()
    assert (done.returncode, done.stdout.count("exact")) == (2, 15)
    assert settled(done.stderr).count("\n") == 1
    assert "line 16" in done.stderr
