"""GEXF, Gephi's format, in any of its versions."""

from bounds.formats.read.markup import Element, MarkupReader


class GEXFReader(MarkupReader):
    format = "GEXF"
    text_tags = ("default",)

    def closed(self, element: Element, parent: Element) -> None:
        if not self.in_graph:
            return
        get = element.attributes.get
        if element.tag == "default":
            parent.data["default"] = element.text
        elif element.tag == "attribute" and parent.attributes.get("class") == "edge":
            title = self.names[get("id", "")] = get("title", get("id", ""))
            if element.data.get("default"):
                self.defaults[title] = element.data["default"]
        elif element.tag == "attvalue" and self.open[-2].tag == "edge":
            self._value(element, self.open[-2])
        elif element.tag == "node":
            self.graphs[-1].vertex(get("id"), element.line, get("label"))
        elif element.tag == "edge":
            self._edge(element)

    def _value(self, element: Element, edge: Element) -> None:
        get = element.attributes.get
        key, value = get("for", get("id", "")), get("value", "")
        title = self.names.get(key, key)
        if edge.data.setdefault(title, value) != value and self.origin.attributes.is_weight(title):
            raise self.origin.error(element.line, "the weight changes with time; export one moment")

    def _edge(self, edge: Element) -> None:
        graph, get = self.graphs[-1], edge.attributes.get
        own = {name: edge.attributes[name] for name in ("weight", "label") if get(name)}
        values = self.defaults | own | edge.data
        values.pop("networkx_key", None)
        graph.edge(get("source"), get("target"), self.origin.attributes.weight(values), edge.line)
        graph.directed |= get("type", self.open[1].attributes.get("defaultedgetype")) == "directed"
