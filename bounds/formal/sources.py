"""The Coq sources, in an order in which they compile."""

import re
from graphlib import TopologicalSorter
from pathlib import Path

FOLDER = Path(__file__).parent

_OWN_IMPORT = re.compile(r"^From Bounds Require Import ([\w\s]+)\.\n", re.MULTILINE)
_LIBRARY_IMPORT = re.compile(r"^From Coq Require Import (.+)\.\n", re.MULTILINE)
# Otherwise the tactics for arithmetic leave files of their own in the user's folder.
_NO_CACHES = "Unset Lia Cache. Unset Nia Cache. Unset Nra Cache."


def in_order(*names: str) -> list[Path]:
    """These files and all that they import, or else every file; each after its imports."""
    paths = {path.stem: path for path in sorted(FOLDER.rglob("*.v"))}
    imports: dict[str, list[str]] = {}
    waiting = list(names or paths)
    for name in waiting:
        if name not in imports:
            imports[name] = " ".join(_OWN_IMPORT.findall(paths[name].read_text("utf-8"))).split()
            waiting += imports[name]
    return [paths[name] for name in TopologicalSorter(imports).static_order()]


def joined(*names: str) -> str:
    """The same as one text, which needs only Coq's standard library."""
    text = "\n".join(_OWN_IMPORT.sub("", path.read_text("utf-8")) for path in in_order(*names))
    modules = dict.fromkeys(" ".join(_LIBRARY_IMPORT.findall(text)).split())
    imports = f"From Coq Require Import {' '.join(modules)}."
    return "\n".join([imports, _NO_CACHES, "", _LIBRARY_IMPORT.sub("", text)])
