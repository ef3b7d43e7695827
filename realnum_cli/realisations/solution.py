"""What a solve comes back with, from exact placing or from a fit."""

from collections.abc import Sequence
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from realnum_cli.realisations.measured.findings import Finding
from realnum_cli.solver.arrays import Array


class Status(StrEnum):
    PROVED = "proved"
    NUMERICAL = "numerical"
    SPECIAL = "special"


class Oddity(Enum):
    COLLINEAR = auto()  # a vertex lies on the mirror through its supports
    NO_AXIS = auto()  # the supports span no mirror: two coincide, say, or are antipodal
    MULTIPLE_ROOT = auto()
    FLEX = auto()
    MISSING_ROOTS = auto()
    CROWD = auto()  # more solutions of a subgraph than generic lengths have
    FLAT_ANCHORS = auto()


class Sighting(NamedTuple):
    """A sign that the lengths are not generic."""

    oddity: Oddity
    vertices: Sequence[int]


class Solution(NamedTuple):
    drawings: Array  # complex and Cartesian, in the framework's unit; with anchors, in their frame
    is_real: Array
    status: Status
    cause: Sighting | Finding | None = None  # what a note should tell
    # Of a fit: how far the squared distance of each of the graph's edges may be from the given one.
    slack: Array | None = None
    misfits: Array | None = None  # of each drawing, where an error was stated
    # Whether a degenerate branch was given up, so that even a list of full length may lack shapes.
    has_gaps: bool = False
