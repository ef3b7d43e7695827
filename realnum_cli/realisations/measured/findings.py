"""What a fit has to tell, beside its shapes."""

from collections.abc import Sequence
from typing import NamedTuple


class Contradiction(NamedTuple):
    """No shape was found, but one fits without this edge."""

    edge: int
    square: float | None  # what the other edges make it, if they agree on one
    rivals: Sequence[int] = ()  # other edges without which a shape fits


class NoneFound(NamedTuple):
    """No shape was found, and no single edge to blame."""


class Doubt(NamedTuple):
    """More shapes fit than generic lengths have, or than are listed."""

    vertices: Sequence[int]  # those that the errors leave more than one place
    is_cut_short: bool


Finding = Contradiction | NoneFound | Doubt
