"""The three settings in which the paper computes: their parameters, and what is admissible.

A proof treats the parameters as independent, which can only be more general. A counterexample
must be one of the admissible points.
"""

import random
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import product
from string import ascii_lowercase

from flint import fmpq

from ...._studies.formulas.ratio import Ratio, ring_of
from ..syntax.spelling import GREEK

STEP = "epsilon_"  # by this we differentiate
REALS = ("x", "y", "x_1", "x_2", "y_1", "y_2", "lambda")
# Any other small letter may stand for a number, for which an identity can still be proved.
LETTERS = (*ascii_lowercase, *sorted(name[1:] for name in GREEK if name[1].islower()))
RING = ring_of(tuple(dict.fromkeys(("M", "M_i", "N", *LETTERS, *REALS, STEP))))
VARIABLES = {name: Ratio.of(x) for name, x in zip(RING.names(), RING.gens(), strict=True)}

Point = dict[str, int | fmpq]
Values = Mapping[str, Ratio]


def constant(value: int | fmpq) -> Ratio:
    return Ratio.of(RING.constant(value))


@dataclass(frozen=True)
class Setting:
    name: str
    range: str  # in words
    integers: tuple[str, ...]
    symbols: frozenset[str]  # all that has a meaning here
    least: dict[str, int]
    nonnegative: Callable[[Values], list[Ratio]]  # the other bounds
    points: Callable[[], list[Point]]


def _reals(chance: random.Random) -> Point:
    x, y = (fmpq(k, 17) for k in chance.sample(range(18), 2))
    return {**{name: fmpq(chance.randint(0, 13), 13) for name in REALS}, "x": x, "y": y}


def _some(count: int, chance: random.Random) -> list[int]:
    """A few of the numbers 0, ..., count - 1: both ends, their neighbours, and one more."""
    chosen = (1, 0, count - 1, 2, count - 2, chance.randrange(count))
    return [k for k in dict.fromkeys(chosen) if 0 <= k < count]


def _listed(points: Callable[[random.Random], Iterator[Point]]) -> Callable[[], list[Point]]:
    @cache
    def listed() -> list[Point]:
        chance = random.Random(0)
        return [point | _reals(chance) for point in points(chance)]

    return listed


@_listed
def _polygon_points(chance: random.Random) -> Iterator[Point]:
    for M, N in ((4, 4), (2, 4), (10, 8), (2, 6), (6, 12), (16, 4), (1006, 2018)):
        for j, l in product(_some(N // 2, chance), (0, 1)):
            yield {"M": M, "N": N, "j": j, "l": l}


@_listed
def _level_points(chance: random.Random) -> Iterator[Point]:
    for N, i, d in ((4, 2, 4), (8, 2, 4), (4, 4, 6), (12, 4, 10), (1004, 6, 14)):
        M = N ** (i // 2)
        for j, l, rest in product(_some(N // 2, chance), (0, 1), _some(M, chance)):
            t = (2 * j + l) * M + rest
            yield {"d": d, "N": N, "i": i, "M_i": M, "j": j, "l": l, "t": t}


@_listed
def _objective_points(chance: random.Random) -> Iterator[Point]:
    for d in (4, 2, 6, 20):
        M = 2**d
        for t in _some(M - 1, chance):
            for k in dict.fromkeys((2, 1, 0, -1, *(u - t for u in _some(M, chance)))):
                if 0 <= t + k < M:
                    yield {"d": d, "M": M, "t": t, "k": k, "l": 0}


_SHARED = "h slope x y varphi varphi' conv"

POLYGONS = Setting(
    "polygons",
    "all M >= 2, N >= 4, j and l",
    ("M", "N", "j", "l"),
    frozenset(f"{_SHARED} M N j l v w V W".split()),
    {"M": 2, "N": 4, "j": 0},
    lambda at: [at["N"] - 2 * at["j"] - 2],
    _polygon_points,
)
LEVEL = Setting(
    "level",
    "all n, d, i, j, l and t",
    ("d", "N", "i", "M_i", "j", "l", "t"),
    frozenset(f"{_SHARED} M_i N n d i j l k s t v w p q".split()),
    {"M_i": 4, "N": 4, "i": 2, "d": 4, "j": 0, "t": 0},
    lambda at: [
        at["N"] - 2 * at["j"] - 2,
        at["M_i"] - at["N"],
        at["d"] - at["i"] - 2,
        at["t"] - (2 * at["j"] + at["l"]) * at["M_i"],
        (2 * at["j"] + at["l"] + 1) * at["M_i"] - 1 - at["t"],
    ],
    _level_points,
)
OBJECTIVE = Setting(
    "objective",
    "n = 4d, and all d, t and k",
    ("d", "M", "t", "k"),
    frozenset(f"{_SHARED} M n m d t k c f nabla_f x^t lambda".split()),
    {"M": 4, "d": 2, "t": 0},
    lambda at: [at["M"] - 1 - at["t"], at["t"] + at["k"], at["M"] - 1 - at["t"] - at["k"]],
    _objective_points,
)
SETTINGS = (POLYGONS, LEVEL, OBJECTIVE)
