"""Krawczyk's test for many well-conditioned solutions at once.

The residuals are balls. The matrices are doubles, with the usual bound on the rounding of a sum of
products (Higham, Accuracy and Stability of Numerical Algorithms, chapter 3), because merely
turning them into balls takes longer than finding the solutions. What fails here goes to the test
in krawczyk.py, which is all balls.
"""

import numpy as np
from flint import acb, arb

from realnum_cli.solver.arrays import Array
from realnum_cli.solver.krawczyk import Enclosure, Equations

_ROUNDOFF = 2.0**-53
_UNDERFLOW = 1e-200
# Covers the rounding in the bounds themselves, whose terms are all positive.
_MARGIN = 1.001


def enclose_all(equations: Equations, solutions: Array) -> list[Enclosure | None]:
    """If y - Y F(y) is a contraction of the discs of radius r round x, they hold one solution."""
    system = equations.system
    centres = [list(map(acb, x)) for x in solutions.tolist()]
    F, F_error = _as_doubles([equations.residuals(x) for x in centres])
    anchors, anchor_error = _as_doubles([[c for anchor in equations.anchors for c in anchor]])
    J = system.jacobians(solutions, np.append(anchors, np.zeros(system.unknowns)))
    try:
        Y = np.linalg.inv(J)
    except np.linalg.LinAlgError:
        return [None] * len(solutions)

    rounding = 4 * (system.unknowns + 4) * _ROUNDOFF
    step = _times(Y, F)
    step_error = _times(abs(Y), F_error + rounding * abs(F))
    r = 8 * (abs(step) + step_error).max(axis=1, keepdims=True) + _UNDERFLOW
    # A row has up to 2d entries, each at most twice the difference of two coordinates.
    J_error = 2 * system.dimension * 4 * (r + anchor_error.max()) + rounding * abs(J).sum(axis=2)
    lipschitz = abs(np.eye(system.unknowns) - Y @ J).sum(axis=2) + _times(abs(Y), J_error)
    root_radii = _MARGIN * (step_error + lipschitz * r) + _UNDERFLOW

    enclosures: list[Enclosure | None] = [None] * len(solutions)
    for i in np.flatnonzero((lipschitz < 1 / 4).all(axis=1)):
        # This square lies inside the disc, and the solution is within 3r/8 of its centre.
        box, error = _square(r[i, 0] / 2), _square(root_radii[i].max())
        root = [c - shift + error for c, shift in zip(centres[i], step[i].tolist(), strict=True)]
        enclosures[i] = Enclosure([c + box for c in centres[i]], root)
    return enclosures


def _times(matrices: Array, vectors: Array) -> Array:
    return np.asarray(matrices @ vectors[..., None])[..., 0]


def _as_doubles(rows: list[list[acb]]) -> tuple[Array, Array]:
    """The midpoints, and how far the balls reach from them."""
    midpoints = np.array([[complex(c) for c in row] for row in rows])
    radii = np.array([[float(c.rad()) for c in row] for row in rows])
    return midpoints, 2 * radii + 4 * _ROUNDOFF * abs(midpoints) + _UNDERFLOW


def _square(half_side: float) -> acb:
    side = arb(0, float(half_side))
    return acb(side, side)
