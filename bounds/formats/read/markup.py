"""Walks through XML, keeping only the open elements, so that memory goes with the graph."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from bounds.formats.read.builder import NamedGraph
from bounds.formats.read.declared import MAX_DEPTH, Declarations, finish_all
from bounds.formats.read.origin import Origin
from bounds.model.errors import quoted


@dataclass
class Element:
    tag: str  # In lower case, without its namespace.
    attributes: dict[str, str]
    line: int
    pieces: list[str] = field(default_factory=list)
    data: dict[str, str] = field(default_factory=dict)  # What its children have told it.

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()


class MarkupReader:
    """A format names itself and the tags whose text counts, and takes elements as they close."""

    format: str
    text_tags: tuple[str, ...]

    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.graphs: list[Declarations] = []
        self.open: list[Element] = []
        self.names: dict[str, str] = {}  # Of the edges' attributes, by their ids.
        self.defaults: dict[str, str] = {}

    def closed(self, element: Element, parent: Element) -> None:
        raise NotImplementedError

    @classmethod
    def read(cls, text: str, origin: Origin) -> Iterator[NamedGraph]:
        return iter(finish_all(cls(origin)._parse(text)))

    def _parse(self, text: str) -> list[Declarations]:
        from xml.parsers import expat

        markup = text.lstrip()
        skipped = text.count("\n", 0, len(text) - len(markup))
        parser = expat.ParserCreate()

        def line() -> int:
            return parser.CurrentLineNumber + skipped

        def doctype(_name: str, _system: str | None, _public: str | None, internal: int) -> None:
            if internal:
                cause = "XML entities and other declarations inside a DOCTYPE are not allowed"
                raise self.origin.error(line(), cause)

        def skipped_entity(name: str, _is_parameter: int) -> None:
            raise self.origin.error(line(), f"the XML entity {quoted(name)} is not defined")

        parser.StartDoctypeDeclHandler = doctype
        parser.SkippedEntityHandler = skipped_entity
        parser.StartElementHandler = lambda tag, attributes: self._start(
            Element(tag.rpartition(":")[2].lower(), attributes, line())
        )
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        try:
            parser.Parse(markup, True)
        except expat.ExpatError as error:
            cause = f"malformed XML: {expat.ErrorString(error.code)}"
            raise self.origin.error(error.lineno + skipped, cause) from None
        return self.graphs

    def _start(self, element: Element) -> None:
        tag, line = element.tag, element.line
        if not self.open and tag != self.format.lower():
            raise self.origin.error(line, f"this XML is {quoted(tag)}, not {self.format}")
        if len(self.open) > MAX_DEPTH:
            raise self.origin.error(line, f"past the limit of {MAX_DEPTH} nested elements")
        if tag == "hyperedge":
            raise self.origin.error(line, "a hyperedge has no place in a graph")
        if tag == "graph" and len(self.open) == 1:  # A deeper graph is a group within this one.
            self.graphs.append(Declarations(self.origin, line))
        self.open.append(element)

    def _characters(self, text: str) -> None:
        if self.open[-1].tag in self.text_tags:
            self.open[-1].pieces.append(text)

    def _end(self, _tag: str) -> None:
        element = self.open.pop()
        if self.open:
            self.closed(element, self.open[-1])

    @property
    def in_graph(self) -> bool:
        return len(self.open) > 1 and self.open[1].tag == "graph"
