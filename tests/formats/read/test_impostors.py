"""Text that an edge list could be mistaken for, and edge lists that could be mistaken for it."""

from itertools import combinations

import pytest

from bounds.model.errors import InputError

K5 = list(combinations("12345", 2))
K33 = [(u, v) for u in "abc" for v in "xyz"]
TRIANGLE = "a-b a-c b-c"


def each(template, edges=K5):
    return "".join(template.format(u, v, k=k) + "\n" for k, (u, v) in enumerate(edges, 1))


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("A\tGate 1\nA\tGate 2\nB\tGate 1", "A-Gate 1 A-Gate 2 B-Gate 1"),
        ("Gate 1\t7\nGate 2\t7", "7-Gate 1 7-Gate 2"),
        ("Smith, J.\tDoe, A.\nDoe, A.\tRoe, B.", "Doe, A.-Roe, B. Doe, A.-Smith, J."),
        ("0 0\t0 1\n0 1\t1 1", "0 0-0 1 0 1-1 1"),
        ("a\tb\t2\nb c 3\na\tc\t4", "a-b:2 a-c:4 b-c:3"),
        ("a\tb;\nb\tc;\na\tc;", TRIANGLE),
        ("Saint-Denis Paris\nParis Saint-Malo", "Paris-Saint-Denis Paris-Saint-Malo"),
        ("Saint-Denis 1\nSaint-Malo 2", "1-Saint-Denis 2-Saint-Malo"),
        ("1-2 1-3\n1-2 2-3", "1-2-1-3 1-2-2-3"),
        ("GO:1 GO:2\nGO:2 GO:3", "GO:1-GO:2 GO:2-GO:3"),
        ("GO:1 x\nGO:2 x", "GO:1-x GO:2-x"),
        ("12:30 13:00\n13:00 14:15", "12:30-13:00 13:00-14:15"),
        ("http://a http://b", "http://a-http://b"),
        ("Paris (TX),Rome (GA)", "Paris (TX)-Rome (GA)"),
        ("[a] [b]\n[b] [c]", "[a]-[b] [b]-[c]"),
        ("Dog Cat\nDog Eel", "Cat-Dog Dog-Eel"),
        ("CA NV\nCO NV\nCT NV", "CA-NV CO-NV CT-NV"),
        ("source,target\na->b,c:", "a->b-c:"),
        ("a b\nb c\nc a\n#\na d", "a-b a-c a-d b-c"),
        ("# note: ids\nx;GO:1\ny;GO:1", "GO:1-x GO:1-y"),
        ("# rim\n0 1\n1 2\n# spokes\n0 3\n1 3", "0-1 0-3 1-2 1-3"),
        ("# 0\n0 1\n0 2\n# 1\n1 2", "0-1 0-2 1-2"),
        ("1 2 5\n2 3 7\n3 4 1\n4 5 2", "1-2:5 2-3:7 3-4 4-5:2"),
        ("1 0 2\n2 0 2\n3 1 2\n4 1 3", "0-1:2 0-2:2 1-3:2 1-4:3"),
        ("Total,Shell,2\nShell,BP,3\nTotal,BP,4", "BP-Shell:3 BP-Total:4 Shell-Total:2"),
        (",a,b,All\na,0,1,2\nb,1,0,0\nAll,2,0,0", "All-a:2 a-b"),
        ("graph node\nnode edge", "edge-node graph-node"),
        ("```json\n[[0, 1], [1, 2], [2, 3]]\n```", "0-1 1-2 2-3"),
        ("Graph[Range[3], List[UndirectedEdge[1, 2], TwoWayRule[2, 3]]]", "1-2 2-3"),
        ("V = {1, 2, 3}\nE = {{1, 2}, {2, 3}}", "1-2 2-3"),
        ("sage: G = Graph({1: [2]})", "1-2"),
        ("(0, 0) 5\n(0, 1) 5\n(0, 1) 6", "(0, 0)-5 (0, 1)-5 (0, 1)-6"),
        ("(0, 1)\n(1, 2)", "0-1 1-2"),
        ("(0, 1), (0, 2),\n(1, 2)", "0-1 0-2 1-2"),
        ("a: b c\nb: c", TRIANGLE),
        ("a: b\na: c\nb: c", TRIANGLE),
        ("a:b\nb:c\na:c", TRIANGLE),
        ("a: b\n  c\nb: c", TRIANGLE),
        ('node,neighbours\na,"b,c"\nb,c', TRIANGLE),
        ("# nodes\n1 a\n2 b\n3 c\n# edges\n1 2\n2 3\n1 3", TRIANGLE),
        ("# a\nb\nc\n# b\nc", TRIANGLE),
        ("a 2\nb\nc\nb 1\nc", TRIANGLE),
        ("Graph([[1, 2, 3], [(1, 2, None)]], multiedges=False)", "1-2"),
        ("(* a path *)\ng = Graph[{a <-> b}, EdgeWeight -> {1.5`20.*^-1}];", "a-b:3/20"),
        ("G.add_edge(1, 2, weight=0.1)\nG.add_edge(2, 3, weight=2)", "1-2:1/10 2-3:2"),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}', "a-b"),
        ('{"n": 3, "edges": [[0, 1], [1, 2]], "weights": [0.1, 2]}', "0-1:1/10 1-2:2"),
        ("[[0, 1, 0.12345678901234567890123]]", "0-1:12345678901234567890123/1" + "0" * 23),
    ],
)
def test_read_without_a_warning(read, text, edges):
    outcome = read(text)
    assert (outcome.edges, outcome.warnings) == (edges, [])


@pytest.mark.parametrize(
    ("text", "edges", "warning"),
    [
        ("Graph 1\n1 2\n2 3", "1-2 2-3", "skipped 'Graph 1'"),
        ("Vertices: 3\nEdges: 2\n1 2\n2 3", "1-2 2-3", "skipped 'Vertices: 3' and the next 1"),
        ("person1,person2\na,b\nb,c\na,c", TRIANGLE, "skipped 'person1 person2'"),
        ("0,1\na,b\nb,c\na,c", TRIANGLE, "skipped '0 1'"),
        ("weight,p,q\n2,0,1\n3,1,2", "0-1:2 1-2:3", "skipped 'weight p q'"),
        ("a,b,weight\na,b,2\nb,c,3", "a-b:2 b-c:3", "skipped 'a b weight'"),
        ("id,parent,km\n1,0,0.5\n2,0,3", "0-1:1/2 0-2:3", "skipped 'id parent km'"),
        ("from,to,year\na,b,1999", "a-b", "ignored the column 'year'"),
        ("from,to,cost,length\na,b,2,3", "a-b:2", "took the column 'cost' and ignored"),
        ("x y\na b\nb c\na c", TRIANGLE + " x-y", "though it meets no other"),
        ("nodes 3\na b\nb c\na c", TRIANGLE, "skipped 'nodes 3'"),
        ("0,1\n1,2\n2,3\n1,3\n3,4\n1,4", "0-1 1-2 1-3 1-4 2-3 3-4", "header that pandas gives"),
        ("0 1 2\n1 2 3\n2 3 4\n3 4 2\n4 0 1", "0-1:2 0-4 1-2:3 2-3:4 3-4:2", "adjlist"),
        ("1 2\n2 3\n3 4\n4 1\n#\n1 3\n2 4", "1-2 1-3 1-4 2-3 2-4 3-4", "tgf"),
        ("b a\nc a\n#\nb c", TRIANGLE, "tgf"),
        ("Petersen\na: b c\nb: c", TRIANGLE, "skipped 'Petersen'"),
        ("4 7\n2 3 4\n1 3 4\n1 2 4\n1 2 3", "1-2 1-3 1-4 2-3 2-4 3-4", "7 edges are declared"),
        ("[[1,2,3],[0,2,3],[0,1,3],[0,1,2],[5],[4]]", "0-1 0-2 0-3 1-2 1-3 2-3 4-5", "k-th list"),
        (",A,B,C\nAnn,0,1,0\nBob,1,0,0\nCy,0,0,0", "Ann-Bob", "skipped"),
        ("1 a\n2 b\n#\n1 2 5 km", "a-b", "'label'"),
        ('{"nodes": [0, 1], "links": [{"source": 0, "target": 1, "value": 2}]}', "0-1", "'value'"),
    ],
)
def test_read_with_one_warning(read, text, edges, warning):
    outcome = read(text)
    assert outcome.edges == edges
    assert [warning in message for message in outcome.warnings] == [True]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (each("{}_{} {k}"), "'1_2 1' looks like a notation for edges"),
        (each("{k} {}-{}"), "'1 1-2' looks like a notation for edges"),
        (each("source={} target={}"), "looks like a notation for edges"),
        (each("{} to {}"), "sif .* edgelist"),
        ("a\tb:2 c:3\nb\ta:2 c:1\nc\ta:3 b:1", "a notation for edges"),
        ('"0: 3","4","5"\n"1: 3","4","5"\n"2: 3","4","5"', "a notation for edges"),
        ("0 3,4,5\n1 3,4,5\n2 3,4,5", "a notation for edges"),
        ("Vertex 0: 1 2\nVertex 1: 0 2\nVertex 2: 0 1", "more than a vertex's name"),
        ("a b:1 c:2 d:3\nb c:4 d:5\nc d:6", "most rows are, like"),
        (",V1,V2,V3,V4\n1,0,1,1,1\n2,1,0,1,1\n3,1,1,0,1\n4,1,1,1,0", "matrix disagree"),
        (",1,2,3,4\n0,0,1,1,1\n1,1,0,1,1\n2,1,1,0,1\n3,1,1,1,0", "matrix disagree"),
        (each("{},{} {k}", K33), "--input-format joined"),
        (each("v{}-v{} 2") + "v1-Saint-Denis 3", "a notation for edges"),
        ("1-2 1-3\n1-4 1-5\n2-3 2-4\n2-5 3-4\n3-5 4-5", "--input-format joined"),
        ("a->b a->c\na->b b->c", "punctuation in 'a->b'"),
        ("1 2\n2 3\n3, 1\n3 4", "line 3: the punctuation in '3,'"),
        ("1 2\n2 3\n*Edges 2\n1 3", "line 3: '.Edges 2' .* a section mark"),
        ("a b\nb c\nSource: survey", "line 3: the punctuation in 'Source:'"),
        ("v 1 0\nv 2 0\ne 1 2\ne 1 3\ne 2 3", "mark of a record"),
        ("K5: D~{", "graph6 with a note"),
        ("D~{ # K5", "graph6 with a note"),
        ("Dhc 1", "graph6 with a note"),
        ("['D~{', 'E~~w']", "expected an edge"),
        ("vertices: a b c\nedges: a-b b-c", "section mark"),
        ("1 A\n2 B\n3 C\n\n1 2\n2 3", "line 5: .* vertices with their labels"),
        ("id,label\n1,A\n2,B\nsource,target\n1,2", "line 4: .* second header"),
        ("K5 D~{\nK4 C~", "graph6 with a note"),
        ("graph6,cr\nD~{,1\nE~~w,3", "graph6 with a note"),
        (":Fa@x^ sparse", "graph6 with a note"),
        ("IheA@GUAo Petersen graph", "graph6 with a note"),
        (each("{k} {} {}"), "id or index"),
        (each("e{k},{},{}"), "id or index"),
        (each("{k}7,{},{}"), "id or index"),
        (each("{k},v{},v{}"), "id or index"),
        (each("{k},{},{},0.5"), "id or index"),
        (each("{k}: {} {}"), "indexed .* adjlist"),
        ("id,p,q\n1,0,5\n2,0,7", "column of ids or of vertices"),
        ("0,1\n0,1\n0,2\n0,3\n1,2", "header that pandas gives"),
        (",0,1,2\n0,5,6,1\n1,6,7,2\n2,5,7,3", "matrix .* edgelist"),
        (each("{k}.5 {} {}"), "column 1 looks like weights"),
        ("a,b,2\nb,c,3\nTotal,,5", "line 3: .* row of totals"),
        ("a b 2\nb c 3\nGrand Total 5", "row of totals"),
        ("from,to,weight\na,b,2\nb,c,3\n,,5", "row of totals"),
        (",a,b,c,All\na,0,1,2,3\nb,1,0,1,2\nc,2,1,0,3\nAll,3,2,3,8", "look like totals"),
        (",a,b,c,Sum\na,0,1,2,3\nb,1,0,1,2\nc,2,1,0,3", "as on 'Sum'; delete any totals"),
        ("0 1 2 3\n1 0 1 2\n2 1 0 3\n3 2 3 8", "look like totals"),
        (",a,b,c,d\na,0,1,1,1\nb,1,0,1,1\nc,1,1,0,1\ne,1,1,1,0", "disagree, as on 'e'"),
        (",x,y\na,2,3\nb,4,5\nc,6,7", "names of this matrix disagree"),
        ("house,gas,water\nh1,1,1\nh2,1,1\nh3,1,0", "names of this matrix disagree"),
        (",0,1,2\n0,1,1,1\n1,1,1,1\n2,1,1,1\n3,1,1,1", "names of this matrix disagree"),
        ("x,y,z\na,1,1,1\nb,1,1,1\nc,1,1,1", "names of this matrix disagree"),
        ("1 1 1\n1 1 1\n1 1 1\n1 1 1", "matrix of 0 and 1"),
        ("1 1 0 1\n1 1 1 0\n0 1 1 1\n1 1 1 1", "biadjacency"),
        ("2 3 4\n5 6\n7", "triangle of a matrix"),
        ("1111\n111\n11\n1", "triangle of a matrix"),
        ("1 4 5 6\n2 4 5 6\n3 4 5 6", "--input-format adjlist"),
        ("a: b 2 c 3\nb: c 1", "looks like a weight"),
        ("a: b(2), c(3)\nb: c(1)", "looks like a weight"),
        ("0: 1 7 2 8 3 9\n1: 0 7\n2: 0 8\n3: 0 9", "seems to hold weights"),
        ("0: 3 1 2 3\n1: 1 0\n2: 1 0\n3: 1 0", "adjacency list"),
        ("1: 2 3 4 0\n2: 1 0\n3: 1 0\n4: 1 0", "degrees or 0s"),
        ("# a\nx 2\ny 3\n# b\nx 4\ny 5", "lgl .* edgelist"),
        ("1 0\n2 1\n3 2\n#\n1 2\n2 3", "tgf .* edgelist"),
        ("a b 2\nb,c,3\nc,d,4\na,d,5", "line 1: an edge needs two vertices"),
        ("New York Boston 2\nBoston Salem 3\nSalem Lynn 4", "line 1: 4 columns"),
        ("8 4\n1 2\n2 1\n2 3\n3 2\n3 4\n4 3\n1 4\n4 1", "numbers of vertices and edges"),
        ("Ann\nBob\nCarl", "an edge needs two vertices"),
        ("[[0, 1, 1], [1, 0, 1], [1, 1, 0]]", "3 by 3 matrix or 3 edges"),
        ("[(0, 1), (1, 2", "never closed"),
        ("[" * 5000, "100 nested brackets"),
        ('{"name": "x", "size": 3}', "no graph"),
        ('{"format": 1, "claim": {}}', "a certificate, not a graph"),
        ('{"0": {"0": 1, "1": 1, "2": 2}, "1": {"0": 2, "1": 3, "2": 3}}', "as pandas writes"),
        ('{"nodes": [1, 2], "links": [[1, 3]]}', "'3' is not declared"),
        ("Graph[{1, 2}, {Null, {{1, 2}}}]", "this form of 'Graph' is not read"),
        ("Graph[{1 <-> 2}, EdgeWeight -> {1, 2}]", "one weight for each edge"),
        ("{1 <-> 2 <-> 3}", "expected a comma"),
        ("[(0, 1, __import__('os'))]", "not a number"),
        ("LEDA.GRAPH\nstring\nint", "LEDA"),
        ("dl n=4\ndata:\n1 2", "UCINET"),
        ("NAME: x\nNODE_COORD_SECTION\n1 2 3", "TSPLIB"),
        ("4 bcd,adc,abd,acb", "plantri"),
        ("<?xml version='1.0'?>\n<gxl/>", "this XML is 'gxl'"),
    ],
    ids=lambda value: value[:30],
)
def test_refused_with_the_true_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_stated_format_ends_the_doubt(read):
    assert read("1 4 5\n2 4 5", "adjlist").edges == "1-4 1-5 2-4 2-5"
    assert read("A-B 2\nB-C 2", "edgelist").edges == "2-A-B 2-B-C"
    assert read(each("{k} {} {}"), "edgelist").graphs[0].graph.n == 10
    assert read("# a\nx 2\n# b\nx 4", "lgl").edges == "a-x:2 b-x:4"
    assert read("1 a\n2 b\n#\n1 2 5", "tgf", "label").edges == "a-b:5"


def test_a_weight_that_is_asked_for_must_be_there(read):
    assert read("p;q;km;toll\na;b;1,5;3", weight="KM").edges == "a-b:3/2"
    for text in ("a b 2", "D~{", "0 1 0 0\n1 0 0 0\n0 0 0 0\n0 0 0 0", "a: b", "petersen"):
        with pytest.raises(InputError, match="no edge has a value named 'km'"):
            read(text, weight="km")


def test_house_of_graphs_writes_one_graph_after_another(read):
    lists = "1: 2 3\n2: 1\n3: 1\n\n1: 2\n2: 1\n"
    matrices = "0 1 1 0\n1 0 0 0\n1 0 0 0\n0 0 0 0\n\n0 1\n1 0\n"
    for text in (lists, matrices):
        assert [named.graph.edges for named in read(text).graphs] == [((0, 1), (0, 2)), ((0, 1),)]
