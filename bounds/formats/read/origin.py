"""Where input comes from, so that every error and warning can name the place."""

import warnings
from dataclasses import dataclass, field

from bounds.formats.read.attributes import Attributes
from bounds.model.errors import BoundsWarning, InputError


@dataclass
class Origin:
    """One input. It warns once of each kind of change, however many graphs it holds."""

    name: str
    attributes: Attributes = field(default_factory=Attributes)
    format: str | None = None
    _warned: set[str] = field(default_factory=set)

    def place(self, line: int | None) -> str:
        return self.name if line is None else f"{self.name}, line {line}"

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(f"{self.place(line)}: {cause}")

    def warn(self, kind: str, line: int | None, change: str) -> None:
        if kind not in self._warned:
            self._warned.add(kind)
            warnings.warn(f"{self.place(line)}: {change}", BoundsWarning, stacklevel=2)
