"""Random graphs, written by other programs in each form they offer, are read equal or refused."""

import json
import random
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import igraph
import networkx as nx
import pytest

from bounds.model.errors import InputError

ODD_NAMES = [
    "Zoë", "a b", "x,y", "a#1", "O'Neil", 'the "hub"', "01", "1.5", "Saint-Denis", "GO:17", "node",
    "東京", "(0, 1)", "a;b", "7", "R&D", "<b>", "50%",
]  # fmt: skip
NAMINGS = {
    "from 0": lambda n, rng: range(n),
    "from 1": lambda n, rng: range(1, n + 1),
    "words": lambda n, rng: [f"town{k}" for k in range(n)],
    "odd": lambda n, rng: rng.sample(ODD_NAMES, n),
}
WEIGHINGS = [None, lambda rng: rng.randint(1, 6), lambda rng: rng.randint(1, 99) / 8]


def random_graphs(seed, count):
    """With up to two isolated vertices, anywhere in the order."""
    rng = random.Random(seed)
    for k in range(count):
        n, isolated = rng.randint(5, 9), rng.randint(0, 2)
        graph = nx.gnm_random_graph(n, rng.randint(n, 2 * n), seed=rng.randrange(10**9))
        naming = list(NAMINGS)[k % len(NAMINGS)]
        names = list(NAMINGS[naming](n + isolated, rng))
        ends = sorted(rng.sample(range(n + isolated), n))
        weigh = WEIGHINGS[k % len(WEIGHINGS)]
        named = nx.Graph()
        named.add_nodes_from(names)
        for u, v in graph.edges:
            named.add_edge(
                names[ends[u]], names[ends[v]], **({"weight": weigh(rng)} if weigh else {})
            )
        yield naming, named


def assert_same(found, source, lost=""):
    """`lost` is what the writer leaves out: "isolated" vertices, "weights", or both."""
    built = nx.empty_graph(found.n)
    built.add_weighted_edges_from((*edge, w) for edge, w in found.weight_of.items())
    source = source.copy()
    for graph in (built, source) if "isolated" in lost else ():
        graph.remove_nodes_from(list(nx.isolates(graph)))
    for *_, values in source.edges(data=True):
        values["weight"] = Fraction(1 if "weights" in lost else values.get("weight", 1))
    assert nx.is_isomorphic(built, source, edge_match=lambda a, b: a == b)


def saved(write, **options):
    def save(graph):
        write(graph, "written", **options)
        return Path("written").read_bytes()

    return save


def by_igraph(method, **options):
    def write(graph, path):
        built = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
        built.vs["name"] = [str(name) for name in built.vs["name"]]
        if method == "write_adjacency" and built.is_weighted():
            return built.write_adjacency(path, attribute="weight")
        return getattr(built, method)(path, **options)

    return saved(write)


def by_pandas(table, method, **options):
    return lambda graph: getattr(table(graph), method)(**options)


def tool(*command, given):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(command, input=given, capture_output=True, check=True).stdout


def by_graphviz(*command):
    return lambda graph: tool(*command, given=by_igraph("write_dot")(graph))


def by_nauty(program, *flags):
    def write(graph):
        code = nx.to_graph6_bytes(nx.convert_node_labels_to_integers(graph), header=False)
        return tool(f"nauty-{program}", *flags, given=code)

    return write


EDGES, MATRIX = nx.to_pandas_edgelist, nx.to_pandas_adjacency
WRITERS = {
    "networkx gml": (saved(nx.write_gml, stringizer=str), ""),
    "networkx graphml": (saved(nx.write_graphml_xml, infer_numeric_types=True), ""),
    "networkx gexf": (saved(nx.write_gexf), ""),
    "networkx pajek": (saved(nx.write_pajek), ""),
    "networkx sparse6": (
        lambda g: nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(g)),
        "weights",
    ),
    "networkx node-link": (lambda g: json.dumps(nx.node_link_data(g, edges="links")), ""),
    "networkx adjacency": (lambda g: json.dumps(nx.adjacency_data(g)), ""),
    "networkx cytoscape": (lambda g: json.dumps(nx.cytoscape_data(g)), ""),
    "networkx dictionaries": (lambda g: repr(nx.to_dict_of_dicts(g)), ""),
    "igraph adjacency": (by_igraph("write_adjacency"), ""),
    "igraph dot": (by_igraph("write_dot"), ""),
    "igraph edgelist": (by_igraph("write_edgelist"), "isolated, weights"),
    "igraph gml": (by_igraph("write_gml"), ""),
    "igraph graphml": (by_igraph("write_graphml"), ""),
    "igraph graphmlz": (by_igraph("write_graphmlz"), ""),
    "igraph lgl": (by_igraph("write_lgl"), ""),
    "igraph ncol": (by_igraph("write_ncol"), "isolated"),
    "igraph pajek": (by_igraph("write_pajek"), ""),
}
for mark in " ,\t":
    WRITERS |= {
        f"networkx edgelist {mark!r}": (saved(nx.write_edgelist, delimiter=mark), "isolated"),
        f"networkx weighted {mark!r}": (
            saved(nx.write_weighted_edgelist, delimiter=mark),
            "isolated",
        ),
        f"networkx adjlist {mark!r}": (saved(nx.write_adjlist, delimiter=mark), "weights"),
        f"networkx multiline {mark!r}": (saved(nx.write_multiline_adjlist, delimiter=mark), ""),
        f"pandas edges {mark!r}": (by_pandas(EDGES, "to_csv", sep=mark), "isolated"),
        f"pandas bare {mark!r}": (
            by_pandas(EDGES, "to_csv", sep=mark, index=False, header=False),
            "isolated",
        ),
        f"pandas matrix {mark!r}": (by_pandas(MATRIX, "to_csv", sep=mark), ""),
        f"pandas entries {mark!r}": (by_pandas(MATRIX, "to_csv", sep=mark, index=False), ""),
    }
for orient in ("columns", "index", "records", "split"):
    WRITERS[f"pandas json {orient}"] = (by_pandas(EDGES, "to_json", orient=orient), "isolated")
for form in ("canon", "dot", "xdot"):
    WRITERS[f"graphviz {form}"] = (by_graphviz("neato", f"-T{form}"), "")
WRITERS["graphviz gml"] = (by_graphviz("gv2gml"), "")
for flags in ("", "-e", "-a", "-A", "-t", "-d", "-o1", "-q", "-eq", "-aq", "-l20", "-b"):
    WRITERS[f"nauty listg {flags}"] = (by_nauty("listg", *flags.split()), "weights")
WRITERS["nauty dot"] = (by_nauty("listg", "-y"), "isolated, weights")
for flag in ("-s", "-z", "-h"):
    WRITERS[f"nauty copyg {flag}"] = (by_nauty("copyg", flag), "weights")

# These need not be read at all.
FOREIGN = {
    "igraph leda": (by_igraph("write_leda"), ""),
    "igraph summary": (lambda g: str(igraph.Graph.from_networkx(g)), ""),
    "networkx latex": (nx.to_latex_raw, ""),
    "networkx text": (lambda g: "\n".join(nx.generate_network_text(g)), ""),
    "pandas html": (by_pandas(EDGES, "to_html"), ""),
    "pandas json table": (by_pandas(EDGES, "to_json", orient="table"), "isolated"),
    "graphviz plain": (by_graphviz("neato", "-Tplain"), ""),
    "graphviz json": (by_graphviz("neato", "-Tjson0"), ""),
    "graphviz gxl": (by_graphviz("gv2gxl"), ""),
    "nauty magma": (by_nauty("listg", "-M"), "weights"),
    "nauty hcp": (by_nauty("listg", "-H"), "weights"),
    "nauty maple": (by_nauty("listg", "-W"), "weights"),
    "nauty grape": (by_nauty("listg", "-G"), "weights"),
    "nauty laplacian": (by_nauty("listg", "-WL"), "weights"),
    "nauty signless laplacian": (by_nauty("listg", "-WS"), "weights"),
    "nauty compact": (by_nauty("listg", "-c"), "weights"),
}


@pytest.mark.filterwarnings("ignore::UserWarning", "ignore::RuntimeWarning")
@pytest.mark.parametrize("count", [4, pytest.param(36, marks=pytest.mark.slow)])
@pytest.mark.parametrize("writer", WRITERS | FOREIGN)
def test_what_is_written_is_read_equal_or_refused(read, writer, count):
    write, lost = (WRITERS | FOREIGN)[writer]
    accepted = 0
    for naming, source in random_graphs(writer, count):
        try:
            content = write(source)
        except igraph.InternalError:
            assert naming == "odd"  # igraph itself refuses a name with a space.
            continue
        try:
            (found,) = read(content).graphs
        except InputError:
            continue
        assert_same(found.graph, source, lost)
        accepted += 1
    assert writer in FOREIGN or accepted >= count // 2


def random_dot(rng, depth=0):
    """Statements with subgraphs that are nested, reopened and used as ends, and with defaults."""

    def weight():
        return "[weight={}]".format(rng.choice(["2", "3", "5", '""']))

    def end():
        if depth < 3 and rng.random() < 0.3:
            opening = rng.choice(["", "subgraph s", "subgraph s", "subgraph t"])
            return f"{opening} {{{random_dot(rng, depth + 1)}}}"
        return rng.choice("abcdefgh")

    forms = [
        lambda: f"edge {weight()}",
        end,
        lambda: f"{end()} -- {end()}",
        lambda: f"{end()} -- {end()} {weight()}",
        lambda: f"{end()} -- {end()} -- {end()}",
    ]
    return "; ".join(rng.choice(forms)() for _ in range(rng.randint(0, 3 if depth else 7)))


def test_dot_means_what_it_means_to_graphviz(read):
    rng = random.Random(0)
    graphs = [f"{rng.choice(['', 'strict'])} graph {{ {random_dot(rng)} }}" for _ in range(150)]
    listing = 'BEG_G { printf("|") }'
    listing += """E { printf("%s %s %s;", tail.name, head.name, aget($, "weight")) }"""
    printed = tool("gvpr", "-q", listing, given="\n".join(graphs).encode()).decode()
    for text, edges in zip(graphs, printed.split("|")[1:], strict=True):
        listed = [[*edge.split(), "1"][:3] for edge in edges.split(";")[:-1]]
        # The same edges, with nothing left to scopes or defaults.
        flat = "".join(f"{u} -- {v} [weight={weight}];" for u, v, weight in listed)
        assert read(text).edges == read(f"graph {{ {flat} }}").edges, text
