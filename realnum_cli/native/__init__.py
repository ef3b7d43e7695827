"""The C++ kernels, in the fastest build that this processor runs."""

import os
from typing import TYPE_CHECKING

from realnum_cli.native._cpu import RUNS_AVX2_BUILD

if TYPE_CHECKING or not RUNS_AVX2_BUILD or os.environ.get("REALNUM_PORTABLE"):
    from realnum_cli.native import _kernels as kernels
else:
    from realnum_cli.native import _kernels_avx2 as kernels

__all__ = ["kernels"]
