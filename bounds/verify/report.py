"""The lines and JSON rows of `bounds verify`."""

from bounds.model.numbers import decimal_text
from bounds.verify.planting import Mutation
from bounds.verify.runner import Outcome

_ROW = "{:<28}{:>6}{:>8}{:>13}{:>16}  {}"
_PLANTED_ROW = "{:<18} {:<33} {}"

HEADING = _ROW.format("property", "tried", "met", "non-trivial", "tightest slack", "result")
PLANTED_HEADING = _PLANTED_ROW.format("rule", "planted variant", "caught by")


def outcome_text(outcome: Outcome) -> str:
    """One line, and below it the reason for a failure."""
    slack = "-" if outcome.slack is None else decimal_text(outcome.slack, 3, up=False)
    counts = outcome.examples, outcome.met, outcome.nontrivial
    lines = [_ROW.format(outcome.name, *counts, slack, "ok" if outcome.passed else "FAILED")]
    if outcome.failure:
        lines += [outcome.statement, outcome.failure.reason, *outcome.failure.instance]
    elif not outcome.passed:
        lines.append(f"no {'non-trivial ' * bool(outcome.met)}instance met the hypothesis")
    return "\n    ".join(lines)


def outcome_row(outcome: Outcome) -> dict[str, object]:
    failure = outcome.failure
    return {
        "name": outcome.name,
        "statement": outcome.statement,
        "examples": outcome.examples,
        "met": outcome.met,
        "nontrivial": outcome.nontrivial,
        "slack": None if outcome.slack is None else float(outcome.slack),
        "passed": outcome.passed,
        "counterexample": failure and {"reason": failure.reason, "instance": failure.instance},
    }


def planted_text(mutation: Mutation, outcome: Outcome) -> str:
    verdict = outcome.name if outcome.refuted else f"NOT CAUGHT by {outcome.name}"
    return _PLANTED_ROW.format(mutation.rule, mutation.change, verdict)


def planted_row(mutation: Mutation, outcome: Outcome) -> dict[str, object]:
    return {
        "rule": mutation.rule,
        "variant": mutation.change,
        "property": outcome.name,
        "examples": outcome.examples,
        "caught": outcome.refuted,
    }
