"""Well-known graphs by name, and families by their usual notation."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import reduce
from itertools import accumulate, chain, combinations, pairwise, product
from typing import Any, NamedTuple

from bounds.model.errors import InputError, quoted
from bounds.model.graphs import MAX_LISTED, Edge, Graph

# A NetworkX generator and its arguments.
_RECIPES: dict[str, tuple[Any, ...]] = {
    "chvatal": ("chvatal_graph",),
    "cube": ("cubical_graph",),
    "desargues": ("desargues_graph",),
    "dodecahedron": ("dodecahedral_graph",),
    "dyck": ("LCF_graph", 32, [5, -5, 13, -13], 8),
    "foster": ("LCF_graph", 90, [17, -9, 37, -37, 9, -17], 15),
    "franklin": ("LCF_graph", 12, [5, -5], 6),
    "frucht": ("frucht_graph",),
    "gray": ("LCF_graph", 54, [-25, 7, -7, 13, -13, 25], 9),
    "grotzsch": ("mycielski_graph", 4),
    "heawood": ("heawood_graph",),
    "hoffman-singleton": ("hoffman_singleton_graph",),
    "icosahedron": ("icosahedral_graph",),
    "karate": ("karate_club_graph",),
    "mcgee": ("LCF_graph", 24, [12, 7, -7], 8),
    "mobius-kantor": ("moebius_kantor_graph",),
    "nauru": ("LCF_graph", 24, [5, -9, 7, -7, 9, -5], 4),
    "octahedron": ("octahedral_graph",),
    "pappus": ("pappus_graph",),
    "petersen": ("petersen_graph",),
    "tesseract": ("hypercube_graph", 4),
    "tutte": ("tutte_graph",),
    "tutte-coxeter": ("LCF_graph", 30, [-13, -9, 7, -7, 9, 13], 5),
    "wagner": ("LCF_graph", 8, [4], 8),
}
_OTHER_SPELLINGS = {
    "groetzsch": "grotzsch",
    "karateclub": "karate",
    "moebiuskantor": "mobius-kantor",
    "q3": "cube",
    "q4": "tesseract",
}
GRAPH_NAMES: tuple[str, ...] = tuple(sorted([*_RECIPES, "coxeter"]))
NOTATIONS = "Q5, P5xC5, K3,3,3, P(10,3), C(10;1,3), C9^2, co-C7, LCF[5,-5]^7"

_BY_LETTERS = {name.replace("-", ""): name for name in GRAPH_NAMES} | _OTHER_SPELLINGS
_LIST = r"\d+(?:,\d+)*"
_FAMILY = re.compile(rf"([ckpqsw])_?({_LIST}|\({_LIST}\)|\{{{_LIST}\}})", re.ASCII)
_CIRCULANT = re.compile(
    rf"ci?(?:\(\d+;|_?(?:\d+|\{{\d+\}})\()(?:{_LIST}|\{{{_LIST}\}})\)", re.ASCII
)
_COMPLEMENT = re.compile(r"(?:co-|~|complement(?=\())(.+)")
_POWER = re.compile(r"(.+)\^(\d+|\{\d+\})", re.ASCII)
_TIMES = re.compile(r"[×□]|(?<!co)x")
_PETERSEN = re.compile(r"g?p\(\d+,\d+\)", re.ASCII)
_LCF = re.compile(r"(?:lcf:?|(?=.*\^))\[([+-]?\d+(?:,[+-]?\d+)*)\](?:\^(\d+))?", re.ASCII)
_MOST_OPERATIONS = 100
_MOST_POWERED_EDGES = 10_000


class _Plan(NamedTuple):
    """A graph's size, which is known before any edge is made."""

    n: int
    m: int
    edges: Callable[[], Iterable[Edge]]


def known_name(text: str) -> str | None:
    """The member of `GRAPH_NAMES` that is meant. Case, accents and hyphens are free."""
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    letters = "".join(c for c in decomposed if c not in " _-–" and not unicodedata.combining(c))
    return _BY_LETTERS.get(letters.removesuffix("graph"))


def graph_called(text: str) -> Graph | None:
    """The unweighted graph of this name or notation, or None for text of any other shape.

    >>> print(graph_called("Grötzsch"), graph_called("C3 × C5"), sep="; ")
    graph with 11 vertices and 20 edges; graph with 15 vertices and 30 edges
    """
    if name := known_name(text):
        return _coxeter() if name == "coxeter" else _from_networkx(*_RECIPES[name])
    try:
        # A space may stand beside a mark, but `C3 5` is no name.
        plain = re.sub(r"(?<!\d) | (?!\d)", "", text.lower().replace("−", "-"))
        if len(re.findall(r"[(^~]|co-", plain)) > _MOST_OPERATIONS or not (plan := _plan(plain)):
            return None
        _check_size(plan.n, plan.m)
        return Graph.plain(plan.n, plan.edges())
    except InputError as error:
        raise InputError(f"{quoted(text)}: {error}") from None


def _from_networkx(generator: str, *arguments: Any) -> Graph:
    import networkx as nx

    built = getattr(nx, generator)(*arguments)
    index = {vertex: at for at, vertex in enumerate(sorted(built))}
    return Graph.plain(len(index), ((index[u], index[v]) for u, v in built.edges))


def _coxeter() -> Graph:
    """Three 7-cycles, in steps of 1, 2 and 3, and seven hubs that each meet all three."""
    places = list(product(range(3), range(7)))
    cycles = [(7 * k + i, 7 * k + (i + k + 1) % 7) for k, i in places]
    return Graph.plain(28, cycles + [(7 * k + i, 21 + i) for k, i in places])


def _plan(text: str) -> _Plan | None:
    """A power binds most tightly, then a complement, and then a product."""
    if len(factors := _factors(text)) > 1:
        plans = [plan for plan in map(_plan, factors) if plan]
        return reduce(_product, plans) if len(plans) == len(factors) else None
    if match := _COMPLEMENT.fullmatch(text):
        return (inner := _plan(match[1])) and _complement(inner)
    if match := _LCF.fullmatch(text):
        return _lcf(_numbers(match[1]), *_numbers(match[2] or "1"))
    if match := _POWER.fullmatch(text):
        return (inner := _plan(match[1])) and _power(inner, *_numbers(match[2]))
    if text.startswith("(") and text.endswith(")"):
        return _plan(text[1:-1])
    return _single(text)


def _factors(text: str) -> list[str]:
    """The parts between the signs of a product that no bracket encloses."""
    factors: list[str] = []
    depth = 0
    for part in _TIMES.split(text):
        factors.append(f"{factors.pop()}×{part}" if depth else part)
        depth += part.count("(") - part.count(")")
    return factors


def _single(text: str) -> _Plan | None:
    if _PETERSEN.fullmatch(text):
        return _petersen(*_numbers(text))
    if _CIRCULANT.fullmatch(text):
        return _circulant(*_numbers(text))
    if match := _FAMILY.fullmatch(text):
        sizes = _numbers(match[2])
        if match[1] == "k":
            return _multipartite(sizes)
        if match[1] == "c" and len(sizes) == 2 and "(" in text:
            raise InputError("papers differ on C(n,k); list each step, as in C(10;1,3)")
        families = {"c": _cycle, "p": _path, "q": _hypercube, "s": _star, "w": _wheel}
        return families[match[1]](sizes[0]) if len(sizes) == 1 else None
    if known_name(text) and (graph := graph_called(text)):
        return _Plan(graph.n, graph.m, lambda: graph.edges)
    return None


def _numbers(text: str) -> list[int]:
    parts = re.findall(r"[+-]?\d+", text)
    if max(map(len, parts)) > 18:
        _check_size(MAX_LISTED + 1)
    return [*map(int, parts)]


def _check_size(*counts: int) -> None:
    if max(counts) > MAX_LISTED:
        raise InputError(f"this graph is past the limit of {MAX_LISTED:,} vertices or edges")


def _path(n: int) -> _Plan:
    """n counts the vertices."""
    if n < 1:
        raise InputError("a path has at least 1 vertex")
    return _Plan(n, n - 1, lambda: pairwise(range(n)))


def _star(leaves: int) -> _Plan:
    return _multipartite([1, leaves])


def _wheel(spokes: int) -> _Plan:
    """The hub is the last vertex."""
    rim = _cycle(spokes)
    return _Plan(
        spokes + 1, 2 * spokes, lambda: chain(rim.edges(), ((v, spokes) for v in range(spokes)))
    )


def _circulant(n: int, *steps: int) -> _Plan:
    if not all(0 < step < n for step in steps):
        raise InputError("each step of a circulant lies between 0 and its number of vertices")
    # A step of n/2 meets each of its edges from both ends.
    counts = {min(step, n - step): n // 2 if 2 * step == n else n for step in steps}

    def edges() -> Iterable[Edge]:
        return ((v, (v + step) % n) for step, count in counts.items() for v in range(count))

    return _Plan(n, sum(counts.values()), edges)


def _complement(plan: _Plan) -> _Plan:
    _check_size(plan.n, plan.m)

    def edges() -> Iterable[Edge]:
        present = {(min(edge), max(edge)) for edge in plan.edges()}
        return (pair for pair in combinations(range(plan.n), 2) if pair not in present)

    return _Plan(plan.n, plan.n * (plan.n - 1) // 2 - plan.m, edges)


def _power(plan: _Plan, distance: int) -> _Plan:
    """Joins the vertices that are at most this far apart."""
    import networkx as nx

    if plan.m > _MOST_POWERED_EDGES:
        raise InputError(f"a power is past the limit of {_MOST_POWERED_EDGES:,} edges in its base")
    if distance < 1:
        raise InputError("a power is at least 1")
    _check_size(plan.n)
    edges: list[Edge] = []
    for u, near in nx.all_pairs_shortest_path_length(nx.Graph(plan.edges()), distance):
        edges += ((u, v) for v in near if u < v)
        _check_size(len(edges))
    return _Plan(plan.n, len(edges), lambda: edges)


def _cycle(n: int) -> _Plan:
    if n < 3:
        raise InputError("a cycle has at least 3 vertices")
    return _Plan(n, n, lambda: ((i, (i + 1) % n) for i in range(n)))


def _hypercube(dimension: int) -> _Plan:
    dimension = min(dimension, 64)  # Far past the limit, and still quick to compute with.
    n, bits = 2**dimension, [2**k for k in range(dimension)]
    return _Plan(
        n, n * dimension // 2, lambda: ((v, v | b) for v in range(n) for b in bits if not v & b)
    )


def _multipartite(sizes: list[int]) -> _Plan:
    """K_n for one number, and otherwise the complete multipartite graph with these parts."""
    n = sum(sizes)
    if len(sizes) == 1:
        return _Plan(n, n * (n - 1) // 2, lambda: combinations(range(n), 2))
    parts = list(pairwise(accumulate(sizes, initial=0)))
    return _Plan(
        n,
        (n * n - sum(size * size for size in sizes)) // 2,
        lambda: ((u, v) for a, b in parts for u in range(a, b) for v in range(b, n)),
    )


def _product(left: _Plan, right: _Plan) -> _Plan:
    """The Cartesian product, in which vertex (u, v) has the number u * right.n + v."""
    n, m, k = left.n * right.n, left.n * right.m + right.n * left.m, right.n
    _check_size(n, m, left.n, left.m, right.n, right.m)
    if left.n == 1 or right.n == 1:
        return right if left.n == 1 else left
    if not n:
        return _Plan(0, 0, tuple)

    def edges() -> Iterable[Edge]:
        yield from ((u * k + v, w * k + v) for u, w in left.edges() for v in range(k))
        yield from ((u * k + v, u * k + w) for v, w in right.edges() for u in range(left.n))

    return _Plan(n, m, edges)


def _petersen(n: int, k: int) -> _Plan:
    """An outer n-cycle, spokes, and inner vertices that are joined in steps of k."""
    if n < 3 or not 0 < k < n:
        raise InputError("P(n,k) needs n >= 3 and 0 < k < n")
    inner = n // 2 if 2 * k == n else n

    def edges() -> Iterable[Edge]:
        yield from ((i, j) for i in range(n) for j in ((i + 1) % n, n + i))
        yield from ((n + i, n + (i + k) % n) for i in range(inner))

    return _Plan(2 * n, 2 * n + inner, edges)


def _lcf(shifts: list[int], repeats: int) -> _Plan:
    """A Hamiltonian cycle, with a chord from each vertex to the one that its shift names."""
    n, period = len(shifts) * repeats, len(shifts)
    if n < 4 or any(
        shift % n in (0, 1, n - 1) or (shift + shifts[(i + shift) % period]) % n
        for i, shift in enumerate(shifts)
    ):
        raise InputError("these shifts do not pair the vertices off by chords, as LCF needs")

    def edges() -> Iterable[Edge]:
        chords = ((i, (i + shifts[i % period]) % n) for i in range(n))
        return [*_cycle(n).edges(), *((u, v) for u, v in chords if u < v)]

    return _Plan(n, 3 * n // 2, edges)
