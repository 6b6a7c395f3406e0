"""Strength and CPU time of exact solving, through `bounds.crossing_number`, on one core.

python benchmarks/packing.py named growth
python benchmarks/packing.py --time 20 rome.jsonl weighted_dense.jsonl graph.gml

A line of a .jsonl file has "name" and "edges", as [u, v] or [u, v, weight]. If it also has
"oocm_seconds", the time of another solver, the totals are compared where that is not null.
"""

import argparse
import json
import random
import resource
import time
import warnings
from collections import Counter
from itertools import combinations
from pathlib import Path

import networkx as nx

import bounds
from bounds.packing import refinement
from bounds.packing.relaxation import Relaxation
from bounds.packing.search import compile_kernels

NAMED = "karate grotzsch chvatal pappus desargues Q4 C5xC5 nauru mcgee K3,3,3".split()  # noqa: SIM905
HARD = ["coxeter", "tutte-coxeter"]
SYMMETRIC = ["C8xC8", "C20xC20", "C30xC30", "Q5", "Q6", "K4,4,4"]
# The order of a complete graph with random weights, and how many to draw.
WEIGHTED = {"K11": (11, 10), "K14": (14, 3)}
spent = Counter()


def timed(owner, name, part):
    """Add the function's time to `part`, and take it from any timed function around it."""
    original = getattr(owner, name)

    def wrapper(*arguments, **keywords):
        began, inner = time.process_time(), spent.total()
        try:
            return original(*arguments, **keywords)
        finally:
            spent[part] += time.process_time() - began - (spent.total() - inner)

    setattr(owner, name, wrapper)


def instances(source):
    """(name, graph, the peer's seconds)"""
    if source in ("named", "hard"):
        yield from ((name, name, None) for name in (NAMED if source == "named" else HARD))
        for k in (2, 3) if source == "named" else ():
            edges = set(combinations(range(8), 2)) - {(2 * i, 2 * i + 1) for i in range(k)}
            yield f"K8 less {k} edges", nx.Graph(sorted(edges)), None
    elif source == "symmetric":
        yield from ((name, name, None) for name in SYMMETRIC)
    elif source in WEIGHTED:
        n, count = WEIGHTED[source]
        for seed in range(count):
            draw = random.Random(seed).random
            graph = nx.Graph((u, v, {"weight": draw()}) for u, v in combinations(range(n), 2))
            yield f"{source}, seed {seed}", graph, None
    elif source in ("random", "growth"):
        for n, m in [(666, 1000)] if source == "random" else [(3333, 10**4), (33333, 10**5)]:
            yield f"G({n},{m})", nx.gnm_random_graph(n, m, seed=1), None
    elif source.endswith(".jsonl"):
        for record in map(json.loads, Path(source).read_text().splitlines()):
            graph = nx.Graph()
            graph.add_weighted_edges_from((u, v, *(w or [1])) for u, v, *w in record["edges"])
            yield record["name"], graph, record.get("oocm_seconds")
    else:
        yield Path(source).name, Path(source), None


def measure(name, graph, seconds):
    spent.clear()
    began = time.process_time()
    result = bounds.crossing_number(graph, exact=seconds is not None, seconds=seconds)
    solved = time.process_time()
    text = json.dumps(result.certificate)
    written = time.process_time()
    assert bounds.check(text).lower == result.lower
    row = Counter(
        spent, all=solved - began, check=time.process_time() - written, kB=len(text) / 1e3
    )
    row["exact"] = int(result.lower == result.upper)
    print(
        f"{name:20} {float(result.lower):9.7g} {float(result.upper or 'inf'):9.7g}",
        columns(row),
        flush=True,
    )
    return row


def columns(row):
    return " ".join(f"{row[key]:9.3f}" for key in ("all", "LP", "search", "check", "kB"))


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument(
        "sources", nargs="+", help="named, hard, symmetric, K11, K14, random, growth, or a file"
    )
    parser.add_argument(
        "--time", type=float, help="seconds for each graph, in place of the default"
    )
    options = parser.parse_args()
    warnings.simplefilter("ignore", bounds.BoundsWarning)
    compile_kernels()
    bounds.crossing_number("K3,3,3")
    timed(Relaxation, "round", "LP")
    timed(refinement, "refine", "LP")
    timed(Relaxation, "separate", "search")
    titles = ("lower", "upper", "solve s", "LP s", "search s", "check s", "kB")
    print(f"{'graph':20}", *(f"{title:>9}" for title in titles))
    for source in options.sources:
        rows = [(measure(name, g, options.time), peer) for name, g, peer in instances(source)]
        total = sum((row for row, _ in rows), Counter())
        summary = f"{total['exact']} of {len(rows)} exact"
        print(f"{'total':20} {summary:>19}", columns(total))
        if compared := [(row["all"], peer) for row, peer in rows if peer is not None]:
            ours, theirs = map(sum, zip(*compared, strict=True))
            print(
                f"On the {len(compared)} that the peer solved: {ours:.1f} s to its {theirs:.0f} s"
            )
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB")


if __name__ == "__main__":
    main()
