"""The decorators that compile numerical kernels.

    kernel      called from Python or from kernels; may allocate
    entry       the same, but allocates nothing
    helper      compiled and cached within each kernel that calls it; may allocate
    subkernel   the same, but allocates nothing
    inner       a subkernel that Python cannot call; it is typed once for all its callers

Where nothing is allocated, arrays need no reference counts, which would cost more than the work.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable

from bounds.model.errors import InputError

Function = TypeVar("Function", bound=Callable[..., Any])

_LAST_NUMBA_TRIED = (0, 68)


def _without_reference_counts() -> dict[str, bool]:
    """The option is private to numba. Should it go, kernels are slower but still right."""
    with suppress(ImportError):
        from numba.core.options import DefaultOptions

        if hasattr(DefaultOptions, "_nrt"):
            return {"_nrt": False}
    return {}


def _only_for_linking() -> dict[str, Any]:
    """It overrides private methods of numba, so other versions take the slower, usual way."""
    version = tuple(map(int, re.findall(r"\d+", numba.__version__)[:2]))
    if version > _LAST_NUMBA_TRIED:
        return {}
    from bounds.kernels.linking import LinkOnly

    return {"pipeline_class": LinkOnly}


_UNCOUNTED = _without_reference_counts()
_WITHIN_CALLERS = {**_only_for_linking(), "no_cfunc_wrapper": True}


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


def helper(function: Function) -> Function:
    register_jitable(**_WITHIN_CALLERS)(function)
    return function


def subkernel(function: Function) -> Function:
    """It may not return arrays."""
    register_jitable(**_WITHIN_CALLERS, **_UNCOUNTED)(function)
    return function


def inner(function: Function) -> Function:
    options = {**_WITHIN_CALLERS, **_UNCOUNTED, "no_cpython_wrapper": True}
    return cast(Function, numba.njit(**options, error_model="numpy")(function))


# In numba, `int` leaves 32-bit integers as they are, and a kernel is compiled for each width.
wide = cast(Callable[[Any], int], np.int64)


def require_compiler() -> None:
    """For kernels that use vector instructions or integers that wrap, which Python cannot run."""
    if getattr(numba.config, "DISABLE_JIT", False):
        raise InputError("this needs compiled kernels, but NUMBA_DISABLE_JIT is set; unset it")
