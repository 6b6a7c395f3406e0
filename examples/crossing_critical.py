"""Finds k-crossing-critical graphs: they need k crossings, but not once any edge is deleted.

With no arguments it tries the graphs on up to 7 vertices for k = 2. For others:

    geng -d3 8 | python crossing_critical.py 2 -
"""

import sys

import networkx as nx

import bounds


def needs(crossings, graph):
    """`at_most` stops the search once this is known. Were it left open, `>` would raise."""
    return bounds.crossing_number(graph, at_most=crossings - 1, exact=True) > crossings - 1


def is_critical(k, graph):
    smaller = (nx.restricted_view(graph, [], [edge]) for edge in graph.edges)
    return needs(k, graph) and not any(needs(k, rest) for rest in smaller)


k = int(sys.argv[1]) if sys.argv[1:] else 2
if sys.argv[2:] == ["-"]:
    graphs = (nx.from_graph6_bytes(line.strip()) for line in sys.stdin.buffer)
else:
    # Subdividing an edge keeps a graph critical, so vertices of degree 2 add little.
    graphs = (g for g in nx.graph_atlas_g() if min(dict(g.degree).values(), default=0) >= 3)

for graph in graphs:
    if is_critical(k, graph):
        code = nx.to_graph6_bytes(graph, header=False).decode().strip()
        print(code, bounds.crossing_number(graph))
