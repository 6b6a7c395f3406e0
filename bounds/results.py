"""What the library returns."""

from base64 import b64encode
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from html import escape
from os import PathLike
from typing import TYPE_CHECKING, Any

from bounds.atomic import write_atomically
from bounds.console import for_stdout
from bounds.formats.comparisons import Comparable
from bounds.formats.report.derivation import bracket_text, certificate_text, derivation_text
from bounds.formats.report.latex import inequality_latex, result_latex
from bounds.model.drawing import Drawing
from bounds.model.errors import InputError
from bounds.model.graphs import Graph, OfSize, listed
from bounds.model.laws import UNIT
from bounds.model.numbers import printable
from bounds.proof.checker import Replay
from bounds.rows import Bracketed, WithReasons, printable_lemma
from bounds.theorems.rule import Lemma

if TYPE_CHECKING:
    import networkx
    from matplotlib.axes import Axes

# Vertices and crossings together. A larger layout would keep a notebook waiting.
_MOST_NODES_SHOWN = 300


@dataclass(frozen=True, repr=False, eq=False)
class Verdict(Bracketed, Comparable):
    """A certificate that passed: its bounds, and the lemmas that they rest on.

    It compares with numbers, and converts to them, where its bounds decide the answer; elsewhere
    that raises `BoundsError`. Two results are equal if they have the same claim and proof.
    """

    _replay: Replay

    valid = True

    @property
    def subject(self) -> str:
        """What is bounded, as in `E cr(K20; uniform)`."""
        return str(self._replay.claim.subject)

    @property
    def lower(self) -> Fraction:
        return printable(self._replay.claim.lower)

    @property
    def upper(self) -> Fraction | None:
        """None where no upper bound exists, as for `median:v`."""
        upper = self._replay.claim.upper
        return None if upper is None else printable(upper)

    @property
    def exact(self) -> bool:
        return self.lower == self.upper

    @property
    def conditional(self) -> bool:
        """Whether a conjecture was assumed."""
        return self._replay.conditional

    @property
    def trusts(self) -> tuple[Lemma, ...]:
        return tuple(map(printable_lemma, self._replay.trusts))

    def statement(self, digits: int = 6) -> str:
        """The claim on one line, rounded outward."""
        return for_stdout(bracket_text(self._replay, digits))

    def derivation(self, digits: int = 6) -> str:
        """The proof in words: each step with its hypotheses and its source."""
        return for_stdout(derivation_text(self._replay, digits))

    def coq(self) -> str:
        """A file for `coqc` that proves the lower bound; `InputError` if a step is not covered."""
        from bounds.formal.export import coq_text

        replay = self._replay
        return coq_text(replay.claim, [step for step, _ in replay.steps], replay.labels)

    def latex(self, digits: int = 6, *, explain: bool = False, name: str = "") -> str:
        """The claim as LaTeX, after `name`, with its lemmas or with its whole derivation."""
        return result_latex(self._replay, digits, explain=explain, name=name)

    def _compared(self) -> tuple[object, ...]:
        return tuple(getattr(self, part.name) for part in fields(self) if part.compare)

    def __eq__(self, other: object) -> Any:
        if isinstance(other, Verdict):
            return type(other) is type(self) and self._compared() == other._compared()
        return self._equals_number(other)

    def __hash__(self) -> int:
        """Only a proof with no steps has one, and that equals no number."""
        return hash(self._compared())

    def __repr__(self) -> str:
        return self.statement()

    def _repr_html_(self) -> str:
        return (
            f"<details><summary>{escape(bracket_text(self._replay, 6))}</summary>"
            f"<pre>{escape(derivation_text(self._replay, 6))}</pre></details>"
        )

    def _latex(self, printer: object = None) -> str:
        """What `sympy.latex` looks for."""
        condition = r"\quad\mbox{(conditional)}" * self.conditional
        return inequality_latex(self._replay.claim, 6) + condition

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"


@dataclass(frozen=True, repr=False, eq=False)
class Bound(Verdict, WithReasons):
    """Certified bounds, with the certificate that has just been checked for them."""

    certificate: dict[str, Any] = field(compare=False)
    #: For a family of graphs, each method's lower bound, or None where it gives none.
    methods: Mapping[str, Fraction | None]
    #: For each method that gives no bound, the reason.
    failed: Mapping[str, str]
    #: Whether Ctrl-C cut the search for a drawing short. The bounds still hold.
    interrupted: bool
    _drawing: Drawing | None
    _labels: tuple[Hashable, ...] | None
    # Released pickles lack the rest, and find these defaults on the class.
    #: Whether cr is at most the `at_most` that was given; None if undecided, or not asked.
    at_most: bool | None = None
    _drawing_sought: bool = field(default=False, compare=False)

    @property
    def crossings(self) -> list[tuple[tuple[Hashable, ...], ...]] | None:
        """The pairs of edges that cross in the drawing found, by the caller's vertex names."""
        graph = self._replay.claim.subject.graph
        if self._drawing is None or isinstance(graph, OfSize):
            return None
        edges, names = listed(graph).edges, self._labels or range(graph.n)
        return [
            tuple(tuple(names[vertex] for vertex in edges[edge]) for edge in pair)
            for pair in self._drawing.crossings
        ]

    def save(self, path: str | PathLike[str]) -> None:
        """Write the certificate, for `bounds check`."""
        write_atomically(path, certificate_text(self.certificate))

    def draw(self, path: "str | PathLike[str] | Axes | None" = None, *, ax: Any = None) -> None:
        """Write the drawing found as .svg, .png, .pdf, or TikZ in .tex or .tikz.

        With matplotlib axes in place of the path, or as `ax`, it is drawn on those.
        """
        from bounds.formats.picture.writing import paint_picture, write_picture

        if (path is None) == (ax is None):
            raise InputError("draw needs either a path or matplotlib axes")
        if isinstance(path, str | PathLike):
            write_picture(path, *self._drawn(), self._labels)
        else:
            paint_picture(ax if path is None else path, *self._drawn(), self._labels)

    def planarization(self) -> "networkx.Graph[Any]":
        """The drawing found, with a node for each crossing. Straight edges at `pos` do not cross.

        A node's `kind` is "vertex", "crossing" or, only where two pieces of edges would coincide,
        "bend". A crossing has its two `edges`. A piece has its `edge` and that one's `weight`.
        """
        from bounds.formats.picture.network import planarization_graph

        return planarization_graph(*self._drawn(), self._labels)

    def _drawn(self) -> tuple[Graph, Drawing]:
        from bounds.formats.picture.writing import MAX_PICTURE_NODES

        subject = self._replay.claim.subject
        if isinstance(subject.graph, OfSize) or subject.law != UNIT:
            cause = "it is about many graphs or random weights"
        elif self._drawing is not None:
            return listed(subject.graph), self._drawing
        elif self._drawing_sought or isinstance(subject.graph, Graph):
            cause = (
                "none was found within the limits of time and size. More time may give one, but "
                f"a picture holds at most {MAX_PICTURE_NODES:,} vertices and crossings together"
            )
        else:
            cause = "for K_n or K_{a,b}, pass draw=True to crossing_number"
        raise InputError(f"this result has no drawing: {cause}")

    @cached_property
    def _svg(self) -> str | None:
        from bounds.formats.picture.writing import picture_svg

        graph, drawing = self._replay.claim.subject.graph, self._drawing
        if drawing is None or isinstance(graph, OfSize):
            return None
        if graph.n + len(drawing.crossings) > _MOST_NODES_SHOWN:
            return None
        try:
            return picture_svg(listed(graph), drawing, self._labels)
        except InputError:  # Too crowded to draw; `draw` says so.
            return None

    def _repr_svg_(self) -> str | None:
        return self._svg

    def _repr_html_(self) -> str:
        if self._svg is None:
            hint = "<p>The drawing is too large to show here: use <code>draw(path)</code>.</p>"
            return super()._repr_html_() + hint * (self._drawing is not None)
        # A notebook that is not trusted strips an inline SVG, but keeps an image.
        source = f"data:image/svg+xml;base64,{b64encode(self._svg.encode()).decode()}"
        return f'{super()._repr_html_()}<img alt="The drawing found" src="{source}">'
