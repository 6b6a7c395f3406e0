"""Certified bounds on expected and weighted crossing numbers.

The names in `__all__` are the public interface; everything else may change. Each is imported when
it is first used, so that the checker never loads the search and a table never loads a compiler.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bounds.api.certified import crossing_number, expected_crossing_number
    from bounds.api.checking import check
    from bounds.api.estimates import estimate
    from bounds.api.exact import edisc, exact_expectation, least_crossings
    from bounds.api.inputs import parse_law
    from bounds.api.paper import (
        binomial_sum,
        crossing_lemma,
        eu5,
        median_lemma,
        recurrence,
        symmetric_lemma,
        upper_bound,
    )
    from bounds.api.tables import table
    from bounds.formats.report.plot import plot
    from bounds.model.errors import (
        BoundsError,
        BoundsWarning,
        CertificateError,
        HypothesisError,
        InputError,
        UncheckedError,
    )
    from bounds.model.laws import Distribution
    from bounds.results import Bound, Verdict
    from bounds.rows import Row
    from bounds.sampling.result import Estimate
    from bounds.verify.falsify import falsify

__version__ = "0.3.0"

__all__ = [
    "Bound", "BoundsError", "BoundsWarning", "CertificateError", "Distribution", "Estimate",
    "HypothesisError", "InputError", "Row", "UncheckedError", "Verdict", "binomial_sum", "check",
    "crossing_lemma",
    "crossing_number", "edisc", "estimate", "eu5", "exact_expectation", "expected_crossing_number",
    "falsify", "least_crossings", "median_lemma", "parse_law", "plot", "recurrence",
    "symmetric_lemma", "table", "upper_bound",
]  # fmt: skip

_HOMES = {
    "api.certified": "crossing_number expected_crossing_number",
    "api.checking": "check",
    "api.estimates": "estimate",
    "api.exact": "edisc exact_expectation least_crossings",
    "api.paper": "binomial_sum crossing_lemma eu5 median_lemma recurrence "
    "symmetric_lemma upper_bound",
    "api.tables": "table",
    "formats.report.plot": "plot",
    "model.errors": "BoundsError BoundsWarning CertificateError HypothesisError InputError "
    "UncheckedError",
    "api.inputs": "parse_law",
    "model.laws": "Distribution",
    "results": "Bound Verdict",
    "rows": "Row",
    "sampling.result": "Estimate",
    "verify.falsify": "falsify",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOME_OF:
            raise AttributeError(f"module 'bounds' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"bounds.{_HOME_OF[name]}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
