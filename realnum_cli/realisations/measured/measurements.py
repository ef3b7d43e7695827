"""Edges with a measured value and an error each, in floating point.

Drawings are real arrays whose last two axes are the vertices and their coordinates.
"""

import math
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from realnum_cli.rigidity.space import Space
from realnum_cli.solver.arrays import Array
from realnum_cli.solver.lazy import lazy

# Stands in for a length of 0 in a divisor. Its square is still a normal double.
TINY = 1e-100


class Gauge(Enum):
    """What was measured between two points."""

    LENGTH = auto()
    ANGLE = auto()
    COSINE = auto()

    def chords(self, values: Array) -> Array:
        """The straight distances that the values stand for, or that come nearest."""
        if self is Gauge.COSINE:
            return np.asarray(np.sqrt(np.clip(2 - 2 * values, 0, 4)))
        if self is Gauge.ANGLE:
            return np.asarray(2 * np.sin(np.clip(values, 0, np.pi) / 2))
        return np.maximum(values, 0)


def norms(vectors: Array) -> Array:
    return np.asarray(np.sqrt(np.einsum("...c,...c->...", vectors, vectors)))


@dataclass(frozen=True)
class Measurements:
    """An edge has a row for each time that it was measured."""

    space: Space
    gauge: Gauge
    ends: Array  # two vertices in each row
    values: Array
    errors: Array
    is_anchor: Array  # for each vertex
    anchors: Array  # a drawing, of which only the anchors' points count

    @property
    def vertices(self) -> int:
        return len(self.is_anchor)

    @property
    def free(self) -> Array:
        return np.flatnonzero(~self.is_anchor)

    @property
    def chords(self) -> Array:
        return self.gauge.chords(self.values)

    @lazy
    def resolution(self) -> float:
        """Nearer drawings are one shape. A vertex that leaves the line of a typical edge by so
        much changes it by less than 1e-4 of its error, so no ridge can part two such minima."""
        error = float(np.median(self.errors))
        return math.sqrt(error * max(float(np.median(self.chords)), error)) / 100

    def only(self, rows: Array) -> "Measurements":
        return replace(
            self, ends=self.ends[rows], values=self.values[rows], errors=self.errors[rows]
        )

    def rows_inside(self, is_member: Array) -> Array:
        """Which rows have both ends in a set of vertices."""
        return np.asarray(is_member[self.ends].all(axis=1))

    def rows_at(self, is_member: Array) -> Array:
        """Which rows have an end in a set of vertices."""
        return np.asarray(is_member[self.ends].any(axis=1))

    def rows_of(self, edge: Array) -> Array:
        """Which rows have these two ends."""
        return np.asarray(np.isin(self.ends, edge).all(axis=1))

    def among(self, vertices: Array) -> "Measurements":
        """Of the edges among these vertices, which are numbered anew in the order given."""
        number = np.full(self.vertices, -1)
        number[vertices] = np.arange(len(vertices))
        part = self.only(self.rows_inside(number >= 0))
        return replace(
            part,
            ends=number[part.ends],
            is_anchor=self.is_anchor[vertices],
            anchors=self.anchors[vertices],
        )

    def readings(self, drawings: Array) -> Array:
        """What each row would measure in each drawing."""
        p, q = drawings[..., self.ends[:, 0], :], drawings[..., self.ends[:, 1], :]
        chords = norms(p - q)
        if self.gauge is Gauge.ANGLE:
            return np.asarray(2 * np.arctan2(chords, norms(p + q)))
        return 1 - chords**2 / 2 if self.gauge is Gauge.COSINE else chords

    def gradients(self, drawings: Array) -> Array:
        """Of the readings, along the space. The last axes are the row, its end, the coordinate."""
        points = drawings[..., self.ends, :]
        away = points - points[..., ::-1, :]
        if self.space.is_sphere:
            away -= (away * points).sum(axis=-1, keepdims=True) * points
        if self.gauge is Gauge.COSINE:
            return np.asarray(-away)
        return np.asarray(away / (norms(away)[..., None] + TINY))

    def curvatures(self, drawing: Array) -> Array:
        """Second derivatives of each reading across its edge, by the coordinates of both ends."""
        points = drawing[self.ends]
        p, q, width = points[:, 0], points[:, 1], points.shape[-1]
        tangents, cosines = np.eye(width) + np.zeros((len(p), 2, 1, 1)), np.ones((len(p), 1, 1))
        factors = 1 / (norms(p - q) + TINY)
        if self.space.is_sphere:
            tangents -= points[..., :, None] * points[..., None, :]
            cosines = (p * q).sum(axis=1)[:, None, None]
            factors *= 2 / (norms(p + q) + TINY)
        across = -tangents[:, 0] @ tangents[:, 1]
        blocks = np.block(
            [[cosines * tangents[:, 0], across], [across.swapaxes(1, 2), cosines * tangents[:, 1]]]
        )
        return -blocks if self.gauge is Gauge.COSINE else factors[:, None, None] * blocks

    def misses(self, drawings: Array) -> Array:
        """Of each row, with a sign, in units of its error."""
        return np.asarray((self.readings(drawings) - self.values) / self.errors)

    def misfits(self, drawings: Array) -> Array:
        """The worst miss of each drawing. It fits if that is at most 1."""
        return np.asarray(abs(self.misses(drawings)).max(axis=-1, initial=0))

    def worst_miss(self, drawings: Array) -> Array:
        """In units of the largest error, so that a very exact edge does not make it look huge."""
        misses = abs(self.readings(drawings) - self.values)
        return np.asarray(misses.max(axis=-1) / self.errors.max())

    def costs(self, drawings: Array) -> Array:
        return np.asarray((self.misses(drawings) ** 2).sum(axis=-1))

    def on_space(self, points: Array) -> Array:
        return points / (norms(points)[..., None] + TINY) if self.space.is_sphere else points
