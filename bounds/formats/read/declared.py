"""A graph whose file declares each vertex by an id, before or after the edges that use it."""

from dataclasses import dataclass, field

from bounds.formats.read.builder import Builder, NamedGraph, as_labels, check_size
from bounds.formats.read.origin import Origin
from bounds.model.errors import quoted

MAX_DEPTH = 100


@dataclass
class Declarations:
    origin: Origin
    start: int | None = None
    directed: bool = False
    multigraph: bool = False
    lists: bool = False  # The edges come as adjacency lists.
    vertices: dict[str, str | None] = field(default_factory=dict)  # From id to label.
    _edges: list[tuple[str, str, str | None, int | None]] = field(default_factory=list)

    def vertex(self, name: str | None, line: int | None, label: str | None = None) -> None:
        if name is None:
            raise self.origin.error(line, "the node has no id")
        if name in self.vertices:
            raise self.origin.error(line, f"node {quoted(name)} is declared twice")
        self.vertices[name] = label
        check_size(self.origin, line, len(self.vertices))

    def mention(self, name: str, line: int | None) -> None:
        """Declare the vertex unless it is known, for a format in which edges bring their ends."""
        if name not in self.vertices:
            self.vertex(name, line)

    def edge(
        self, source: str | None, target: str | None, weight: str | None, line: int | None
    ) -> None:
        if source is None or target is None:
            raise self.origin.error(line, "the edge needs a source and a target")
        self._edges.append((source, target, weight, line))
        check_size(self.origin, line, 0, len(self._edges) // 2)

    def finish(self, *, one_of_many: bool = False) -> NamedGraph:
        index = {name: at for at, name in enumerate(self.vertices)}
        builder = Builder(self.origin)
        for source, target, weight, line in self._edges:
            for name in (source, target):
                if name not in index:
                    raise self.origin.error(line, f"node {quoted(name)} is not declared")
            u, v = index[source], index[target]
            if self.multigraph and not self.directed:  # Then v-u is a second edge beside u-v.
                u, v = sorted((u, v))
            builder.add(u, v, None if weight is None else builder.weight(weight, line), line)
        labels = [label for label in self.vertices.values() if label]
        names = as_labels(labels if len(set(labels)) == len(index) else index)
        place = self.start if one_of_many else None
        return builder.finish(names, line=place, directed=self.directed, lists=self.lists)


def finish_all(graphs: list[Declarations]) -> list[NamedGraph]:
    return [graph.finish(one_of_many=len(graphs) > 1) for graph in graphs]
