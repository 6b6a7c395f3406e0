"""Writes the lower bound of a certificate as one file that Coq checks by itself.

Only the last part is trusted: the user's graph, the premises and the theorem.
"""

import re
import textwrap
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from bounds.formal import encoding, sources
from bounds.model.errors import InputError
from bounds.model.facts import Fact, Subject
from bounds.model.graphs import AnyGraph, Bipartite, Complete, Graph, OfSize, listed
from bounds.model.laws import UNIT
from bounds.model.numbers import exact_text
from bounds.proof.certificate import Step
from bounds.theorems.packing_shapes import shape_of

MAX_EDGES = 10_000
# With fixed weights, the last two are about K5 or K3,3, which is a packing by itself.
_PACKINGS = ("packing", "kuratowski", "finite-law")
COVERED = (*_PACKINGS, "integrality", "series-parallel", "subgraphs", "known-value")
# Leaving out these lemmas keeps `solve` to the covered rules.
AVOIDED = (
    *("catalogue", "girth", "line", "crossing-lemma", "known-quadratic", "hill-zarankiewicz"),
    *("layers", "threshold", "truncated-mean", "recurrence", "sampling"),
)
# What avoids one rule, unless that is to leave out the lemma of its name.
_AVOIDED_BY = {
    "linear-bound": "--without line",
    "layers": "--without layers --without threshold",
    "conjecture": "with no --assume",
    "packing-parts": "with no --exact, --checkpoint or --scheduler",
}

_PREFACE = """(** A lower bound on a crossing number, from `bounds check --coq`. Run coqc on it.
    To trust it, read the specification just below, and my_graph and the theorem at the end. *)"""
_WIDTH = 96
# Coq's parser recurses along a literal, so long ones are cut up.
_LONGEST_TEXT = 2_000
_LONGEST_LIST = 200


def coq_text(claim: Fact, steps: Sequence[Step], labels: Sequence[str] | None = None) -> str:
    """Raises `InputError`, naming the step, if the bound rests on a rule that is not covered."""
    if claim.subject.law != UNIT or isinstance(claim.subject.graph, OfSize):
        raise InputError(
            f"Coq checks bounds on one graph with fixed weights, as from solve; not {claim.subject}"
        )
    writer = _Writer(claim.subject, steps, labels)
    own = (step for step in steps if step.fact.subject == claim.subject)
    best = max(own, key=lambda s: (s.fact.lower, s.rule.name in COVERED)) if claim.lower else None
    reason = writer.lemma(claim.subject, best)
    premises = writer.premises.items()
    statement = f"{_number(claim.lower)} <= cost my_graph my_weights D"
    parts = [
        _PREFACE,
        sources.joined("Decoding", "Integrality", "Claims"),
        "(** * The certificate *)",
        *writer.data,
        *reversed(writer.definitions),
        "Section Steps.",
        *(f"Hypothesis {name} : {premise}." for name, premise in premises),
        *writer.lemmas,
        "End Steps.\n",
        "(** * The claim: a lower bound on the crossing number of [my_graph]. *)",
        "Theorem claim" + "".join(f"\n  ({name} : {premise})" for name, premise in premises) + " :",
        "  simple_graph my_graph /\\ nonnegative my_graph my_weights /\\",
        f"  forall D, draws my_graph D -> {statement}.",
        f"Proof. eapply conclude; [apply {reason}; assumption | by_computation]. Qed.\n",
        "Check claim.",
        "Print Assumptions claim.\n",
    ]
    return "\n".join(parts)


class _Writer:
    """Gathers a lemma for each step that the claim needs, and what those lemmas speak of."""

    def __init__(self, own: Subject, steps: Sequence[Step], labels: Sequence[str] | None) -> None:
        self._own = own.graph
        self._steps = {step.name: step for step in steps}
        self._graphs: dict[AnyGraph, str] = {}
        self._proved: dict[tuple[AnyGraph, str | None], str] = {}
        self.premises: dict[str, str] = {}
        self.data: list[str] = []
        self.definitions: list[str] = []
        self.lemmas: list[str] = []
        self._named(own.graph)
        if labels:
            names = " ".join(f"{v}={_inert(label)}" for v, label in enumerate(labels))
            self.definitions.append(f"(** The names of the vertices:\n{_filled(names)} *)")

    def lemma(self, subject: Subject, step: Step | None) -> str:
        """The name of a lemma that gives the step's lower bound, or 0 if there is no step."""
        key = (subject.graph, step.name if step else None)
        if key not in self._proved:
            bound = step.fact.lower if step else Fraction(0)
            proof = self._proof(step) if step and bound else "apply at_least_zero"
            name = self._proved[key] = f"step_{len(self._proved) + 1}"
            statement = f"cr_at_least {self._named(subject.graph)} {_number(bound)}"
            self.lemmas.append(f"Lemma {name} : {statement}.\nProof.\n  {proof}.")
            self.lemmas.append("  by_computation.\nQed.")
        return self._proved[key]

    def _proof(self, step: Step) -> str:
        """Tactics that leave one computation to do."""
        rule = step.rule.name
        graph = step.fact.subject.graph
        if rule not in COVERED or isinstance(graph, OfSize) or step.fact.subject.law != UNIT:
            raise _not_covered(step, self._own)
        if rule == "known-value" and not isinstance(graph, Graph):
            value, _ = step.rule.apply(step.fact.subject)
            return f"eapply weaken; [exact {self._cite(graph, value.lower)} |]"
        self._named(graph)
        graph = listed(graph)
        if rule in _PACKINGS:
            return self._packing(graph, step)
        premises = [self._steps[name] for name in step.premises]
        lemmas = [self.lemma(premise.fact.subject, premise) for premise in premises]
        if rule == "integrality":
            return f"apply (integrality_sound _ _ {_number(_given(step)['unit'])} _ _ {lemmas[0]})"
        if rule == "series-parallel":
            texts = [encoding.core_text(graph, _given(step)["order"])]
        else:
            texts = _subgraph_texts(step, premises)
        parts = (
            f"part_in {self._named(fact.subject.graph)} {_number(fact.lower)} {self._read(text)}"
            for fact, text in zip((premise.fact for premise in premises), texts, strict=True)
        )
        known = "".join(f"\n    (apply Forall_cons; [exact {lemma} |]);" for lemma in lemmas)
        return f"apply (reduction_sound _ _ [{'; '.join(parts)}]); [{known} apply Forall_nil |]"

    def _packing(self, graph: Graph, step: Step) -> str:
        packing = _given(step) or encoding.kuratowski_packing(graph, step.fact.lower)
        shapes = map(shape_of, sorted(set(encoding.shapes_in(packing))))
        cited = [shape for shape in shapes if shape.lemmas]
        tree = self._read("".join(encoding.tree_text(graph, packing, cited)))
        arguments = f"_ _ {graph.n}%N {_number(packing['unit'])} (tree_in {tree}) _"
        if not cited and len(packing["cases"]) == 1:
            return f"apply (packing_of_any_drawing {arguments})"
        self.premises["simple_drawings"] = "simple_drawings_suffice"
        granted = "(Forall_nil _)"
        for shape in reversed(cited):
            citation = f"({_family(shape.graph)}, {shape.crossings}%Z)"
            granted = f"(cite {citation} {self._cite(shape.graph, shape.crossings)} {granted})"
        return f"apply (packing_of_simple_drawings _ {arguments} simple_drawings {granted})"

    def _cite(self, graph: Complete | Bipartite, value: Fraction | int) -> str:
        name = "known_value_" + str(graph).replace(",", "_")
        self.premises[name] = f"cr_at_least ({_family(graph)}) unweighted {value}"
        return name

    def _read(self, text: str) -> str:
        name = f"data_{len(self.data) + 1}"
        lines = [f'"{text[i : i + _LONGEST_TEXT]}"' for i in range(0, len(text), _LONGEST_TEXT)]
        self.data.append(f"Definition {name} : list text :=\n{_list(lines)}%text.")
        return f"(read {name})"

    def _named(self, graph: AnyGraph) -> str:
        """The names of its edges and of its weights."""
        if graph.m > MAX_EDGES or isinstance(graph, OfSize):
            raise InputError(f"a graph for Coq needs its edges listed, and at most {MAX_EDGES:,}")
        if graph not in self._graphs:
            name = f"part{len(self._graphs)}" if self._graphs else "my"
            self._graphs[graph] = f"{name}_graph {name}_weights"
            self.definitions.append(_definition(name, graph))
        return self._graphs[graph]


def _given(step: Step) -> Mapping[str, Any]:
    """The reader has checked the types of the parameters."""
    return step.parameters


def _subgraph_texts(step: Step, premises: Sequence[Step]) -> list[str]:
    texts = []
    edges = []
    for premise, names in zip(premises, _given(step)["maps"], strict=True):
        graph = premise.fact.subject.graph
        assert not isinstance(graph, OfSize)  # its lemma has been written
        part = listed(graph)
        texts.append(encoding.subgraph_text(part, names))
        edges += [frozenset((names[u], names[v])) for u, v in part.edges]
    if len(set(edges)) < len(edges):
        raise InputError(
            f"step {step.name}: Coq covers the rule subgraphs only if no edge is shared"
        )
    return texts


def _not_covered(step: Step, graph: AnyGraph) -> InputError:
    rule = step.rule.name
    every = " ".join(f"--without {name}" for name in AVOIDED)
    option = _AVOIDED_BY.get(rule, f"--without {rule}" if rule in AVOIDED else every)
    advice = f"solve {option} avoids it"
    if not isinstance(graph, Graph):
        advice += f". Give {graph} as a file of edges, so that solve looks for a packing"
    if option.startswith("--") and option != every:
        advice += f". To avoid all such: {every}"
    return InputError(f"step {step.name}: Coq does not cover the rule {rule}; {advice}")


def _definition(name: str, graph: Complete | Bipartite | Graph) -> str:
    table = ""
    weights = "unweighted"
    if not isinstance(graph, Graph):
        edges = f" {_family(graph)}"
    elif graph.weighted:
        rows = [f"({u},{v},{_number(w)}%Q)" for (u, v), w in graph.weight_of.items()]
        table = f"Definition {name}_table : list (edge * Q) :=\n{_list(rows)}%N.\n"
        edges = f" edges_of {name}_table"
        weights = f"weights_of {name}_table"
    else:
        edges = f"\n{_list([f'({u},{v})' for u, v in graph.edges])}%N"
    return (
        f"{table}Definition {name}_graph : graph :={edges}.\n"
        f"Definition {name}_weights : weighting := {weights}.\n"
    )


def _family(graph: Complete | Bipartite) -> str:
    if isinstance(graph, Complete):
        return f"complete {graph.n}"
    return f"complete_bipartite {graph.a} {graph.b}"


def _number(value: Fraction) -> str:
    above, below = map(exact_text, value.as_integer_ratio())
    return above if value.denominator == 1 else f"({above}#{below})"


def _list(items: Sequence[str]) -> str:
    runs = (items[i : i + _LONGEST_LIST] for i in range(0, len(items) or 1, _LONGEST_LIST))
    return _filled("(" + " ++ ".join(f"[{'; '.join(run)}]" for run in runs) + ")")


def _filled(text: str) -> str:
    lines = textwrap.wrap(text, _WIDTH, break_long_words=False, break_on_hyphens=False)
    return "\n".join(f"  {line}" for line in lines)


def _inert(label: str) -> str:
    """With nothing in it that could end a comment, or open a string or another comment."""
    return re.sub(r"[^A-Za-z0-9_.,:+/-]", lambda found: f"\\u{{{ord(found[0]):x}}}", label)
