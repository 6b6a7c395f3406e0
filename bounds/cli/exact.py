"""`bounds exact`."""

import json
from fractions import Fraction

import click

from bounds.api.exact import exact_value, least_crossings
from bounds.api.inputs import law_from, one_graph, without_weights
from bounds.api.letters import SymbolicLaw, symbolic_law
from bounds.cli import options
from bounds.formats.report.latex import exact_latex, quantity_latex
from bounds.formats.report.values import expression_text, leading_digits
from bounds.machine import usable_cores
from bounds.model.graphs import OfSize
from bounds.small import MAX_MOMENT


@click.command("exact", epilog=options.GRAPH_HELP)
@options.graph_argument
@options.weights_option
@click.option("--moment", type=click.IntRange(1, MAX_MOMENT), default=1, help="E cr^K for this K.")
@click.option(
    "--piecewise", is_flag=True, help="For letters: a formula that is right for all their values."
)
@options.digits_option
@options.format_option("latex")
def command(
    graph: str,
    input_format: str | None,
    weights: str,
    moment: int,
    piecewise: bool,
    digits: int,
    output_format: str,
) -> None:
    """The exact value of E cr(GRAPH).

    K5 and K3,3 take uniform weights; any small graph takes finite laws, up to 2,000,000 orbits of
    weightings and about 4 CPU hours. The laws two-point:t,u, bernoulli:p, constant:c and
    uniform:0,b may hold letters and square roots. For n=N,m=K without --weights, the result is the
    paper's λ(K,N), the least crossing number of a graph of that size.
    """
    source = without_weights(one_graph(graph, input_format))
    origin = click.get_current_context().get_parameter_source("weights")
    size, condition = source.graph, None
    if isinstance(size, OfSize) and origin == click.core.ParameterSource.DEFAULT and moment == 1:
        value = Fraction(least_crossings(size.m, size.n))
        name, quantity = f"λ({size.m},{size.n})", rf"\lambda({size.m},{size.n})"
    else:
        law = symbolic_law(weights) or law_from(weights)
        with options.progress_bar("Summing") as progress:
            value = exact_value(source.graph, law, moment, piecewise, progress, usable_cores())
        quantity = quantity_latex(source.name, weights, moment)
        name = f"cr({source.name}; {weights})"
        name = f"E[{name}^{moment}]" if moment > 1 else f"E {name}"
        if isinstance(law, SymbolicLaw):
            condition = law.condition(piecewise, expression_text)
    if output_format == "latex":
        print(exact_latex(quantity, value, digits, condition))
        return
    text, decimal = expression_text(value), leading_digits(value, digits)
    if output_format == "json":
        record = {"kind": "exact", "value": text, "decimal": decimal, "valid_for": condition}
        print(json.dumps(record))
        return
    shown = text if decimal in (None, text) else f"{text} = {decimal}"
    print(f"{name} = {shown}  (exact{f', for {condition}' if condition else ''})")
