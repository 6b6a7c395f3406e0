"""Emits straight-line vector code that draws and solves `WIDTH` samples of K5 or K6 at once.

Weights and intermediate values then stay in registers, which a compiled loop does not achieve.
LLVM splits the vectors to fit the processor. It may not reorder operations, so the bits of the
result do not depend on the processor.
"""

from collections.abc import Callable
from math import comb
from typing import Any

from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic

from bounds.sampling.one_sided.circuit import least_weight_steps
from bounds.sampling.streams import LANES
from bounds.small.catalogue import minimal_crossing_sets

WIDTH = 8

_REALS = ir.VectorType(ir.DoubleType(), WIDTH)
_WORDS = ir.VectorType(ir.IntType(64), WIDTH)


def solver(n: int) -> Any:
    """`solve(weights, values, lane)`: cr(K_n, w) for the columns of `weights` from `lane` on."""

    def emit(code: _Code, weights: Any, values: Any) -> None:
        rows = [code.load(weights, edge, _REALS) for edge in range(comb(n, 2))]
        code.store(values, 0, code.crossing_number(n, rows))

    def solve(_context: Any, weights: Any, values: Any, lane: Any) -> Any:
        return types.void(weights, values, types.intp), _generator_of(emit)

    return intrinsic(solve)


def sampler(n: int) -> Any:
    """`sample(states, grid, values, lane)`: the same for weights drawn from the streams.

    Edge e gets grid[2e] + grid[2e + 1]·k, where k is the next 32 bits of the stream.
    """

    def emit(code: _Code, states: Any, grid: Any, values: Any) -> None:
        builder, edges = code.builder, comb(n, 2)
        cells = []
        for word in code.random_words(states, (edges + 1) // 2):
            cells += [builder.and_(word, _WORDS(2**32 - 1)), builder.lshr(word, _WORDS(32))]
        rows = []
        for edge in range(edges):
            first, spacing = code.repeat(grid, 2 * edge), code.repeat(grid, 2 * edge + 1)
            rows.append(code.multiply_add(spacing, builder.uitofp(cells[edge], _REALS), first))
        code.store(values, 0, code.crossing_number(n, rows))

    def sample(_context: Any, states: Any, grid: Any, values: Any, lane: Any) -> Any:
        return types.void(states, grid, values, types.intp), _generator_of(emit)

    return intrinsic(sample)


def _generator_of(emit: Callable[..., None]) -> Callable[..., None]:
    """Adapts `emit` to numba's convention. The arguments are contiguous arrays and then a lane."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        pointers = [
            context.make_array(kind)(context, builder, array).data
            for kind, array in zip(signature.args[:-1], arguments[:-1], strict=True)
        ]
        emit(_Code(builder, arguments[-1]), *pointers)

    return generate


class _Code:
    """Instructions on the columns lane..lane + WIDTH - 1 of arrays whose rows are `LANES` long."""

    def __init__(self, builder: Any, lane: Any) -> None:
        self.builder, self._lane = builder, lane

    def load(self, array: Any, row: int, kind: Any) -> Any:
        return self.builder.load(self._address(array, row, kind), align=8)

    def store(self, array: Any, row: int, vector: Any) -> None:
        self.builder.store(vector, self._address(array, row, vector.type), align=8)

    def repeat(self, array: Any, index: int) -> Any:
        """The number array[index] in every lane."""
        builder = self.builder
        number = builder.load(builder.gep(array, [self._lane.type(index)]))
        vector = builder.insert_element(_REALS(None), number, self._lane.type(0))
        return builder.shuffle_vector(vector, vector, ir.VectorType(ir.IntType(32), WIDTH)(None))

    def multiply_add(self, x: Any, y: Any, z: Any) -> Any:
        """x·y + z, rounded once."""
        shape = ir.FunctionType(_REALS, [_REALS] * 3)
        function = get_or_insert_function(self.builder.module, shape, f"llvm.fma.v{WIDTH}f64")
        return self.builder.call(function, [x, y, z])

    def random_words(self, states: Any, count: int) -> list[Any]:
        """The next `count` outputs of SFC64."""
        builder = self.builder
        a, b, c, counter = (self.load(states, row, _WORDS) for row in range(4))
        words = []
        for _ in range(count):
            words.append(builder.add(builder.add(a, counter), b))
            rotated = builder.or_(builder.shl(c, _WORDS(24)), builder.lshr(c, _WORDS(40)))
            a = builder.xor(b, builder.lshr(b, _WORDS(11)))
            b = builder.add(c, builder.shl(c, _WORDS(3)))
            c = builder.add(rotated, words[-1])
            counter = builder.add(counter, _WORDS(1))
        for row, word in enumerate((a, b, c, counter)):
            self.store(states, row, word)
        return words

    def crossing_number(self, n: int, weights: list[Any]) -> Any:
        builder = self.builder

        def least(x: Any, y: Any) -> Any:
            return builder.select(builder.fcmp_ordered("<", x, y), x, y)

        operations = {"multiply": builder.fmul, "add": builder.fadd, "least": least}
        values = list(weights)
        for operation, left, right in least_weight_steps(len(weights), minimal_crossing_sets(n)):
            values.append(operations[operation](values[left], values[right]))
        return values[-1]

    def _address(self, array: Any, row: int, kind: Any) -> Any:
        place = self.builder.add(self._lane, self._lane.type(row * LANES))
        return self.builder.bitcast(self.builder.gep(array, [place]), kind.as_pointer())
