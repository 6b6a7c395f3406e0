"""Tells a format by its first lines."""

import re
from collections.abc import Iterator
from itertools import islice

from bounds.formats.read.bare.cells import GROUP, is_comment, part_attributes
from bounds.formats.read.bare.showg import CAPTION
from bounds.formats.read.graph6 import is_graph6, is_remark
from bounds.formats.read.origin import Origin
from bounds.formats.read.source import Line, lines_of
from bounds.formats.read.structures import EDGE_CALL, GRAPH_CALL
from bounds.model.errors import quoted

_HEAD_LINES = 100
_HEAD_WIDTH = 1000

_COMMENTS = r"(?:\s*+(?:/\*(?s:.*?)\*/|\(\*(?s:.*?)\*\)))*+\s*+"
_SIGNS = {
    "showg": rf"\A(?:{CAPTION.pattern})\n",
    "dot": rf'(?i)\A{_COMMENTS}(?:strict\s+)?(?:di)?graph\b\s*+(?:"[^"]*"|[^\s\[({{]*+)\s*+\{{',
    "pajek": r"(?im)^\*vertices\s|\A\*network\b",
    "dimacs": r"(?m)^p\s+[a-z]+(?:[ \t]+\d+){2,3}$|\A(?:[cp]\b.*\n)*+(?:e \d+ \d+.*\n){3,}\Z",
    "gml": r"(?i)(?:^|\s)graph\s*+\[\s*+(?:(?!List\[|Range\[)[^\W\d][\w.-]*+[\s\[]|\]|\Z)",
    "brackets": rf"\A{_COMMENTS}(?:sage: )?(?:\w++\s*+:?=\s*+[\[{{(]|(?:\w++\s*+:?=\s*+)?"
    rf"(?:{GRAPH_CALL.pattern}|(?i:{EDGE_CALL.pattern.removeprefix('(?i)')}))[\[(])",
}
_FOREIGN = {
    "LEDA's format": r"\ALEDA\.GRAPH",
    "UCINET's DL": r"(?is)\Adl\b(?:[\s,]*n\s*=|(?!.*edgelist1).*\bdata:)",
    "Tulip's TLP": r"\A\(tlp\b",
    "TSPLIB": r"(?m)^(?:NODE_COORD|EDGE_DATA|EDGE_WEIGHT)_SECTION",
    "SteinLib's STP": r"(?im)\A33D32945|^SECTION Graph$",
    "Gephi's GDF": r"(?i)\Anodedef>",
    "Netdraw's VNA": r"(?i)\A\*node data",
    "plantri's planar code": r"\A>>\w+_code",
    "plantri's ASCII code": r"\A(?:\d+ [a-z]+(?:,[a-z]+){3,}\n)+\Z",
    "TikZ or LaTeX": r"(?m)^\\(?:begin\{|draw\b|documentclass)",
    "igraph's summary": r"\AIGRAPH (?:\w+ )?[UD].(?:W|(?s:.*)\n\S+ -[->] )",
    "YAML": r"(?m)^-? ?(?:nodes|edges|links):\n-\s",
}
_ROOT = re.compile(r"(?:<\?.*?\?>|<!--.*?-->|<![^>]*>|\s)*+<(?:\w+:)?([\w.-]+)", re.DOTALL)
_XML = re.compile(r"<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf|svg|html|graph|gxl)\b)")
_LIKE_GRAPH6 = re.compile(r"[:;&]?[?-~][^\s,;]*")


def detect_format(lines: Iterator[Line], origin: Origin) -> str | None:
    """The format that the first lines show, if they do. One line of graph6 is enough."""
    head: list[str] = []
    named_vertex = False
    for _, line in lines:
        line = line.strip()
        if re.match(r"(?i)%+ ?matrixmarket\s", line):
            return "matrixmarket"
        if is_comment(line) or is_remark(line):
            named_vertex = re.fullmatch(r"# \S+", line) is not None
            continue
        if is_graph6(line) and not (named_vertex and line.isalpha() and len(line) < 4):
            return "graph6"
        head.append(line)
        break
    # DIMACS comments can be long, and say anything.
    rest = (line.strip() for _, line in lines)
    head += islice((x for x in rest if not (is_comment(x) or x.startswith("c "))), _HEAD_LINES)
    return _by_signs([line[:_HEAD_WIDTH] for line in head], origin)


def _by_signs(lines: list[str], origin: Origin) -> str | None:
    head = "".join(line + "\n" for line in lines)
    if _XML.match(head):
        root = match[1].lower() if (match := _ROOT.match(head)) else "graphml"
        if root not in ("graphml", "gexf") and "<!ENTITY" not in head:
            raise origin.error(None, f"this XML is {quoted(root)}, not GraphML or GEXF")
        return "gexf" if root == "gexf" else "graphml"
    if name := next((name for name, sign in _FOREIGN.items() if re.search(sign, head)), None):
        cause = f"this looks like {name}, which is not read; save it as GraphML or an edge list"
        raise origin.error(None, cause)
    if _opens_with_data(lines):
        return "json" if re.match(r'[\[\s]*(?:\{\s*)?"', head) else "brackets"
    return next((name for name, sign in _SIGNS.items() if re.search(sign, head)), None)


def _opens_with_data(lines: list[str]) -> bool:
    """Brackets open a list or a dictionary, or only a title or a name such as `(0, 1)`."""
    if not lines or lines[0][0] not in "([{" or lines[0].startswith("(*"):
        return False
    if not (first := GROUP.match(lines[0])):
        return True
    bare = (part_attributes(line)[0] if line[0] == "(" else line for line in lines)
    shapes = {re.sub(r"\s", "", GROUP.sub("g", line)) for line in bare}
    if not re.search(r"[\s,:>]", first[0]) and len(lines) > 1:
        return shapes == {"g"} and first[0] in ("[]", "{}")
    in_commas = all(re.fullmatch(r"(?:g,)*g?[;.]?", shape) for shape in shapes)
    groups = GROUP.findall("\n".join(lines))
    if len(set(groups)) < len(groups) and len(lines) > 1 and not shapes <= {"g", "g,", "g;"}:
        in_commas &= any(shape.endswith(",") for shape in shapes)  # Else they are names.
    return (in_commas and shapes != {"g,g"}) or len(lines[0]) == _HEAD_WIDTH


def refuse_annotated_graph6(text: str, origin: Origin) -> None:
    """Raises an error if each line, but for a header, has a graph6 code among other things."""
    lines = list(islice((x for x in lines_of(text, origin) if not is_comment(x[1])), _HEAD_LINES))
    codes = []
    for _, line in lines[len(lines) > 2 :]:
        words = (word.rstrip(":") for word in re.split(r"""[\s,;"'()]+""", line[: _HEAD_WIDTH**2]))
        code = next((word for word in words if len(word) > 1 and is_graph6(word)), None)
        if code is None or code == line.strip():
            return
        codes.append(code)
    # `Dog` and `FREDA` could be graph6 too, but not in line after line.
    wordy = all(re.fullmatch(r"\w?[a-z]+|[A-Z]+|[:&][\w-]+", code) for code in codes)
    long = {code for code in codes if len(code) > 2}
    if long and (not wordy or len(lines) == 1 or sum(len(code) > 3 for code in long) > 3):
        cause = f"{quoted(codes[0])} looks like graph6 with a note beside it; keep only the codes"
        advice = "or give --input-format csv if it is a vertex's name"
        raise origin.error(lines[-len(codes)][0], f"{cause}, {advice}")


def is_damaged_graph6(text: str) -> bool:
    """Words alone, so no table: the graph6 reader can say what is wrong with them."""
    lines = [line.strip() for line in text[: _HEAD_LINES * _HEAD_WIDTH].splitlines()]
    words = [line for line in lines if line and not (is_comment(line) or is_remark(line))]
    if not words or not all(map(_LIKE_GRAPH6.fullmatch, words)):
        return False
    if len(words) > 1:
        return 2 * sum(map(is_graph6, words)) >= len(words)
    return not (words[0].isalpha() or re.search(r"[^\W_][-–:=/<>.()0-9→↔]", words[0]))
