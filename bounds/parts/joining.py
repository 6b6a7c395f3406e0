"""Joins the parts of a small proof into the parameters of one `packing`."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import islice
from math import gcd, lcm
from typing import Any, NamedTuple

from bounds.parts.files import Level
from bounds.theorems.packing_cases import Case
from bounds.theorems.packing_parts import Place
from bounds.theorems.packing_shapes import KURATOWSKI

Tree = Mapping[str, Any]


class _Branch(NamedTuple):
    case: Case
    #: For each smaller count of crossings, the number in the whole of a case above with so many.
    stages: tuple[int, ...]


def joined(level: Level, trees: Mapping[Place, Tree]) -> dict[str, Any]:
    """Each leaf that another part starts from gives way to that part's tree."""
    units = [tree["unit"] for tree in trees.values()]
    unit = Fraction(gcd(*(u.numerator for u in units)), lcm(*(u.denominator for u in units)))
    whole = _Whole(trees, unit)
    waiting = [whole.copy(_Branch(Case.every_drawing(level.graph), ()))]
    while waiting:
        onward = next(waiting[-1], None)
        if onward is None:
            waiting.pop()
        else:
            waiting.append(whole.copy(onward))
    lists = {name: tuple(rows) for name, rows in whole.lists.items()}
    empty = dict.fromkeys(("paths", "subdivisions", "shapes", "multipliers"), ())
    return empty | lists | {"symmetries": tuple(whole.symmetries), "unit": unit}


class _Whole:
    def __init__(self, trees: Mapping[Place, Tree], unit: Fraction) -> None:
        self._trees = trees
        self._unit = unit
        self.lists: dict[str, list[Any]] = defaultdict(list)
        self.symmetries: dict[tuple[int, ...], int] = {}

    def copy(self, start: _Branch) -> Iterator[_Branch]:
        """Copy one part's cases in order. It yields each leaf whose part must come next."""
        tree = self._trees[Place.of(start.case)]
        groups = tree.get("groups") or [()] * len(tree["packings"])
        leaves = zip(tree["packings"], groups, strict=True)
        multipliers = iter(tree["multipliers"])
        copies = _Copies(tree, self.lists)
        copies.homes |= enumerate(start.stages, len(tree["cases"]))
        branches = [start]
        for number, split in enumerate(tree["cases"]):
            branch = branches.pop()
            copies.homes[number] = own = len(self.lists["cases"])
            if split:
                e, f, *used = split
                self.lists["cases"].append((e, f, *self._numbers(tree, used)))
                apart, *crossed = branch.case.split(e, f, [tree["symmetries"][s] for s in used])
                branches += (_Branch(case, (*branch.stages, own)) for case in reversed(crossed))
                branches.append(_Branch(apart, branch.stages))
                continue
            packing, group = next(leaves)
            amounts = [y * tree["unit"] / self._unit for y in islice(multipliers, len(packing))]
            if number and Place.of(branch.case) in self._trees:
                yield branch
                continue
            self.lists["cases"].append(())
            self.lists["packings"].append(tuple(map(copies.subdivision, packing)))
            self.lists["groups"].append(self._numbers(tree, group))
            self.lists["multipliers"] += amounts

    def _numbers(self, tree: Tree, used: list[int]) -> tuple[int, ...]:
        symmetries = (tree["symmetries"][s] for s in used)
        return tuple(self.symmetries.setdefault(s, len(self.symmetries)) for s in symmetries)


class _Copies:
    """The numbers that one part's cases, subdivisions and paths have in the whole."""

    def __init__(self, tree: Tree, lists: dict[str, list[Any]]) -> None:
        self._tree = tree
        self._lists = lists
        self.homes: dict[int, int] = {}
        self._subdivisions: dict[int, int] = {}
        self._paths: dict[int, int] = {}

    def subdivision(self, number: int) -> int:
        if number not in self._subdivisions:
            home, *paths = self._tree["subdivisions"][number]
            shapes = self._tree.get("shapes")
            self._subdivisions[number] = len(self._lists["subdivisions"])
            self._lists["subdivisions"].append((self.homes[home], *map(self._path, paths)))
            self._lists["shapes"].append(shapes[number] if shapes else KURATOWSKI[len(paths)])
        return self._subdivisions[number]

    def _path(self, number: int) -> int:
        if number not in self._paths:
            self._paths[number] = len(self._lists["paths"])
            self._lists["paths"].append(self._tree["paths"][number])
        return self._paths[number]
