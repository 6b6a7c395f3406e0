"""Which lemmas Coq has proved, and how far. docs/formal.md names the theorems."""

from collections.abc import Iterable

_FINITE = "finite laws only"
MACHINE_CHECKED = {
    "packing": "given simple-drawings",
    "series-parallel": "fixed weights",
    "subgraphs": "fixed weights, no shared edge",
    "integrality": "lower bounds only",
    "kuratowski": "its lower bound only",
    "concavity": _FINITE,
    "recurrence": f"{_FINITE}, given simple-drawings",
    "median-lemma": f"{_FINITE}, given the Crossing Lemma",
    "binomial-sum": f"{_FINITE}, given the Crossing Lemma",
}


def machine_checked(names: Iterable[str]) -> str:
    """Those of these lemmas that Coq has proved, each with its scope. It may be empty."""
    known = sorted(MACHINE_CHECKED.keys() & names)
    return "; ".join(f"{name} ({MACHINE_CHECKED[name]})" for name in known)
