"""What lies at the end of the paths that found no regular solution. Nothing here is proved."""

from typing import NamedTuple

import numpy as np

from realnum_cli.solver.arrays import Array
from realnum_cli.solver.system import System

# The system is scaled to lengths near 1.
_FAR = 100
_SOLVED = 1e-12
_UNSEEN = 1e-8  # beside such a squared length, a residual says nothing
_SAME = 2e-3
_MOST_ENDS = 400
_MOST_FLEX_TRIALS = 16


class Singularities(NamedTuple):
    solutions: list[tuple[Array, bool]]  # each with whether it is real
    flexes: bool


def examine(system: System, parameters: Array, ends: Array, regular: Array) -> Singularities:
    """The singular solutions at these ends. The other paths have gone to infinity."""
    if abs(parameters[-system.unknowns :]).min() < _UNSEEN:
        return Singularities([], False)
    ends = ends[abs(ends).max(axis=1) < _FAR][:_MOST_ENDS]
    points, is_solved = _settled(system, parameters, ends, 0.1)
    points = points[is_solved]
    real_parts = (points + points[:, system.swap].conj()) / 2
    real_points, is_real = _settled(system, parameters, real_parts, 10 * _SAME)
    is_real &= abs(real_parts - points).max(axis=1) < 10 * _SAME
    points[is_real] = real_points[is_real]

    solutions = []
    for point, real in zip(points, is_real.tolist(), strict=True):
        images = [point, point[system.swap]] if system.is_mirrored else [point]
        if all((abs(regular - image).max(axis=1) > _SAME).all() for image in images):
            solutions.append((point, real))
            regular = np.vstack([regular, point])
    trials = points[:: max(len(points) // _MOST_FLEX_TRIALS, 1)]
    if _flexes(system, parameters, trials):
        # Where paths meet a flex is chance, so one real sample stands for them all.
        return Singularities([one for one in solutions if one[1]][:1], True)
    return Singularities(solutions, False)


def _flexes(system: System, parameters: Array, points: Array) -> bool:
    """After a push along the Jacobian's kernel, a multiple root draws the point back."""
    if not len(points):
        return False
    kernels = np.linalg.svd(system.jacobians(points, parameters))[2][:, -1].conj()
    pushed, is_solved = _settled(system, parameters, points + kernels / 5, 0.2)
    has_moved = np.linalg.norm(pushed - points, axis=1) > 0.1
    least = np.linalg.svd(system.jacobians(pushed, parameters), compute_uv=False)[:, -1]
    return bool((is_solved & has_moved & (least < 1e-7)).any())


def _settled(system: System, parameters: Array, start: Array, reach: float) -> tuple[Array, Array]:
    """By the Levenberg-Marquardt method. Says which points became solutions within the reach."""
    if not len(start):
        return start, np.zeros(0, bool)
    points = start
    for _ in range(40):
        residuals = system.residuals(points, parameters)[..., None]
        jacobians = system.jacobians(points, parameters)
        adjoints = jacobians.conj().transpose(0, 2, 1)
        normal = adjoints @ jacobians
        floor = 1e-15 * abs(normal).max(axis=(1, 2), keepdims=True)
        damping = (abs(residuals) ** 2).sum(axis=1, keepdims=True) + floor
        normal += damping * np.eye(system.unknowns)
        points = points - np.linalg.solve(normal, adjoints @ residuals)[..., 0]
    is_solved = abs(system.residuals(points, parameters)).max(axis=1) < _SOLVED
    return points, is_solved & (abs(points - start).max(axis=1) < reach)
