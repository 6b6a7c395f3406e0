"""Lets the command line hear that a kernel must be compiled, before numba is even imported."""

from collections.abc import Callable

#: Each is told the module of a kernel that is not in the cache, which is then looked at again.
watchers: list[Callable[[str], None]] = []
