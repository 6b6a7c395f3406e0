"""The written-out proof is read back as a person would, and checked with NetworkX alone."""

import re
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx

import bounds


def paths_in(text):
    return [tuple(map(int, path.split("-"))) for path in re.findall(r"\d+(?:-\d+)+", text)]


def pair_of(*edges):
    return frozenset(map(frozenset, edges))


def test_the_printed_proof_of_a_torus_is_a_proof():
    result = bounds.crossing_number("C6xC6")
    text = " ".join(bounds.check(result.certificate).derivation().split())
    edges = paths_in(re.search(r"numbering: (.*?)\.", text)[1])
    graph = nx.Graph(edges)
    assert nx.is_isomorphic(graph, nx.grid_2d_graph(6, 6, periodic=True))

    orbits = nx.utils.UnionFind(pair_of(*pair) for pair in combinations(edges, 2))
    for written in re.findall(r"Symmetry: (.*?)\.", text):
        cycles = [list(map(int, cycle.split())) for cycle in re.findall(r"\((.*?)\)", written)]
        image = {u: v for cycle in cycles for u, v in pairwise(cycle + cycle[:1])}
        moved = {edge: [image.get(v, v) for v in edge] for edge in edges}
        assert all(graph.has_edge(*edge) for edge in moved.values())
        for e, f in combinations(edges, 2):
            orbits.union(pair_of(e, f), pair_of(moved[e], moved[f]))

    total = 0
    loads = {}
    for y, demand, listed in re.findall(r"[A-Z] = ([\d./]+), .*? least (\d+) .*?: (.*?)\.", text):
        total += Fraction(y) * int(demand)
        for p, q in combinations(paths_in(listed), 2):
            for e in pairwise(p) if not {*p} & {*q} else ():
                for f in pairwise(q):
                    orbit = orbits[pair_of(e, f)]
                    loads[orbit] = loads.get(orbit, 0) + Fraction(y)
    printed = re.findall(r"(\d+) like (\S+ × \S+): .*? = ([\d./]+) ≤", text)
    assert total > 23
    assert len(printed) == len(loads)
    for size, pair, load in printed:
        orbit = orbits[pair_of(*paths_in(pair))]
        assert loads[orbit] == Fraction(load) <= int(size) == orbits.weights[orbit]
