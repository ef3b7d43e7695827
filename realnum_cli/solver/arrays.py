"""Points in floating point: arrays whose last axis is the coordinates."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def cartesian(points: Array) -> Array:
    """From the (z, w) of balls.py."""
    z, w = points[..., :1], points[..., 1:2]
    return np.concatenate([(z + w) / 2, (z - w) / 2j, points[..., 2:]], axis=-1)


def isotropic(points: Array) -> Array:
    x, y = points[..., :1], points[..., 1:2]
    return np.concatenate([x + 1j * y, x - 1j * y, points[..., 2:]], axis=-1)


def dot(p: Array, q: Array) -> Array:
    """Without conjugation: complex points have complex squared lengths."""
    return np.asarray((p * q).sum(axis=-1, keepdims=True))
