"""What `solve` and `prove` say after their results: what those rest on, and how the run ended."""

import math
import time
from collections.abc import Iterable, Iterator
from typing import Any

import click

from bounds.cli import INTERRUPTED
from bounds.cli.job import Outcome
from bounds.formal.coverage import machine_checked
from bounds.formats.report.derivation import wrapped
from bounds.rows import is_unrefereed
from bounds.theorems.rule import Lemma

# The exit status when a graph was skipped for lack of time, or filtered out while undecided.
INCOMPLETE = 3
# Once the time is up, graphs get quick bounds for this long, so a short input is still finished.
_OVERTIME_SECONDS = 0.4


def footnote(lemmas: Iterable[Lemma], subject: str = "Rests") -> str:
    """Names the lemmas that a reader should know of before citing a result. It may be empty."""
    doubtful = set()
    for lemma in lemmas:
        if lemma.kind == "assumed":
            doubtful.add(f"{lemma.name} (a conjecture)")
        elif is_unrefereed(lemma):
            doubtful.add(lemma.name + " (a preprint)" * (lemma.kind == "cited"))
    names = ", ".join(sorted(doubtful))
    lines = [f"{subject} on an unrefereed proof: {names}"] if names else []
    if checked := machine_checked(doubtful):
        lines.append(f"Of those, proved in Coq: {checked}")
    return "\n".join(wrapped(line, "") for line in lines)


class Tally:
    """It is gathered as the outcomes pass, in memory that does not grow."""

    def __init__(self, alone: bool) -> None:
        self._alone = alone
        self._count = 0
        self._marked = 0
        self._undecided = 0
        self._last = ""
        self._lemmas: set[Lemma] = set()
        #: Why graphs were skipped: "time" or "interrupt".
        self.stopped: str | None = None

    def noting(self, outcomes: Iterator[Outcome]) -> Iterator[Any]:
        """What there is to show, until a batch is interrupted or out of time."""
        end = math.inf
        try:
            for outcome in outcomes:
                if time.monotonic() > end:
                    self.stopped = "time"
                    return
                self._note(outcome)
                if outcome.shown is not None:
                    yield outcome.shown
                if outcome.interrupted and not self._alone:
                    raise KeyboardInterrupt
                if outcome.late:
                    end = min(end, time.monotonic() + _OVERTIME_SECONDS)
        except KeyboardInterrupt:
            self.interrupt()

    def interrupt(self) -> None:
        if self._alone:  # Nothing was skipped, so there is nothing to add.
            raise KeyboardInterrupt
        self.stopped = "interrupt"

    def _note(self, outcome: Outcome) -> None:
        self._count += 1
        self._last = outcome.name
        self._marked += any(is_unrefereed(x) or x.kind == "assumed" for x in outcome.trusts)
        self._lemmas.update(outcome.trusts)
        if outcome.doubt:
            self._undecided += 1
            click.echo(f"Warning: {outcome.doubt}", err=True)

    def footnote(self) -> str:
        if self._alone:
            return footnote(self._lemmas)
        verb = "rests" if self._marked == 1 else "rest"
        return footnote(self._lemmas, f"{self._marked:,} of the {self._count:,} results {verb}")

    def conclude(self) -> int:
        """Say what is missing from the output, and return the exit status."""
        if self._undecided:
            advice = "--exact or a higher --effort may decide them"
            left_out = f"{self._undecided:,} undecided graph(s) were left out"
            click.echo(f"Warning: {left_out}; {advice}", err=True)
        if self.stopped:
            cause = "the time is up" if self.stopped == "time" else "interrupted"
            skipped = f"any after {self._last} were skipped" if self._count else "all were skipped"
            click.echo(f"Stopped: {cause} after {self._count:,} graph(s); {skipped}", err=True)
        if self.stopped == "interrupt":
            return INTERRUPTED
        return INCOMPLETE if self.stopped or self._undecided else 0
