"""GraphML, with or without its namespace. Declared attribute types play no part."""

from bounds.formats.read.markup import Element, MarkupReader

_STRUCTURE = {"id", "source", "target", "directed", "sourceport", "targetport"}


class GraphMLReader(MarkupReader):
    format = "GraphML"
    text_tags = ("data", "default", "edgelabel", "label.text")

    def closed(self, element: Element, parent: Element) -> None:
        if element.tag == "default":
            parent.data["default"] = element.text
        elif element.tag == "data":
            key = element.attributes.get("key", "")
            parent.data[self.names.get(key, key)] = element.text
        elif element.tag in ("edgelabel", "label.text") and element.text:  # As yEd labels an edge.
            if edge := next((outer for outer in self.open if outer.tag == "edge"), None):
                edge.data.setdefault("label", element.text)
        elif element.tag == "key":
            self._key(element)
        elif parent.tag == "graph" and self.in_graph:
            self._member(element, parent)

    def _key(self, key: Element) -> None:
        get = key.attributes.get
        name = self.names[get("id", "")] = get("attr.name", get("id", "")).strip()
        if self.graphs and self.origin.attributes.is_weight(name):
            raise self.origin.error(key.line, "the key for weights must come before the graph")
        if get("for", "all") in ("edge", "all") and key.data.get("default"):
            self.defaults[name] = key.data["default"]

    def _member(self, element: Element, parent: Element) -> None:
        graph, get = self.graphs[-1], element.attributes.get
        if element.tag == "node":
            data = {name.lower(): value for name, value in element.data.items()}
            graph.vertex(get("id"), element.line, data.get("label", data.get("name")))
        elif element.tag == "edge":
            inline = {k: v for k, v in element.attributes.items() if k not in _STRUCTURE}
            weight = self.origin.attributes.weight(inline | element.data)
            if weight is None:
                weight = self.origin.attributes.weight(self.defaults)
            graph.edge(get("source"), get("target"), weight, element.line)
            by_default = "true" if parent.attributes.get("edgedefault") == "directed" else "false"
            graph.directed |= get("directed", by_default) in ("true", "1")
