"""The path tracker, in the fastest build that this processor runs."""

import os
from typing import TYPE_CHECKING

from realnum_cli.native._cpu import RUNS_AVX2_TRACKER, RUNS_AVX512_TRACKER

if TYPE_CHECKING or not RUNS_AVX2_TRACKER or os.environ.get("REALNUM_PORTABLE"):
    from realnum_cli.native import _tracker as tracker
elif RUNS_AVX512_TRACKER:
    from realnum_cli.native import _tracker_avx512 as tracker
else:
    from realnum_cli.native import _tracker_avx2 as tracker

__all__ = ["tracker"]
