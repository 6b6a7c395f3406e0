"""The picture of a drawing, as SVG, PNG, PDF or TikZ."""

import os
from collections.abc import Hashable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, cast

from bounds.atomic import check_writable, write_atomically
from bounds.model.drawing import Drawing, check_drawing
from bounds.model.errors import InputError, quoted
from bounds.model.graphs import Graph

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from bounds.formats.picture.scene import Scene

MAX_PICTURE_NODES = 3_000

_BY_MATPLOTLIB, _TIKZ = (".png", ".pdf"), (".tex", ".tikz")


def check_picture_path(path: str | os.PathLike[str]) -> None:
    """Raise `InputError` if no picture could be written there, before any work is done."""
    target = Path(path)
    suffix = target.suffix.lower()
    if suffix not in (".svg", *_BY_MATPLOTLIB, *_TIKZ):
        raise InputError(
            "a picture's name must end in .svg, .png, .pdf, or for TikZ .tex or .tikz, "
            f"not {quoted(target.name)}"
        )
    if suffix in _BY_MATPLOTLIB and find_spec("matplotlib") is None:
        raise InputError(
            f"a {suffix[1:].upper()} picture needs matplotlib, which the `plot` extra installs; "
            "install that, or ask for an .svg"
        )
    check_writable(path)


def write_picture(
    path: str | os.PathLike[str],
    graph: Graph,
    drawing: Drawing,
    labels: Sequence[Hashable] | None = None,
    title: str = "",
) -> None:
    """Draw exactly `drawing`, with its crossings marked and heavier edges thicker.

    The suffix of `path` chooses the format. Without `labels`, vertices are numbered from 0.
    """
    check_picture_path(path)
    scene, suffix = _scene(graph, drawing, labels, title), Path(path).suffix.lower()

    from bounds.formats.picture.output import as_svg, by_matplotlib
    from bounds.formats.picture.tikz import as_tikz

    if suffix in _BY_MATPLOTLIB:
        write_atomically(path, by_matplotlib(scene, suffix[1:]))
    else:
        write_atomically(path, as_tikz(scene) if suffix in _TIKZ else as_svg(scene))


def paint_picture(
    axes: object, graph: Graph, drawing: Drawing, labels: Sequence[Hashable] | None
) -> None:
    from bounds.formats.picture.output import onto_axes

    if not hasattr(axes, "add_artist") or not hasattr(axes, "set_xlim"):
        raise InputError(f"draw needs a path or matplotlib axes, not {quoted(axes)}")
    onto_axes(_scene(graph, drawing, labels, ""), cast("Axes", axes))


def picture_svg(graph: Graph, drawing: Drawing, labels: Sequence[Hashable] | None) -> str:
    from bounds.formats.picture.output import as_svg

    return as_svg(_scene(graph, drawing, labels, ""))


def _scene(
    graph: Graph, drawing: Drawing, labels: Sequence[Hashable] | None, title: str
) -> "Scene":
    if labels is not None and len(labels) != graph.n:
        raise InputError(f"{len(labels):,} labels were given for {graph.n:,} vertices")
    if graph.n + len(drawing.crossings) > MAX_PICTURE_NODES:
        raise InputError(
            f"a picture holds at most {MAX_PICTURE_NODES:,} vertices and crossings together; "
            f"this drawing has {graph.n:,} vertices and {len(drawing.crossings):,} crossings"
        )
    check_drawing(graph, drawing)

    from bounds.formats.picture.layout.arrange import lay_out
    from bounds.formats.picture.scene import compose

    names = range(graph.n) if labels is None else labels
    return compose(graph, lay_out(graph, drawing), names, title)
