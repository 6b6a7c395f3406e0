"""Chooses the weight among the named values on edges, and owns up to those it leaves unused."""

import re
from collections.abc import Iterable, Mapping
from numbers import Number

from bounds.model.errors import quoted

WEIGHT = "weight"
HOW_TO_CHOOSE = "to use one as the weights, rename it 'weight' or give --weight NAME (weight=)"

_WEIGHT_NAME = re.compile(r"(?:edge[ _]?)?weights?", re.IGNORECASE)
_OPENS_WITH_NUMBER = re.compile(r"\s*[+−-]?\.?\d")
_NEVER_WEIGHTS = {"id", "key", "source", "target"}
_MOST_NAMED = 10


class Attributes:
    """The named values on the edges of one input. `wanted` is the weight's name; None is none."""

    def __init__(self, wanted: str | None = WEIGHT, *, exact: bool = False) -> None:
        self.wanted = wanted
        self.found = False
        self.source: str | None = None  # Where the weights are, in words.
        self.guessed = False
        self._exact = exact
        self._numeric: dict[str, bool] = {}

    @property
    def chosen(self) -> bool:
        """Whether the user asked for a name of their own."""
        return self.wanted not in (None, WEIGHT)

    def is_weight(self, name: str) -> bool:
        if self.wanted is None or self._exact:
            return name == self.wanted
        if self.chosen:
            return name.strip().casefold() == self.wanted.strip().casefold()
        return _WEIGHT_NAME.fullmatch(name.strip()) is not None

    def weight_key(self, values: Mapping[str, object]) -> str | None:
        """Which of one edge's values is its weight."""
        if not values or self.wanted is None:
            return None
        key = self.wanted if self.wanted in values else next(filter(self.is_weight, values), None)
        if key is not None:
            self.found = True
            self.source = self.source or f"the edges' {quoted(key)}"
        elif not self.found:
            for name, value in values.items():
                self._numeric[str(name)] = self._numeric.get(str(name)) or _is_numeric(value)
        return key

    def weight(self, values: Mapping[str, str]) -> str | None:
        key = self.weight_key(values)
        return None if key is None else values[key]

    def absence(self) -> str | None:
        """What to say if the name that the user asked for is on no edge."""
        if self.found or not self.chosen:
            return None
        names = [name for name in self._numeric if name not in ("source", "target")]
        others = f"the edges have {listing(names)}" if names else "the edges have no named values"
        return f"no edge has a value named {quoted(self.wanted)}; {others}"

    def unused(self) -> str | None:
        """What to say if the edges have numbers but no weights."""
        numeric = (name for name, is_numeric in self._numeric.items() if is_numeric)
        names = [name for name in numeric if name.lower() not in _NEVER_WEIGHTS]
        if self.found or not names:
            return None
        return f"ignored the numbers in the edges' {listing(names)}; {HOW_TO_CHOOSE}"


def listing(names: Iterable[str]) -> str:
    shown = list(names)
    return ", ".join(map(quoted, shown[:_MOST_NAMED])) + ", ..." * (len(shown) > _MOST_NAMED)


def _is_numeric(value: object) -> bool:
    if isinstance(value, str):
        return _OPENS_WITH_NUMBER.match(value) is not None
    return isinstance(value, Number) and not isinstance(value, bool)
