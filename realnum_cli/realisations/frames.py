"""Drawings in floating point: arrays whose last two axes are the vertices and their coordinates."""

import numpy as np

from realnum_cli.solver.arrays import Array, dot


def normalised(vectors: Array) -> Array:
    return np.asarray(vectors / np.sqrt(dot(vectors, vectors)))


def aligned(drawings: Array, u: int, v: int, third: int | None = None) -> Array:
    """Moves u to the origin, or the pole (0, 0, 1), and v along the x-axis from there.

    Of the two mirror images, it takes the one with y > 0 at the third vertex, or else at the first
    that is off the axis.
    """
    a, b = drawings[..., u : u + 1, :], drawings[..., v : v + 1, :]
    with np.errstate(all="ignore"):
        x = normalised(b - a if a.shape[-1] == 2 else b - a - dot(b - a, a) * a)
        if a.shape[-1] == 2:
            axes = [dot(drawings - a, axis) for axis in (x, x[..., ::-1] * [-1, 1])]
        else:
            axes = [dot(drawings, axis) for axis in (x, np.cross(a, x), a)]
    moved = np.concatenate(axes, axis=-1)
    moved[..., u, :2] = moved[..., v, 1] = 0
    # Two points that coincide, or are antipodal, give no axis.
    moved = np.where(np.isfinite(moved).all(axis=(-1, -2), keepdims=True), moved, drawings)
    side = moved[..., 1].real + moved[..., 1].imag
    if third is not None:
        side = np.concatenate([side[..., third, None], side], axis=-1)
    first = (abs(side) > 1e-7 * abs(side).max(axis=-1, keepdims=True)).argmax(axis=-1)
    moved[..., 1] *= np.where(np.take_along_axis(side, first[..., None], -1) < 0, -1, 1)
    return moved


def gaps(drawings: Array, drawing: Array) -> Array:
    """How far each of the aligned drawings is from one more, or from its mirror image."""
    mirrored = drawing * [1, -1, 1][: drawing.shape[-1]]
    return np.asarray(
        np.minimum(*(abs(drawings - one).max(axis=(-1, -2)) for one in (drawing, mirrored)))
    )
