"""Compiles a subkernel only as far as its callers need.

numba optimises each function and makes its machine code, and does both again within each caller,
and within each caller's caller. Here a subkernel stays LLVM's intermediate code until a kernel
takes it in, which saves over a quarter of a first run.
"""

# mypy: disable-error-code=no-untyped-call

from types import SimpleNamespace
from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _ForLinking(JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        """The kernel that takes it in does that."""

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0

    @property
    def codegen(self) -> Any:
        """With no machine code, there is no place to write the address of its environment."""
        return SimpleNamespace(set_env=lambda name, environment: None)


class LinkOnly(Compiler):
    def define_pipelines(self) -> Any:
        state = self.state
        state.library = _ForLinking(state.targetctx.codegen(), state.func_id.func_qualname)
        return super().define_pipelines()
