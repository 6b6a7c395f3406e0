"""The one command that writes shipped data, or compares it with a fresh computation."""

from functools import partial
from pkgutil import resolve_name

import click

from bounds.shipping import CHECK, WITHIN, run

# Each function takes `check` and `within`. Later data is computed with the help of earlier data.
DATA = {
    "classes": "bounds.small.generate:regenerate",
    "catalogue": "bounds.small.sums.regenerate:regenerate",
    "fronts": "bounds.regenerate.polynomials:regenerate_fronts",
    "colourings": "bounds.colourings.regenerate:regenerate",
    "polynomials": "bounds.regenerate.polynomials:regenerate_polynomials",
    "weightings": "bounds.weightings.regenerate:regenerate",
    "sampled": "bounds.sampling.regenerate:regenerate",
}


@click.command()
@click.argument("name", type=click.Choice(list(DATA)), required=False)
@CHECK
@WITHIN
def main(name: str | None, check: bool, within: float) -> None:
    """Compute the shipped data of this name again, or all of it."""
    for place in [DATA[name]] if name else DATA.values():
        run(partial(resolve_name(place), check, within))


if __name__ == "__main__":
    main(prog_name="python -m bounds.regenerate")
