"""The decorators that compile numerical kernels.

    kernel      called from Python or from kernels; may allocate
    entry       called from Python or from kernels; allocates nothing
    inner       called from kernels only; allocates nothing; has its own entry in the cache
    subkernel   the same, but compiled and cached within each kernel that calls it

Where nothing is allocated, arrays need no reference counts, which would cost more than the work.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable

from bounds.model.errors import InputError

Function = TypeVar("Function", bound=Callable[..., Any])


def _without_reference_counts() -> dict[str, bool]:
    """The option is private to numba. Should it go, kernels are slower but still right."""
    with suppress(ImportError):
        from numba.core.options import DefaultOptions

        if hasattr(DefaultOptions, "_nrt"):
            return {"_nrt": False}
    return {}


_UNCOUNTED = _without_reference_counts()


def kernel(**options: Any) -> Callable[[Function], Function]:
    """`numba.njit` with the GIL released and, if possible, the machine code cached on disk."""

    def compile_lazily(function: Function) -> Function:
        dispatcher = numba.njit(nogil=True, **options)(function)
        # The first three mean that numba's private names have changed. It raises RuntimeError
        # when it finds no directory that it may write to.
        with suppress(ImportError, AttributeError, TypeError, RuntimeError, OSError):
            from bounds.kernels.cache import attach

            attach(dispatcher, function, options)
        return cast(Function, dispatcher)

    return compile_lazily


entry = kernel(**_UNCOUNTED, no_cfunc_wrapper=True, error_model="numpy")
inner = kernel(**_UNCOUNTED, no_cfunc_wrapper=True, no_cpython_wrapper=True, error_model="numpy")


def subkernel(function: Function) -> Function:
    """A function for kernels to call, cached within them. It may not allocate or return arrays."""
    register_jitable(**_UNCOUNTED)(function)
    return function


# In numba, `int` leaves 32-bit integers as they are, and a kernel is compiled for each width.
wide = cast(Callable[[Any], int], np.int64)


def require_compiler() -> None:
    """For kernels that use vector instructions or integers that wrap, which Python cannot run."""
    if getattr(numba.config, "DISABLE_JIT", False):
        raise InputError("this needs compiled kernels, but NUMBA_DISABLE_JIT is set; unset it")
