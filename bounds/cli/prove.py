"""`bounds prove`."""

import shlex
from dataclasses import dataclass
from typing import Any

import click

from bounds.api.certified import prove
from bounds.api.inputs import Source, law_from
from bounds.cli import options
from bounds.cli.report import report, result_options
from bounds.model.errors import clipped
from bounds.model.graphs import AnyGraph, Graph, OfSize
from bounds.model.laws import Distribution, MedianAtLeast
from bounds.results import Bound
from bounds.search.derivation import Options

_WIDE = 3  # upper ÷ lower
_MOST_EDGES_SAMPLED = 50_000


@click.command("prove", epilog=options.GRAPH_HELP)
@options.graph_argument
@options.random_weight_options
@options.theorem_options
@result_options
@click.option(
    "--explain/--brief", default=None, help="Print the derivation. Default: for a lone graph."
)
@options.digits_option
@options.format_option("latex")
def command(weights: str, dependent: bool, **choices: Any) -> None:
    """Prove bounds on E cr(GRAPH) for random weights."""
    prover = _Prover(law_from(weights), dependent)
    alone = report(prover, **choices)
    if alone and prover.to_sample and choices["output_format"] == "text":
        words = [str(prover.to_sample)]
        if isinstance(prover.to_sample, Graph):
            words = [choices["graph"]]
            words += ["--input-format", choices["input_format"]] if choices["input_format"] else []
        # A law from a file of data is long when it is written out.
        law = str(prover.law)
        words += ["--weights", law if clipped(law) == law else weights, "--two-sided"]
        print(f"\nThis bracket is wide: its ends differ by more than a factor of {_WIDE}.")
        print(f"For a statistical interval, run:\n  bounds estimate {shlex.join(words)}")


@dataclass
class _Prover:
    """`prove` for one law. It notes the last graph if its bracket was wide and can be sampled."""

    law: Distribution
    dependent: bool
    to_sample: AnyGraph | None = None

    def __call__(self, source: Source, options: Options) -> Bound:
        found = prove(source, self.law, self.dependent, options)
        wide = found.upper is None or found.upper > _WIDE * found.lower
        one_law = not (self.dependent or isinstance(self.law, MedianAtLeast))
        one_graph = not isinstance(source.graph, OfSize) and source.graph.m <= _MOST_EDGES_SAMPLED
        self.to_sample = source.graph if wide and one_law and one_graph else None
        return found
