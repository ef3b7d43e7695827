"""Where a graph is realised: in flat space or on the unit sphere, of any dimension."""

from typing import NamedTuple

from realnum_cli.native import kernels

MAX_DIMENSION = 8


class Space(NamedTuple):
    dimension: int = 2
    is_sphere: bool = False

    @classmethod
    def of_rank(cls, rank: int) -> "Space":
        """A PSD matrix with a unit diagonal is the Gram matrix of points on a sphere."""
        return cls(rank - 1, True)

    @property
    def coordinates(self) -> int:
        """Of a point. The 2-sphere's have three."""
        return self.dimension + self.is_sphere

    @property
    def geometry(self) -> kernels.Geometry:
        """What the kernels call it. They count in dimension 2 only."""
        return kernels.Geometry.SPHERE if self.is_sphere else kernels.Geometry.PLANE

    def full_rank(self, vertices: int) -> int:
        """The number of edges of a minimally rigid graph."""
        d = self.dimension
        return vertices * (vertices - 1) // 2 if vertices <= d else d * vertices - d * (d + 1) // 2
