"""Assur groups: least sets of vertices that bars hold rigidly to what is already placed."""

from collections.abc import Collection, Container, Sequence

from realnum_cli.native import kernels
from realnum_cli.realisations.planning.dependence import held_by
from realnum_cli.realisations.planning.plan import Bar, ends


class GroupFinder:
    def __init__(self, placed: Container[int], dimension: int, job: kernels.Job) -> None:
        self._placed, self._dimension, self._job = placed, dimension, job

    def among(self, bars: Sequence[Bar], free: Collection[int]) -> list[Bar]:
        """The bars whose ends are free or placed."""
        return [bar for bar in bars if all(e in free or e in self._placed for e in bar[:2])]

    def held(self, bars: Sequence[Bar]) -> set[int]:
        supports = [vertex for vertex in ends(bars) if vertex in self._placed]
        return held_by(bars, supports, self._dimension, self._job)

    def least_group(self, bars: Sequence[Bar], order: Sequence[int]) -> tuple[list[int], list[Bar]]:
        """A group from early in the order, and all bars that it has."""
        size, group = 4, set[int]()
        while not group and size < 4 * len(order) + 8:
            group = self.held(self.among(bars, set(order[:size])))
            size *= 2
        for vertex in reversed(order):
            if vertex in group:
                bars = self.among(bars, group)
                group = self.held(self.among(bars, group - {vertex})) or group
        return [vertex for vertex in order if vertex in group], self.among(bars, group)

    def independent(self, group: Sequence[int], bars: list[Bar]) -> list[Bar]:
        """Just enough of the bars to hold the group."""
        for bar in reversed(bars):
            if len(bars) > self._dimension * len(group):
                fewer = [other for other in bars if other != bar]
                bars = fewer if len(self.held(fewer)) == len(group) else bars
        return bars
