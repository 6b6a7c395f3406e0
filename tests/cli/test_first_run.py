import os
import subprocess

import pytest

from bounds.packing.pool import purge, sweep
from bounds.packing.search import compile_kernels
from bounds.packing.separation import explore, inherit
from bounds.packing.warm_up import compile_purge, compile_walks


def test_the_helper_compiles_what_a_search_calls():
    compile_kernels()
    compile_walks()
    compile_purge()
    assert [len(kernel.signatures) for kernel in (explore, inherit, sweep, purge)] == [1] * 4


@pytest.mark.slow
def test_only_the_first_run_says_that_it_compiles(command, tmp_path):
    def notices():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        done = subprocess.run([*command, "solve", "chvatal"], capture_output=True, env=environment)
        assert b"= 6  (exact" in done.stdout
        return done.stderr.count(b"Compiling")

    assert [notices(), notices()] == [1, 0]
