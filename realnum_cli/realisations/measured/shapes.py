"""Drawings as shapes: up to the motions and reflections that the anchors allow."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from realnum_cli.realisations.measured.measurements import Measurements, norms
from realnum_cli.rigidity.space import Space
from realnum_cli.solver.arrays import Array


class Flip(NamedTuple):
    """Vertices that hang on so few others, that their mirror image in those fits just as well."""

    side: list[int]
    hinge: list[int]


def fitted_onto(space: Space, drawings: Array, model: Array, weights: Array) -> Array:
    """Each drawing, moved as near to the model as it will go. Each point has a weight."""
    shares = (weights / weights.sum(axis=-1, keepdims=True))[..., None]
    centre = np.zeros(1)
    if not space.is_sphere:
        centre = (shares * model).sum(axis=-2, keepdims=True)
        drawings = drawings - (shares * drawings).sum(axis=-2, keepdims=True)
    left, _, right = np.linalg.svd(drawings.transpose(0, 2, 1) @ (shares * (model - centre)))
    return np.asarray(drawings @ left @ right + centre)


def laid_on(measured: Measurements, drawings: Array, model: Array, weights: Array) -> Array:
    if measured.is_anchor.any():
        return drawings
    return fitted_onto(measured.space, drawings, model, weights)


def gaps(measured: Measurements, drawings: Array, model: Array) -> Array:
    """The largest distance of a vertex from its place in the model, for each drawing."""
    moved = laid_on(measured, drawings, model, np.ones(len(model)))
    return np.asarray(norms(moved - model).max(axis=1))


def distinct(measured: Measurements, drawings: Array, resolution: float) -> list[int]:
    """The places of the drawings that are no nearer than `resolution` to an earlier one."""
    if len(drawings) < 2:
        return list(range(len(drawings)))
    # No motion changes the distances from the centroid, and they spare most comparisons.
    radii = norms(drawings - drawings.mean(axis=1, keepdims=True))
    kept = np.zeros(len(drawings), bool)
    for place, drawing in enumerate(drawings):
        near = np.flatnonzero(kept & (abs(radii[:, -1] - radii[place, -1]) <= 2 * resolution))
        near = near[abs(radii[near] - radii[place]).max(axis=1) <= 2 * resolution]
        kept[place] = not len(near) or gaps(measured, drawings[near], drawing).min() > resolution
    return [int(place) for place in np.flatnonzero(kept)]


def with_flips(measured: Measurements, drawing: Array, flips: Sequence[Flip], most: int) -> Array:
    """The drawing and its images under the flips. It stops once there are more than `most`."""
    drawings = drawing[None]
    for side, hinge in flips:
        if len(drawings) > most:
            break
        origin = np.zeros(1) if measured.space.is_sphere else drawings[:, hinge[:1]]
        normal = np.linalg.svd(drawings[:, hinge] - origin)[2][:, -1:]
        heights = ((drawings[:, side] - origin) * normal).sum(axis=-1, keepdims=True)
        images = drawings.copy()
        images[:, side] -= 2 * heights * normal
        # If either side lies flat in the mirror, the image is the same shape.
        if gaps(measured, images[:1], drawing)[0] > measured.resolution:
            drawings = np.concatenate([drawings, images])
    return drawings
