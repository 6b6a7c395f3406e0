"""The CPU time of coqc on exported bounds: python benchmarks/formal.py [GRAPH ...]

Each is also given as a ratio to a planar graph's file, which holds the proofs and nothing to check.
"""

import resource
import subprocess
import sys
from itertools import combinations
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import networkx as nx

import bounds


def coqc_seconds(text: str) -> float:
    with TemporaryDirectory() as folder:
        Path(folder, "Claim.v").write_text(text, "utf-8")
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        subprocess.run(["coqc", "Claim.v"], cwd=folder, check=True, capture_output=True)
        return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def main() -> None:
    random = Random(0)
    k9 = nx.Graph((u, v, {"weight": random.randint(1, 999)}) for u, v in combinations(range(9), 2))
    graphs = {name: name for name in sys.argv[1:]} or {
        "C8xC8": "C8xC8",
        "karate": nx.Graph(list(nx.karate_club_graph().edges)),
        "McGee": "LCF[12,7,-7]^8",
        "weighted K9": k9,
    }
    alone = coqc_seconds(bounds.crossing_number("Q3").coq())
    print(f"the proofs alone: {alone:.1f} s")
    for name, graph in graphs.items():
        result = bounds.crossing_number(graph)
        seconds = coqc_seconds(result.coq())
        print(f"{name}: cr >= {result.lower} in {seconds:.1f} s, {seconds / alone:.2f} times that")


if __name__ == "__main__":
    main()
