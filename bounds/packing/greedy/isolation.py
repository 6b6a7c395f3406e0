"""One Kuratowski subdivision out of a connected non-planar graph, in O(m log m) time.

Deleting edges while the rest stays non-planar is quadratic, so a large graph is first cut down to
a bounded number of paths. That rests on one fact. Let S be a connected set of vertices such that
the graph is planar once S is contracted. Call the edges on the faces at S, but not at S itself,
the rim. The rim is a cactus, and all else outside S lies within its cycles. Each of these cycles
has at most one bridge with several attachments once its inside is gone, so it bounds a face in
some embedding if there is any, and its inside fits back in. So deleting those insides leaves a
non-planar graph non-planar.

Bisection finds a connected set U and a neighbour v such that contracting U leaves the graph
non-planar and contracting v too makes it planar. What remains is U, v and a cactus. A subdivision
has at most 8 edges at those two vertices, so few tests find them, and a cactus with few
attachments smooths to a few links.
"""

from collections import defaultdict
from collections.abc import Sequence

from bounds.graphs.planarity import flat_drawing
from bounds.model.graphs import Edge, Graph
from bounds.packing.greedy.links import Link, Tester, edges_of, first_planar, smooth

# Up to this many links, deleting them in turn is as fast, and chooses better.
_FEW_LINKS = 64
# Twice the 8 that a subdivision can use, so that at least half of this many groups can go.
_FEW_SPOKES = 16
# Their corners and links.
_K5 = 5, 10
_K33 = 6, 9
# Ranks that mark links at U or v, and the others.
_SPOKE = 0
_RIM = 1


def isolate(edges: Sequence[Link], tester: Tester) -> list[int]:
    """The sorted indices of a subdivision among these single edges, preferring those of merit."""
    links = smooth(edges)
    if len(links) > _FEW_LINKS:
        kept = set(edges_of(_few_paths(links, tester)))
        links = smooth(edge for edge in edges if edge.parts in kept)
    return sorted(edges_of(_minimal(links, tester)))


def _minimal(links: list[Link], tester: Tester) -> list[Link]:
    """Delete the worst link that can go, until K5 or K3,3 is left."""
    while (len({v for link in links for v in link[:2]}), len(links)) not in (_K5, _K33):
        worst = min((link for link in links if not link.pinned), key=Link.merit)
        rest = [link for link in links if link is not worst]
        links = [*rest, worst._replace(pinned=True)] if tester.planar(rest) else smooth(rest)
    return links


def _few_paths(links: list[Link], tester: Tester) -> list[Link]:
    """A non-planar subgraph that smooths to a bounded size. A link may be listed twice."""
    contracted: list[Link] = []
    links, tree = _breadth_first(links)
    # Halving saves the bisection its logarithmic factor, except around hubs, where it stalls.
    stalled = False
    while not stalled:
        size = len(links)
        half = len(tree) // 2
        outside = _rim(links, half, tester)
        if outside is None:
            contracted += tree[:half]
            links = _contract(links, half)
        else:
            links = [link for link in links if link.u <= half] + outside
        links, tree = _breadth_first(smooth(links))
        stalled = 5 * len(links) > 4 * size
    v = first_planar(len(tree), lambda hub: tester.planar(list(_quotient(links, hub))))
    rim = _rim(links, v, tester)
    assert rim is not None
    marked = [link._replace(rank=_SPOKE) for link in links if link.u <= v]
    marked += [link._replace(rank=_RIM) for link in rim]
    return contracted + tree[:v] + _few_spokes(smooth(_contract(marked, v - 1)), tester)


def _contract(links: list[Link], hub: int) -> list[Link]:
    return [link if link.u >= hub else Link(hub, *link[1:]) for link in links if link.v > hub]


def _quotient(links: list[Link], hub: int) -> dict[Edge, Link]:
    """The simple graph that contracting 0..hub leaves, with the hub as vertex 0."""
    return {(max(link.u - hub, 0), link.v - hub): link for link in links if link.v > hub}


def _breadth_first(links: list[Link]) -> tuple[list[Link], list[Link]]:
    """The links with u < v numbered in search order, and those that reached vertex 1, 2, ..."""
    around = defaultdict(list)
    for link in links:
        around[link.u].append((link.v, link))
        around[link.v].append((link.u, link))
    order = [links[0].u]
    number = {links[0].u: 0}
    tree = []
    for u in order:
        for v, link in around[u]:
            if v not in number:
                number[v] = len(order)
                order.append(v)
                tree.append(link)
    ends = ((number[link.u], number[link.v], link) for link in links)
    return [Link(min(u, v), max(u, v), *link[2:]) for u, v, link in ends], tree


def _rim(links: list[Link], hub: int, tester: Tester) -> list[Link] | None:
    """The rim of the vertices 0..hub; None if contracting them leaves a non-planar graph."""
    tester.work += 3 * len(links)  # with the contracting and smoothing around it
    link_at = _quotient(links, hub)
    graph = Graph.plain(1 + max((v for _, v in link_at), default=0), link_at)
    drawing = flat_drawing(graph)
    if drawing is None:
        return None
    after = {
        (v, row[i - 1]): e for v, row in enumerate(drawing.rotations) for i, e in enumerate(row)
    }
    rim = set()
    for e in drawing.rotations[0]:
        v = 0
        while v := sum(graph.edges[e]) - v:
            e = after[v, e]
            rim.add(graph.edges[e])
    return [link for pair, link in link_at.items() if pair in rim and 0 not in pair]


def _few_spokes(links: list[Link], tester: Tester) -> list[Link]:
    """Delete spokes in groups, more and smaller ones whenever none can go."""
    groups = 2
    while len(spokes := [link for link in links if link.rank == _SPOKE]) > _FEW_SPOKES:
        rim = [link for link in links if link.rank == _RIM]
        kept = list(enumerate(spokes))
        for group in reversed(range(groups)):
            rest = [(i, link) for i, link in kept if i * groups // len(spokes) != group]
            if not tester.planar(rim + [link for _, link in rest]):
                kept = rest
        if 2 * len(kept) > len(spokes) + 1:
            groups = min(2 * groups, _FEW_SPOKES)
        links = smooth(rim + [link for _, link in kept])
    return links
