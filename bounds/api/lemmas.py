"""The names that `without` takes. A misspelt one must not pass as a lemma left out."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from bounds.model.errors import InputError, quoted
from bounds.theorems.crossing_lemma import VERSIONS
from bounds.theorems.linear_bounds import LINES

Names = str | Iterable[str] | None

_FIRST_WORDS = """
    all-kept bernstein binomial-sum blocks catalogue colourings concavity crossing-lemma detours
    embedding expected-detours expected-packing extra-vertex girth hill hill-zarankiewicz hoeffding
    integrality known-quadratic known-value kuratowski layers line mean-weight median-lemma
    missing-edges one-crossing-k5 orbit-sum packing packing-parts
    planar plane-embedding random-copy recurrence sampling
    second-moment series-parallel simple-drawings standard-drawing subgraphs symmetric-lemma
    threshold truncated-mean zarankiewicz bipartite-detours
"""
LEMMA_NAMES = (
    *_FIRST_WORDS.split(),
    *(f"line {line}" for line in LINES),
    *(f"crossing-lemma {line}" for line in VERSIONS),
)
_WITH_A_GRAPH = r"known-value K\d+(,\d+)?|known-quadratic K\d+,n"


def lemma_names(without: Names) -> tuple[str, ...]:
    if without is None:
        return ()
    many = isinstance(without, Iterable) and not isinstance(without, str)
    return tuple(dict.fromkeys(map(_known, without if many else [without])))


def _known(name: object) -> str:
    if not isinstance(name, str):
        raise InputError(f"without takes the names of lemmas, not {quoted(name)}")
    if name not in LEMMA_NAMES and not re.fullmatch(_WITH_A_GRAPH, name):
        near = get_close_matches(name[:100], LEMMA_NAMES, 1)
        hint = f"did you mean {near[0]!r}?" if near else "`check` lists a certificate's lemmas"
        raise InputError(f"no lemma is called {quoted(name)}; {hint}")
    return name
