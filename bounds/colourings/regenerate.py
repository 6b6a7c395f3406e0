"""Computes `theorems/colourings.json`. As a command, it is the released name for that job."""

from functools import partial

import click

from bounds.colourings.laws import shipped_subjects
from bounds.colourings.oracle import compute, seconds_for
from bounds.model.facts import Subject
from bounds.model.numbers import exact_text
from bounds.shipping import CHECK, WITHIN, Entry, renew, run
from bounds.theorems.colourings import SHIPPED_FILE


def regenerate(check: bool, within: float) -> None:
    entries = [
        Entry(f"{subject.graph} {subject.law}", seconds_for(subject), partial(_upper, subject))
        for subject in shipped_subjects()
    ]
    renew(SHIPPED_FILE, entries, check, within)


def _upper(subject: Subject) -> str:
    return exact_text(compute(subject))


@click.command()
@CHECK
@WITHIN
def main(check: bool, within: float) -> None:
    """Draw every colouring of K8, K9 and K10 under the chosen laws."""
    run(partial(regenerate, check, within))


if __name__ == "__main__":
    main()
