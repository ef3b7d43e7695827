"""What a fit has to tell, beside its shapes."""

from typing import NamedTuple


class Contradiction(NamedTuple):
    edge: int
    square: float | None  # what the other edges make it, if they agree among themselves


Finding = Contradiction
