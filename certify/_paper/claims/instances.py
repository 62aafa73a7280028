"""The instances that `all` certifies."""

from ..formulas.instance import Instance

CUBES = tuple(Instance.of(d) for d in range(2, 13, 2))
PAPER = (*CUBES, Instance(32, 4), Instance(48, 6))
ODD = tuple(Instance.of(d) for d in range(1, 12, 2))
EACH_D = tuple(sorted((*CUBES, *ODD), key=lambda Q: Q.d))
OTHER_POLYGONS = (
    Instance(12, 2),
    Instance(18, 3),
    Instance(24, 4),
    Instance(40, 4),
    Instance(36, 6),
)
LISTED = (*PAPER, *ODD, *OTHER_POLYGONS)

LARGE, LARGE_ODD, LARGE_OTHER = Instance.of(100), Instance.of(101), Instance(600, 100)
SUCCINCT = (LARGE, LARGE_ODD, LARGE_OTHER)

SMALL = Instance.of(4)  # the one that the figures show
SMT_DIMENSION = 10  # up to here, the solver is asked about every vertex
