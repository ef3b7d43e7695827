"""The solutions of a system at the user's parameters: tracked from a start, then proved."""

import random
from typing import NamedTuple

import numpy as np
from flint import acb

from realnum_cli.solver.balls import Point, is_sharp
from realnum_cli.solver.krawczyk import Enclosure, Equations
from realnum_cli.solver.monodromy import Start, random_turn
from realnum_cli.solver.quick_proof import enclose_all
from realnum_cli.solver.singular import examine
from realnum_cli.solver.system import follow, with_low_parts
from realnum_cli.solver.work import Work

_ROUTES = 4
_PRECISE_PATHS_AT_ONCE = 16
_QUICK_PROOFS_AT_ONCE = 128
# A precise path that gets this near its end, and no further, has no regular end.
_ALMOST_THERE = 1e-9


class Root(NamedTuple):
    points: list[Point]
    is_real: bool
    is_regular: bool = True  # if not, it is only a numerical estimate


class Roots(NamedTuple):
    roots: list[Root]
    is_proved: bool  # that the list is complete, and says rightly which are real
    flexes: bool = False


def find_roots(equations: Equations, start: Start, count: int, is_real: bool, work: Work) -> Roots:
    """`count` is the generic number of solutions, and `is_real` is said of the parameters."""
    rng = random.Random(0)
    enclosures: list[Enclosure] = []
    for _ in range(_ROUTES):
        paths = _Paths(equations, start, random_turn(rng), work)
        is_special = not paths.follow_all()
        enclosures = equations.distinct(enclosures + list(paths.enclosures.values()))
        if is_special or len(enclosures) >= count:
            break
    regular = judged(equations, enclosures, count, is_real)
    if not is_special:
        return regular
    midpoints = np.array([[complex(c) for c in one.root] for one in enclosures])
    failed = [i for i in range(len(paths.points)) if i not in paths.enclosures]
    with work.precision(0), np.errstate(all="ignore"):
        singular = examine(
            equations.system,
            paths.target[0],
            paths.points[failed, 0],
            midpoints.reshape(-1, equations.system.unknowns),
        )
    estimates = [
        Root(equations.free_points([*map(acb, point.tolist())]), is_real and real, False)
        for point, real in singular.solutions
    ]
    return Roots(regular.roots + estimates, False, singular.flexes)


def judged(equations: Equations, enclosures: list[Enclosure], count: int, is_real: bool) -> Roots:
    """No parameters have more regular solutions than generic ones, so that many are all."""
    realities = [is_real and equations.is_real(one) for one in enclosures]
    roots = [
        Root(equations.free_points(one.root), real is not False)
        for one, real in zip(enclosures, realities, strict=True)
    ]
    is_complete = len(enclosures) == count and not equations.clashes(enclosures)
    return Roots(roots, is_complete and None not in realities)


class _Paths:
    """From every solution of the start, turned by a complex factor, straight to the target."""

    def __init__(self, equations: Equations, start: Start, turn: complex, work: Work) -> None:
        self._equations, self._system, self._work = equations, equations.system, work
        self._start = with_low_parts(self._system.scaled(start.parameters, turn))
        self._origins = with_low_parts(start.solutions * turn)
        balls = [c for anchor in equations.anchors for c in anchor] + equations.squares
        self.target = np.array([[complex(c), complex(c - complex(c))] for c in balls]).T.copy()
        self.points, self._reached = self._origins.copy(), np.ones(len(self._origins))
        self.enclosures: dict[int, Enclosure] = {}

    def follow_all(self) -> bool:
        """False if the parameters are special."""
        self._follow(list(range(len(self.points))), precise=False)
        done = list(self.enclosures)
        # Where two paths end alike, one has jumped.
        pairs = self._equations.clashes(list(self.enclosures.values()))
        for path in {done[i] for pair in pairs for i in pair}:
            del self.enclosures[path]
        again = [path for path in range(len(self.points)) if path not in self.enclosures]
        for first in range(0, len(again), _PRECISE_PATHS_AT_ONCE):
            some = again[first : first + _PRECISE_PATHS_AT_ONCE]
            self._follow(some, precise=True)
            if any(p not in self.enclosures and self._reached[p] < _ALMOST_THERE for p in some):
                return False
        return True

    def _follow(self, paths: list[int], precise: bool) -> None:
        self.points[paths], self._reached[paths] = follow(
            self._system, self._start, self.target, self._origins[paths], self._work, precise
        )
        arrived = [path for path in paths if self._reached[path] == 0]
        quick: list[Enclosure | None] = []
        for i in self._work.each(range(len(arrived))):
            if i == len(quick):
                quick += self._enclose_quickly(arrived[i : i + _QUICK_PROOFS_AT_ONCE])
            enclosure = quick[i]
            if not enclosure or not is_sharp(enclosure.root, self._work.bits + 16):
                high, low = self.points[arrived[i]].tolist()
                x = [(acb(a) + b).mid() for a, b in zip(high, low, strict=True)]
                enclosure = self._equations.refine_and_enclose(x, self._work.bits)
            if enclosure:
                self.enclosures[arrived[i]] = enclosure

    def _enclose_quickly(self, paths: list[int]) -> list[Enclosure | None]:
        with np.errstate(all="ignore"):
            return enclose_all(self._equations, self.points[paths, 0])
