"""The iterations of a run, in Python's own numbers."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from ..formats.numbers import fraction
from ..model.linear import Vector
from ..pivoting.method import Option

Point = tuple[Fraction, ...]
# A long run repeats most of its coordinates, and so they share their memory.
_shared_fraction = lru_cache(maxsize=4096)(Fraction)


@dataclass(frozen=True, kw_only=True)
class Move:
    """One iteration. The direction raises the slack of the dropped row by 1."""

    origin: Point
    direction: Point
    slope: Fraction
    drop: int | None
    step: Fraction  # zero if the point stays
    add: int | None
    point: Point
    gain: Fraction
    active: frozenset[int]  # afterwards; for the simplex method, the basis


def as_point(vector: Vector) -> Point:
    return tuple([_shared_fraction(int(x.p), int(x.q)) for x in vector])


def as_move(origin: Point, option: Option) -> Move:
    return Move(
        origin=origin,
        direction=as_point(option.direction),
        slope=fraction(option.slope),
        drop=option.drop,
        step=fraction(option.step),
        add=option.add,
        point=as_point(option.after.point),
        gain=fraction(option.gain),
        active=option.after.active,
    )
