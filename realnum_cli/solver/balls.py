"""Points of any dimension in ball arithmetic.

A point is (z, w, h1, h2, ...), with z = x + iy, w = x - iy, and its further coordinates as heights.
Complex realisations often have a huge z with a tiny w, which x and y would lose. A point is real if
w is the conjugate of z, and the heights are real. Swapping z and w is a reflection.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain

import numpy as np
from flint import acb, arb, fmpq

from realnum_cli.solver.arrays import Array, cartesian

Point = tuple[acb, ...]

ZERO, ONE, IMAGINARY_UNIT = acb(0), acb(1), acb(0, 1)


def ball(number: Fraction) -> acb:
    return acb(arb(fmpq(number.numerator, number.denominator)))


def square_root(number: acb) -> acb:
    """Either root. A ball across the branch cut would have a wide principal root."""
    return IMAGINARY_UNIT * (-number).sqrt() if number.real.mid() < 0 else number.sqrt()


def sharp_bits(bits: int) -> int:
    """How much of the working precision must be left, for numbers of size 1 or more."""
    return bits * 3 // 8


def is_sharp(numbers: Iterable[acb], bits: int) -> bool:
    least = sharp_bits(bits)
    return all(number.rel_one_accuracy_bits() >= least for number in numbers)


def upper_bound(number: acb) -> float:
    """Of the modulus. Rounding to a double may have gone down, by less than one place."""
    return math.nextafter(float(number.abs_upper()), math.inf)


def box_of(root: Sequence[acb]) -> tuple[list[complex], float]:
    centre = [complex(c) for c in root]
    return centre, max(upper_bound(c - middle) for c, middle in zip(root, centre, strict=True))


def midpoints(parts: Array) -> list[acb]:
    """From a row of high parts and a row of low parts."""
    return [(acb(high) + low).mid() for high, low in zip(*parts.tolist(), strict=True)]


def minus(p: Point, q: Point) -> Point:
    return tuple([a - b for a, b in zip(p, q, strict=True)])


def inner(p: Point, q: Point) -> acb:
    total = (p[0] * q[1] + p[1] * q[0]) / 2
    for c in range(2, len(p)):
        total += p[c] * q[c]
    return total


def squared_distance(p: Point, q: Point) -> acb:
    """On the sphere, that of the chord."""
    total = (p[0] - q[0]) * (p[1] - q[1])
    for c in range(2, len(p)):
        height = p[c] - q[c]
        total += height * height
    return total


def to_array(drawings: Sequence[Sequence[Point]]) -> Array:
    """The Cartesian midpoints. Drawings share most of their points, so each is converted once."""
    every = list(chain.from_iterable(drawings))
    identities = np.fromiter(map(id, every), np.uintp, len(every))
    _, firsts, places = np.unique(identities, return_index=True, return_inverse=True)
    distinct = cartesian(np.array([list(map(complex, every[i])) for i in firsts.tolist()]))
    return distinct[places.reshape(len(drawings), -1)]
