"""Checked proofs as text, for people and for files."""

import json
import textwrap
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from bounds.formats.report.packing import packing_paragraphs
from bounds.formats.report.values import leading_digits
from bounds.model.facts import Fact
from bounds.model.numbers import decimal_text, exact_text
from bounds.proof.certificate import Step
from bounds.proof.checker import Replay
from bounds.theorems.rule import Lemma, Use

WIDTH = 80
_LONGEST_FRACTION = 40
_MOST_PREMISES_TOLD = 12


def lemma_text(lemma: Lemma) -> str:
    return f"{lemma.name} [{lemma.kind}]: {lemma.source}"


def wrapped(text: str, indent: str, hanging: str | None = None) -> str:
    return textwrap.fill(
        text,
        WIDTH,
        initial_indent=indent,
        subsequent_indent=indent + "  " if hanging is None else hanging,
        break_on_hyphens=False,
        break_long_words=False,
    )


def bound_text(value: Fraction, digits: int, up: bool) -> str:
    if value.denominator == 1 and value < 10 ** max(digits, 15):
        return exact_text(value)
    return decimal_text(value, digits, up=up)


def value_texts(value: Fraction, digits: int) -> list[str]:
    """An exact value: its leading digits, after the fraction if they stop short of it."""
    exact, leading = exact_text(value), f"{leading_digits(value, digits)}"
    if len(exact) > _LONGEST_FRACTION:
        return [leading]
    if value.denominator == 1:
        return [exact]
    return [exact, leading] if "..." in leading else [leading]


def _inequality(fact: Fact, digits: int) -> str:
    subject, lower = fact.subject, bound_text(fact.lower, digits, False)
    if fact.upper is None:
        return f"{subject} ≥ {lower}"
    if fact.lower == fact.upper:
        return " = ".join([str(subject), *value_texts(fact.lower, digits)])
    return f"{lower} ≤ {subject} ≤ {bound_text(fact.upper, digits, True)}"


def status_text(replay: Replay) -> str:
    kind = "conditional on a conjecture" if replay.conditional else "certified"
    return "exact, " * (replay.claim.lower == replay.claim.upper) + kind


def bracket_text(replay: Replay, digits: int) -> str:
    return f"{_inequality(replay.claim, digits)}  ({status_text(replay)})"


def told_steps(replay: Replay) -> Iterator[tuple[Step, Use, str]]:
    """Each step worth telling, with words for its premises.

    Long lists of like premises are told by their first few; the certificate has them all.
    """
    steps = {step.name: step for step, _ in replay.steps}
    cited = {name for step in steps.values() for name in step.premises}
    told = {name for name, step in steps.items() if name not in cited}
    for step in reversed(steps.values()):
        if step.name in told:
            told.update(_told_premises(step))
    for step, use in replay.steps:
        if step.name in told:
            named = _told_premises(step)
            more = len(set(step.premises)) - len(named)
            origin = f" from {', '.join(named)}" if named else ""
            yield step, use, origin + f" and {more} more steps in the certificate" * bool(more)


def _told_premises(step: Step) -> tuple[str, ...]:
    names = tuple(dict.fromkeys(step.premises))
    return names if len(names) <= _MOST_PREMISES_TOLD else names[:2]


def derivation_text(replay: Replay, digits: int) -> str:
    return "\n\n".join(_step_text(*told, digits) for told in told_steps(replay))


def _step_text(step: Step, use: Use, origin: str, digits: int) -> str:
    headline = _inequality(step.fact, digits).removeprefix("0 ≤ ")
    indent = " " * 5
    lines = [wrapped(headline, f"{step.name + '.':<4} ", indent + "  ")]
    reasons = " ".join(map(str, use.reasons))
    lines.append(wrapped(f"By {step.rule.name}{origin}. {reasons}", indent, indent))
    lines += [wrapped(paragraph, indent) for paragraph in packing_paragraphs(step)]
    lines += [wrapped(f"Holds: {hypothesis}", indent) for hypothesis in use.hypotheses]
    lines += [wrapped(f"Uses: {lemma_text(lemma)}", indent) for lemma in use.lemmas]
    return "\n".join(lines)


def certificate_text(certificate: dict[str, Any]) -> str:
    """JSON with the claim and each step on a line of their own."""
    steps = ",\n".join(f"  {json.dumps(step)}" for step in certificate["steps"])
    head = f'"format": {certificate["format"]},\n "claim": {json.dumps(certificate["claim"])}'
    return f'{{{head},\n "steps": [\n{steps}\n ]}}\n'
