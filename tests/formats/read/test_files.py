"""Encodings, gzip, pipes and limits, for every format."""

import bz2
import gzip
import io
import random
import subprocess
import sys
import zlib
from contextlib import suppress
from types import SimpleNamespace

import pytest

from bounds.formats.read import FORMATS, read_graphs
from bounds.model.errors import InputError
from bounds.model.graphs import Graph

PATH = Graph.plain(4, [(0, 1), (1, 2), (2, 3)])
PAIRS = [(1, 2), (2, 3), (3, 4)]


def each(template, rows=PAIRS):
    return "".join(template.format(*row) + "\n" for row in rows)


def nodes(template):
    return each(template, ["1", "2", "3", "4"])


SAMPLES = {
    "graph6": "Ch\n",
    "sparse6": ":Cdv\n",
    "edgelist": each("{} {} 1"),
    "csv": "source;target;weight\n" + each("{};{};1,0"),
    "matrix": "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
    "dimacs": "c path\np edge 4 3\n" + each("e {} {}"),
    "pace": "p tw 4 3\n" + each("{} {}"),
    "gml": "graph\n[\n" + nodes("node [ id {} ]") + each("edge [ source {} target {} ]") + "]\n",
    "graphml": '<?xml version="1.0" encoding="UTF-8"?>\n<graphml><graph>\n'
    + nodes('<node id="{}"/>')
    + each('<edge source="{}" target="{}"/>')
    + "</graph></graphml>\n",
    "matrixmarket": "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 3\n" + each("{1} {0}"),
    "rome": nodes("{} 0") + "#\n" + each("{0} 0 {0} {1}"),
    "adjlist": "1: 2\n2: 1 3\n3: 2 4\n4: 3\n",
    "showg": "Graph 1, order 4.\n0 : 1;\n1 : 0 2;\n2 : 1 3;\n3 : 2;\n",
    "dot": "graph G {\n" + each("{} -- {} [weight=1];") + "}\n",
    "pajek": "*Vertices 4\n" + nodes('{0} "v{0}"') + "*Edges\n" + each("{} {} 1.0"),
    "gexf": "<gexf><graph><nodes>\n"
    + nodes('<node id="{}"/>')
    + "</nodes><edges>"
    + each('<edge source="{}" target="{}"/>')
    + "</edges></graph></gexf>\n",
    "json": '{"nodes": [1, 2, 3, 4],\n"links": [{"source": 1, "target": 2}, [2, 3], [3, 4]]}\n',
    "brackets": "Graph[{1 <-> 2,\n2 <-> 3, 3 <-> 4}, EdgeWeight -> {1, 1, 1}]\n",
    "tgf": nodes("{0} v{0}") + "#\n" + each("{} {}"),
    "lgl": each("# {}\n{} 1"),
    "metis": "% a path\n4 3 011\n7 2 1\n7 1 1 3 1\n7 2 1 4 1\n7 3 1\n",
    "konect": "% sym positive\n% 3 4 4\n" + each("{} {} 1 1300000000"),
    "counted": "4 3\n" + each("{} {} 1"),
    "sif": each("{} pp {}"),
    "joined": each("{}-{} 1"),
    "multiline": each("{} 1\n{} {{}}") + "4 0\n",
}
SAVINGS = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
    "joined gzip": lambda text: gzip.compress(text[:2].encode()) + gzip.compress(text[2:].encode()),
}


def pipe(monkeypatch, chunks):
    chunks = iter(chunks)
    buffer = SimpleNamespace(read1=lambda _: next(chunks, b""))
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=buffer))


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("format", SAMPLES)
def test_every_format_however_it_is_saved(read, monkeypatch, format, saving):
    content = SAVINGS[saving](SAMPLES[format])
    for outcome in (read(content), read(content, format)):
        assert ([named.graph for named in outcome.graphs], outcome.warnings) == ([PATH], [])
    pipe(monkeypatch, (bytes([byte]) for byte in content))
    assert [named.graph for named in read_graphs("-")] == [PATH]


@pytest.mark.parametrize("zipped", [False, True])
def test_a_graph_is_handed_over_before_the_next_is_waited_for(monkeypatch, zipped):
    sent, packer = [], zlib.compressobj(wbits=31)

    def endless():
        while True:
            sent.append(line := b"Ch\n")
            yield packer.compress(line) + packer.flush(zlib.Z_SYNC_FLUSH) if zipped else line

    pipe(monkeypatch, endless())
    graphs = read_graphs("-")
    for count in (1, 2, 3):
        assert (next(graphs).name, len(sent)) == (f"standard input, line {count}", count)


def test_legacy_code_pages(read):
    outcome = read("Zoë Šárka".encode("cp1252"))
    assert outcome.labels == ("Zoë", "Šárka")
    assert outcome.warnings == ["input: not UTF-8, so names were read as Windows-1252"]
    xml = '<?xml version="1.0" encoding="koi8-r"?><graphml><graph><node id="Я"/></graph></graphml>'
    assert read(xml.encode("koi8-r")).labels == ("Я",)
    assert read(xml.replace("koi8-r", "utf-16")).labels == ("Я",)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no graph"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", "binary"),
        (b"PK\x03\x04...", "spreadsheet"),
        (bz2.compress(b"Ch"), "bzcat"),
        (gzip.compress(b"0 1\n")[:-5], "cut short"),
        (gzip.compress(b"0 1\n")[:-5] + b"wrong", "damaged"),
        ("0 1".encode("utf-16")[:-1], "not valid utf-16"),
        (b"0 " * 600_000, "1,000,000 characters in a row"),
        (b"0 1\n" * 5_000_000, "2,000,000 rows"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize("filling", [b"0", b"\n", b"#\n", b"0 1\n"])
def test_a_gzip_bomb_is_refused(read, filling):
    with pytest.raises(InputError, match="gzip expansion"):
        read(gzip.compress(filling * 2**20) * 1000)


@pytest.mark.parametrize("format", [None, "graph6", "gml"])
def test_an_endless_line_is_refused(monkeypatch, format):
    pipe(monkeypatch, iter(lambda: b"~" * 2**20, None))
    with pytest.raises(InputError, match="128 MiB"):
        next(read_graphs("-", format))


def test_bad_sources(tmp_path):
    for path, cause in ((tmp_path / "absent", "No such file"), (tmp_path, "cannot be read")):
        with pytest.raises(InputError, match=cause):
            next(read_graphs(path))
    with pytest.raises(InputError, match="unknown format 'leda'; choose from graph6"):
        read_graphs("-", "leda")


@pytest.mark.filterwarnings("ignore::bounds.model.errors.BoundsWarning")
@pytest.mark.parametrize("format", SAMPLES)
def test_damaged_files_raise_nothing_but_input_errors(monkeypatch, format):
    rng, refused = random.Random(format), 300
    for _ in range(300):
        text = list(SAMPLES[format])
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(text) + 1)
            text[at : at + rng.randrange(4)] = rng.choice([*' \n\t,;"#[]<>{}:&~-019ae²é', ""])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("".join(text).encode())))
        with suppress(InputError):
            refused -= bool(list(read_graphs("-", rng.choice([None, format, *FORMATS]))))
    assert 0 < refused < 300


def test_importing_loads_nothing_heavy():
    heavy = "{'networkx', 'numpy', 'pyexpat', 'matplotlib'}"
    code = "import sys, bounds.formats.read, bounds.formats.picture.writing\n"
    code += f"print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
