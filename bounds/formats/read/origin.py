"""Where input comes from, so that every error and warning can name the place."""

import warnings
from copy import deepcopy
from dataclasses import dataclass, field

from bounds.formats.read.attributes import Attributes
from bounds.model.errors import BoundsWarning, InputError, quoted


@dataclass
class Origin:
    """One input. It warns once of each kind of change, however many graphs it holds."""

    name: str
    attributes: Attributes = field(default_factory=Attributes)
    format: str | None = None
    on_trial: bool = False  # Its warnings wait until it is adopted.
    _warned: dict[str, tuple[int | None, str]] = field(default_factory=dict)

    def place(self, line: int | None) -> str:
        return self.name if line is None else f"{self.name}, line {line}"

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(f"{self.place(line)}: {cause}")

    def expected(self, line: int | None, what: str, found: str) -> InputError:
        return self.error(line, f"expected {what}, not {quoted(found)}")

    def cut_short(self, line: int, declared: int, listed: int) -> InputError:
        cause = f"{declared:,} edges are declared but {listed:,} are listed"
        return self.error(line, f"{cause}; is the file cut short?")

    def warn(self, kind: str, line: int | None, change: str) -> None:
        if kind not in self._warned:
            self._warned[kind] = line, change
            if not self.on_trial:
                warnings.warn(f"{self.place(line)}: {change}", BoundsWarning, stacklevel=2)

    def trial(self) -> "Origin":
        """A stand-in for a reading that may be dropped."""
        return Origin(self.name, deepcopy(self.attributes), on_trial=True)

    def adopt(self, trial: "Origin") -> None:
        self.attributes = deepcopy(trial.attributes)
        for kind, (line, change) in trial._warned.items():
            self.warn(kind, line, change)
