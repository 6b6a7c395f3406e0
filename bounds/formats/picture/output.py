"""Writes a scene as SVG, which needs no extra, or as PNG or PDF with matplotlib."""

import io
import warnings
from html import escape
from typing import TYPE_CHECKING

from bounds.formats.picture.scene import BACKING_OPACITY, BASELINE, OUTLINE, Disc, Line, Scene, Text
from bounds.model.errors import BoundsWarning

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PNG_ZOOM, _PNG_LONGEST_SIDE = 2.5, 6000


def as_svg(scene: Scene) -> str:
    (x, y), (width, height) = scene.frame()
    size = f'width="{width:.0f}" height="{height:.0f}"'
    elements = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" {size}'
        f' viewBox="{x:.0f} {y:.0f} {width:.0f} {height:.0f}"'
        ' font-family="Helvetica, Arial, sans-serif" text-anchor="middle"'
        f' stroke-width="{OUTLINE}" stroke-linecap="round" stroke-linejoin="round">',
        f"<title>{escape(scene.title or 'A drawing of a graph')}</title>",
        f'<rect x="{x:.0f}" y="{y:.0f}" {size} fill="white"/>',
        *map(_svg_disc, scene.marks),
        *map(_svg_line, scene.lines),
        *(_svg_backing(text) for text in scene.texts if text.backed),
        *map(_svg_disc, scene.discs),
        *map(_svg_text, scene.texts),
        "</svg>\n",
    ]
    return "\n".join(elements)


def _svg_line(line: Line) -> str:
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in line.points)
    dashes = ' stroke-dasharray="4 5"' * line.dashed
    note = f"<title>{escape(line.note)}</title>" * bool(line.note)
    return (
        f'<polyline class="{line.role}" points="{points}" fill="none" stroke="{line.colour}"'
        f' stroke-width="{line.width:.2f}"{dashes}>{note}</polyline>'
    )


def _svg_backing(text: Text) -> str:
    (x, y), (width, height) = text.centre - text.extent, 2 * text.extent
    return (
        f'<rect x="{x:.2f}" y="{y:.2f}" width="{width:.2f}" height="{height:.2f}" rx="4"'
        f' fill="white" opacity="{BACKING_OPACITY}"/>'
    )


def _svg_disc(disc: Disc) -> str:
    x, y = disc.centre
    return (
        f'<circle class="{disc.role}" cx="{x:.2f}" cy="{y:.2f}" r="{disc.radius:.2f}"'
        f' fill="{disc.fill}" stroke="{disc.outline}"/>'
    )


def _svg_text(text: Text) -> str:
    x, y = text.centre
    return (
        f'<text class="{text.role}" x="{x:.2f}" y="{y + BASELINE * text.size:.2f}"'
        f' font-size="{text.size:.1f}" fill="{text.colour}">{escape(text.text)}</text>'
    )


def by_matplotlib(scene: Scene, kind: str) -> bytes:
    """`kind` is `png` or `pdf`."""
    from matplotlib import style
    from matplotlib.figure import Figure

    (left, top), size = scene.frame()
    zoom = min(_PNG_ZOOM, _PNG_LONGEST_SIDE / size.max())
    undated = {"CreationDate": None} if kind == "pdf" else None
    # The user's own settings, such as TeX for all text, must not reach the labels.
    # Publishers refuse matplotlib's usual Type 3 fonts.
    settings = style.context(["default", {"pdf.fonttype": 42}])
    with settings, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        # At 72 to the inch, a pixel of the scene is one of matplotlib's points.
        figure = Figure(tuple(size / 72))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(left, left + size[0]), ylim=(top + size[1], top))
        axes.set_axis_off()
        _paint(scene, axes)
        figure.savefig(stream := io.BytesIO(), format=kind, dpi=72 * zoom, metadata=undated)
    if any("missing from" in str(warning.message) for warning in caught):
        change = "the font lacks some characters of the labels; an .svg picture keeps them"
        warnings.warn(change, BoundsWarning, stacklevel=3)
    return stream.getvalue()


def onto_axes(scene: Scene, axes: "Axes") -> None:
    """Lines and text are scaled to the size that the axes have now."""
    (left, top), (width, height) = scene.frame()
    axes.set(xlim=(left, left + width), ylim=(top + height, top), aspect="equal")
    axes.set_axis_off()
    room = axes.get_window_extent()
    _paint(scene, axes, min(room.width / width, room.height / height) * 72 / axes.figure.dpi)


def _paint(scene: Scene, axes: "Axes", zoom: float = 1) -> None:
    """`zoom` is the number of matplotlib's points to a pixel of the scene."""
    from matplotlib.patches import Circle, Rectangle

    for line in scene.lines:
        dashes = (0, (4, 5)) if line.dashed else "-"
        width = line.width * zoom
        axes.plot(*line.points.T, c=line.colour, lw=width, ls=dashes, snap=False, zorder=1)
    for layer, discs in ((0, scene.marks), (3, scene.discs)):
        for _, (x, y), radius, fill, outline in discs:
            disc = Circle((x, y), radius, fc=fill, ec=outline, lw=OUTLINE * zoom, zorder=layer)
            axes.add_artist(disc)
    for text in scene.texts:
        x, y = text.centre
        font = {"size": text.size * zoom, "color": text.colour, "ha": "center", "usetex": False}
        axes.text(x, y + BASELINE * text.size, text.text, font, parse_math=False, zorder=4)
        if text.backed:
            across, down = text.extent
            box = Rectangle((x - across, y - down), 2 * across, 2 * down, fc="white", zorder=2)
            axes.add_artist(box).set_alpha(BACKING_OPACITY)
