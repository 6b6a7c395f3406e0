"""SIMD vectors for kernels, as numba does not vectorise short loops.

A value of type `Lanes` holds `LANE_BYTES` of consecutive numbers. LLVM lowers it to whatever the
processor has. These functions exist only inside kernels, and none checks bounds or overflow.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model

from bounds.kernels import require_compiler

require_compiler()

LANE_BYTES = 64


class Lanes(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        self.count = 8 * LANE_BYTES // dtype.bitwidth
        super().__init__(f"Lanes({dtype})")


@register_model(Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: Lanes) -> None:
        vector = ir.VectorType(manager.lookup(lanes.dtype).get_value_type(), lanes.count)
        super().__init__(manager, lanes, vector)  # type: ignore[no-untyped-call]


def _operation(define: Callable[..., Any]) -> Callable[..., Any]:
    operation: Callable[..., Any] = intrinsic(define)
    return operation


def _address(context: Any, builder: Any, array_type: Any, array: Any, at: Any, vector: Any) -> Any:
    data = context.make_array(array_type)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [at]), vector.as_pointer())


def _shuffle(builder: Any, a: Any, b: Any, picks: list[int]) -> Any:
    return builder.shuffle_vector(a, b, ir.VectorType(ir.IntType(32), len(picks))(picks))


def _less(builder: Any, lanes: Lanes, a: Any, b: Any) -> Any:
    compare = builder.fcmp_ordered if lanes.dtype in types.real_domain else builder.icmp_signed
    return compare("<", a, b)


@_operation
def load(_: Any, array: Any, at: Any) -> Any:
    """The lanes that start at a flat index of a C-contiguous array."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        vector = context.get_value_type(signature.return_type)
        return builder.load(_address(context, builder, array, args[0], args[1], vector), align=1)

    return Lanes(array.dtype)(array, types.intp), emit


@_operation
def store(_: Any, array: Any, at: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        target = _address(context, builder, array, args[0], args[1], args[2].type)
        builder.store(args[2], target, align=1)

    return types.void(array, types.intp, Lanes(array.dtype)), emit


@_operation
def store_interleaved(_: Any, array: Any, at: Any, four: Any) -> Any:
    """Write lane 0 of each of four values, then lane 1 of each, and so on."""
    lanes = Lanes(array.dtype)

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        a, b, c, d = (builder.extract_value(args[2], place) for place in range(4))
        both = list(range(2 * lanes.count))
        picks = [lane + lanes.count * place for lane in range(lanes.count) for place in range(4)]
        mixed = _shuffle(
            builder, _shuffle(builder, a, b, both), _shuffle(builder, c, d, both), picks
        )
        target = _address(context, builder, array, args[0], args[1], mixed.type)
        builder.store(mixed, target, align=1)

    return types.void(array, types.intp, types.UniTuple(lanes, 4)), emit


@_operation
def spread(_: Any, like: Any, value: Any) -> Any:
    """One number in every lane, in the number type of the array `like`."""
    lanes = Lanes(like.dtype)

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        blank = context.get_value_type(lanes)(ir.Undefined)
        number = context.cast(builder, args[1], value, like.dtype)
        first = builder.insert_element(blank, number, ir.IntType(32)(0))
        return _shuffle(builder, first, blank, [0] * lanes.count)

    return lanes(like, value), emit


def _lanewise(combine: Callable[[Any, Lanes, Any, Any], Any]) -> Callable[..., Any]:
    def define(_: Any, a: Any, b: Any) -> Any:
        return a(a, a), lambda context, builder, signature, args: combine(builder, a, *args)

    return _operation(define)


def _arithmetic(name: str) -> Callable[..., Any]:
    def combine(builder: Any, lanes: Lanes, a: Any, b: Any) -> Any:
        return getattr(builder, "f" * (lanes.dtype in types.real_domain) + name)(a, b)

    return _lanewise(combine)


add, subtract, multiply, bitwise_and = map(_arithmetic, ("add", "sub", "mul", "and_"))
minimum = _lanewise(lambda builder, lanes, a, b: builder.select(_less(builder, lanes, a, b), a, b))
maximum = _lanewise(lambda builder, lanes, a, b: builder.select(_less(builder, lanes, a, b), b, a))
is_less = _lanewise(lambda builder, lanes, a, b: builder.zext(_less(builder, lanes, a, b), a.type))


@_operation
def less_bits(_: Any, a: Any, b: Any) -> Any:
    """An integer with a set bit for each lane in which a < b, on a little-endian processor."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        bits = builder.bitcast(_less(builder, a, *args), ir.IntType(a.count))
        return builder.zext(bits, ir.IntType(64))

    return types.int64(a, a), emit


@_operation
def lowest_bit(_: Any, bits: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.cttz(args[0], ir.IntType(1)(0))

    return types.int64(types.int64), emit


@_operation
def lane_count(_: Any, like: Any) -> Any:
    """How many numbers of the array `like` one value holds."""
    count = Lanes(like.dtype).count
    return types.intp(like), lambda context, *_: context.get_constant(types.intp, count)
