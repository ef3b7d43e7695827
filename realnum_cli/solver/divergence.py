"""Tells the paths that diverge from those that end far out. Nothing here is proved.

Size alone cannot: the farthest of N solutions is at about 10 N. But a path that diverges is a
Puiseux series in s, so its size comes to grow as a fixed power of 1/s, mostly 1/2 or 1. That power
is its valuation. A path with an end slows down instead, and one that passes a pole speeds up.
"""

import numpy as np

from realnum_cli.solver.arrays import Array
from realnum_cli.solver.paths import Care, Ends, follow_hard
from realnum_cli.solver.system import System
from realnum_cli.solver.work import Work

# About one solution in two hundred is farther out. From here on, each decade of a path is watched.
FAR = 1e3
# Two measures of one valuation agree to 3% from 1e5 on, and different valuations are further apart.
_STEADY = 0.1
# A bar this long has lost all 32 digits of its squared length.
_LAST_DECADE = 16


def pursue(
    system: System, forms: Array, target: Array, ends: Ends, care: Care, horizon: float, work: Work
) -> Array:
    """Takes the paths that have passed FAR further, in place, and says which clearly diverge.

    Those grew at one valuation over their last two decades, up to the horizon or as far as 32
    digits go.
    """
    diverges = np.zeros(len(ends.reached), bool)
    paths = np.flatnonzero((ends.reached > 0) & (ends.sizes > FAR))
    valuations = np.full(len(paths), np.nan)
    for decade in range(round(np.log10(FAR)) + 1, _LAST_DECADE):
        if not len(paths):
            break
        before = ends.at(paths)
        after = follow_hard(system, forms, target, before, care._replace(farthest=10**decade), work)
        ends.put(paths, after)
        diverges[paths[after.reached == 0]] = False
        has_passed = (after.reached > 0) & (after.sizes > 10**decade)
        paths, before, after = paths[has_passed], before.at(has_passed), after.at(has_passed)
        with np.errstate(all="ignore"):  # One step may have passed two decades.
            latest = np.log(after.sizes / before.sizes) / np.log(before.reached / after.reached)
            diverges[paths] = abs(latest / valuations[has_passed] - 1) < _STEADY
        goes_on = ~diverges[paths] | (10**decade < horizon)
        paths, valuations = paths[goes_on], latest[goes_on]
    return diverges
