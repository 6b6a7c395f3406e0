"""A cursor over the tokens of a text, for the parsers that descend through brackets."""

from collections.abc import Iterator

from bounds.formats.read.origin import Origin
from bounds.model.errors import InputError

Token = tuple[str, str, int]  # Its kind, text and line. The last is of the kind "end".


class Cursor:
    def __init__(self, tokens: Iterator[Token], origin: Origin) -> None:
        self.origin = origin
        self._tokens = tokens
        self.kind, self.text, self.line = next(tokens)

    def take(self, kind: str) -> bool:
        if found := self.kind == kind:
            self.kind, self.text, self.line = next(self._tokens)
        return found

    def unexpected(self, expected: str) -> InputError:
        if self.kind == "end":
            return self.origin.error(self.line, "a bracket is never closed; is the file cut short?")
        return self.origin.expected(self.line, expected, self.text)
