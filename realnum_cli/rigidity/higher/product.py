"""What each reduction gives: a count as a product of other counts."""

from collections.abc import Sequence
from typing import NamedTuple

from realnum_cli.rigidity.higher.part import Part


class Product(NamedTuple):
    """2^exponent times the counts of the parts. The graph is rigid if and only if they all are."""

    exponent: int
    parts: Sequence[Part] = ()


class Flexible(Exception):
    def __init__(self, is_proved: bool = True) -> None:
        self.is_proved = is_proved  # or else it rests on ranks at random placements
