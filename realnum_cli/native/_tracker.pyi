"""Each vector comes as two rows, of high and low parts. tracking/system.hpp has the equations.

Both functions call `tick` twenty times a second with the number of rows begun, and stop if it
raises. They borrow the idle cores of the job's workspace. What they do to a row depends neither on
the other rows nor on the threads.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from realnum_cli.native._kernels import Job

# Moves `points` in place along a homotopy, from the s in `reached` to the last s that each path
# gets to, which is 0 at a regular end. `start` is parameters, as `target` is, or else the
# coefficients of a form for each end of each bar (tracking/product_homotopy.hpp). `care` has the
# attributes of Care in tracking/batches.hpp.
def follow(
    dimension: int,
    bars: NDArray[np.intc],
    start: NDArray[np.complex128],
    target: NDArray[np.complex128],
    points: NDArray[np.complex128],
    reached: NDArray[np.float64],
    care: object,
    job: Job,
    tick: Callable[[int], None],
) -> None: ...

# Refines `points` in place, and proves for all parameters within their radii that a regular
# solution lies within the radius of high + low, in each coordinate. It lies within the clearance of
# the high part, and no other solution does, even if real and imaginary parts are taken separately.
# Where the proof fails, the point stays as it was, and its radius is infinite.
def prove(
    dimension: int,
    bars: NDArray[np.intc],
    parameters: NDArray[np.complex128],
    parameter_radii: NDArray[np.float64],
    points: NDArray[np.complex128],
    radii: NDArray[np.float64],
    clearances: NDArray[np.float64],
    job: Job,
    tick: Callable[[int], None],
) -> None: ...
