"""Replays a certificate, step by step, with the rules of `bounds.theorems`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from bounds.model.errors import CertificateError, UncheckedError, quoted
from bounds.model.facts import Bracket, Fact
from bounds.model.numbers import brief
from bounds.proof.application import Application
from bounds.proof.certificate import Proof, Step
from bounds.proof.reading import blamed_on, read_proof
from bounds.theorems.rule import Lemma, Oracle, Use


@dataclass(frozen=True)
class Replay:
    """A checked claim, the lemmas that it rests on, and what each step verified."""

    claim: Fact
    conditional: bool
    trusts: tuple[Lemma, ...]
    steps: tuple[tuple[Step, Use], ...] = field(repr=False)
    labels: tuple[str, ...] | None = field(default=None, repr=False, compare=False)


def replay(
    document: object,
    oracle: Oracle | None = None,
    before_step: Callable[[], None] = lambda: None,
    *,
    applied: Iterable[Application] = (),
) -> Replay:
    """Check a parsed certificate; raise `CertificateError`, naming the step, if it is not valid.

    A rule is not run again on arguments that are equal to those of a run in `applied`.
    """
    return replay_proof(read_proof(document), oracle, before_step, applied)


def replay_proof(
    proof: Proof,
    oracle: Oracle | None,
    before_step: Callable[[], None],
    applied: Iterable[Application] = (),
) -> Replay:
    """The same, for what `read_proof` has returned."""
    runs = {run.key: run for run in applied}
    # A step sees only those before it, so no premise can be circular.
    proven: dict[str, Fact] = {}
    checked, unchecked = [], []
    for step in proof.steps:
        before_step()
        run = runs.get((step.rule.name, step.fact.subject)) if runs else None
        try:
            with blamed_on(f"step {step.name} ({step.rule.name})"):
                checked.append((step, _replay_step(step, proven, oracle, run)))
        except UncheckedError as error:
            # Go on only to look for a plain fault, which is the more useful verdict.
            unchecked.append(error)
        proven[step.name] = step.fact

    trusts = tuple(dict.fromkeys(lemma for _, use in checked for lemma in use.lemmas))
    with blamed_on("claim"):
        _require_support(proof.claim, proven)
    if unchecked:
        raise unchecked[0]
    with blamed_on("claim"):
        if proof.conditional != any(lemma.kind == "assumed" for lemma in trusts):
            raise CertificateError("it must be marked conditional exactly if a step assumes")
    return Replay(proof.claim, proof.conditional, trusts, tuple(checked), proof.labels)


def _replay_step(
    step: Step, proven: dict[str, Fact], oracle: Oracle | None, run: Application | None
) -> Use:
    if step.name in proven:
        raise CertificateError("an earlier step has this name")
    for name in step.premises:
        if name not in proven:
            raise CertificateError(f"the premise {quoted(name)} is not an earlier step")
    premises = [proven[name] for name in step.premises]
    if run and run.settles(step):
        conclusion, use = run.outcome
    else:
        conclusion, use = step.rule.apply(step.fact.subject, premises, step.parameters, oracle)
    _require_implied(step.fact.bracket, conclusion, "the rule gives")
    return use


def _require_support(claim: Fact, proven: dict[str, Fact]) -> None:
    support = {name: fact for name, fact in proven.items() if fact.subject == claim.subject}
    if proven and not support:
        last = list(proven)[-1]
        raise CertificateError(f"no step is about it; step {last} is about {proven[last].subject}")
    lowers = [fact.lower for fact in support.values()]
    uppers = [fact.upper for fact in support.values() if fact.upper is not None]
    known = Bracket(max([Bracket().lower, *lowers]), min(uppers, default=None))
    _require_implied(claim.bracket, known, f"its steps ({', '.join(support) or 'none'}) give")


def _require_implied(stated: Bracket, known: Bracket, source: str) -> None:
    if stated.lower > known.lower:
        raise CertificateError(
            f"the lower bound {brief(stated.lower, up=True)} is too strong: "
            f"{source} {brief(known.lower)}"
        )
    if stated.upper is not None and (known.upper is None or stated.upper < known.upper):
        given = "none" if known.upper is None else brief(known.upper, up=True)
        raise CertificateError(
            f"the upper bound {brief(stated.upper)} is too strong: {source} {given}"
        )
