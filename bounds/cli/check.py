"""`bounds check`."""

import json
import re
import sys
from collections.abc import Sequence
from pathlib import Path

import click

from bounds.api.checking import check_against
from bounds.api.inputs import one_graph
from bounds.api.options import seconds_from
from bounds.atomic import check_writable, write_atomically
from bounds.cli import options
from bounds.formal.coverage import MACHINE_CHECKED, machine_checked
from bounds.formats.report.derivation import lemma_text, wrapped
from bounds.formats.report.tables import bracket_record
from bounds.machine import usable_cores
from bounds.model.errors import CertificateError, InputError, UncheckedError
from bounds.model.graphs import Graph
from bounds.proof.reading import MAX_BYTES
from bounds.theorems.rule import Lemma


@click.command("check")
@click.argument("certificate", shell_complete=options.complete_file)
@click.option(
    "--graph",
    metavar="GRAPH",
    shell_complete=options.complete_file,
    help="Also require that it is about this graph.",
)
@options.input_format_option
@options.weight_option
@options.time_option("Give up, with the verdict UNCHECKED, after this long")
@click.option("--deep", is_flag=True, help="Also recompute the shipped results that it uses.")
@click.option("--explain", is_flag=True, help="Print the derivation.")
@click.option(
    "--coq",
    metavar="FILE.v",
    shell_complete=options.complete_file,
    help="Write a proof of the lower bound that coqc checks by itself.",
)
@options.digits_option
@options.format_option()
def command(
    certificate: str,
    graph: str | None,
    input_format: str | None,
    weight: str,
    seconds: float | None,
    deep: bool,
    explain: bool,
    coq: str | None,
    digits: int,
    output_format: str,
) -> None:
    """Replay a certificate, and list what it trusts.

    CERTIFICATE is a file written by `prove -o` or `solve -o`, or - for standard input. The exit
    status is 1 if it does not prove its claim (INVALID), or was not checked to its end (UNCHECKED).
    """
    if graph == certificate == "-":
        raise InputError("standard input can hold the certificate or the graph, not both")
    if coq is not None:
        _check_coq_path(coq, certificate)
    about = None if graph is None else one_graph(graph, input_format, weight)
    source = sys.stdin.buffer.read(MAX_BYTES + 1) if certificate == "-" else Path(certificate)
    try:
        with options.progress_bar("Recomputing") as progress:
            limit = seconds_from(seconds)
            verdict = check_against(source, about, deep, progress, limit, usable_cores())
    except CertificateError as error:
        status = "unchecked" if isinstance(error, UncheckedError) else "invalid"
        record = {"valid": False, "error": str(error), "trusts": [], "status": status}
        print(json.dumps(record) if output_format == "json" else f"{status.upper()}: {error}")
        raise click.exceptions.Exit(1) from None
    if coq is not None:
        write_atomically(coq, verdict.coq())
    weighted = about is not None and isinstance(about.graph, Graph) and about.graph.weighted
    set_aside = weighted and not verdict.subject.startswith("cr(")
    if output_format == "json":
        bounds = bracket_record(verdict.lower, verdict.upper, verdict.conditional, digits)
        trusts = [lemma._asdict() for lemma in verdict.trusts]
        record = {"valid": True, "subject": verdict.subject, **bounds, "trusts": trusts}
        record |= {"status": "valid"} | ({"own_weights": not set_aside} if weighted else {})
        names = [lemma.name for lemma in verdict.trusts if lemma.name in MACHINE_CHECKED]
        record["machine_checked"] = {name: MACHINE_CHECKED[name] for name in names}
        print(json.dumps(record))
        return
    print(f"VALID: {verdict.statement(digits)}")
    if about is not None:
        print(f"It is about {about.name}" + ", with random weights in place of its own" * set_aside)
    _print_trusts(verdict.trusts)
    if coq is not None:
        print(f"Wrote {coq}. Coq has not checked this lower bound until coqc accepts that file.")
    if explain:
        print(f"\n{verdict.derivation(digits)}")


def _check_coq_path(name: str, certificate: str) -> None:
    # coqc makes a module of the file, and refuses any other name.
    if not re.fullmatch(r"[^\W\d][\w']*\.v", Path(name).name):
        raise InputError("--coq needs a name such as Claim.v: a letter, then letters, digits or _")
    if Path(name).resolve() == Path(certificate).resolve():
        raise InputError("--coq would overwrite the certificate")
    check_writable(name)


def _print_trusts(lemmas: Sequence[Lemma]) -> None:
    print("Trusts:" if lemmas else "Trusts nothing.")
    for lemma in lemmas:
        print(wrapped(lemma_text(lemma), "  "))
    if checked := machine_checked(lemma.name for lemma in lemmas):
        print(wrapped(f"Proved in Coq: {checked}", ""))
    ours = [lemma.name for lemma in lemmas if lemma.kind == "proved in the docs"]
    if on_paper := [name for name in ours if name not in MACHINE_CHECKED]:
        print(wrapped(f"Proved only on paper: {', '.join(on_paper)}", ""))
