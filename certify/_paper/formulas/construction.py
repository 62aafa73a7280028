"""The construction's formulas, written once for any number type.

The builder evaluates these functions on rationals; sympy and the SMT solvers get them on symbols.
M is the number of vertices before a level, and N that of the level's polygons.
"""

from typing import Any, Protocol, Self, TypeVar


class Field(Protocol):
    def __add__(self, other: Any, /) -> Self: ...
    def __radd__(self, other: Any, /) -> Self: ...
    def __sub__(self, other: Any, /) -> Self: ...
    def __rsub__(self, other: Any, /) -> Self: ...
    def __mul__(self, other: Any, /) -> Self: ...
    def __rmul__(self, other: Any, /) -> Self: ...
    def __truediv__(self, other: Any, /) -> Self: ...
    def __rtruediv__(self, other: Any, /) -> Self: ...
    def __pow__(self, other: int, /) -> Self: ...
    def __neg__(self) -> Self: ...


Number = TypeVar("Number", bound=Field)
Point = tuple[Number, Number]


def h(x: Number) -> Point[Number]:
    """The parabola."""
    return x, x * x - x


def v(M: Number, N: Number, j: Number | int, l: int) -> Point[Number]:
    return h((2 * M * (j + l) - l) / (M * N - 1))


def w(M: Number, N: Number, j: Number | int, l: int) -> Point[Number]:
    return h((M * (2 * j + 1) - (1 - l)) / (M * N - 1))


def slope(p: Point[Number], q: Point[Number]) -> Number:
    return (q[1] - p[1]) / (q[0] - p[0])


def left_of(p: Point[Number], q: Point[Number]) -> tuple[Number, Number, Number]:
    """The row (b, a1, a2) with b + a.x >= 0 on the left of the line from p to q."""
    a1, a2 = p[1] - q[1], q[0] - p[0]
    return -(a1 * p[0] + a2 * p[1]), a1, a2


def deform(at_0: Number, at_1: Number, phi: Number) -> Number:
    """Theorem 3.3 (i): a coordinate of v + phi (w - v)."""
    return at_0 + phi * (at_1 - at_0)


def weight(M: Number, N: Number) -> Number:
    """The factor of the old phi' in the new one."""
    return ((M - 1) / (M * N - 1)) ** 2


def block(M: Any, k: Any) -> tuple[Any, Any]:
    """The first and the last vertex t over corner k = 2j + l of the level's polygons."""
    return k * M, (k + 1) * M - 1


def s_of(M: Any, j: Any, l: int, t: Any) -> Any:
    """The vertex of the level before over which vertex t lies, for t in block 2j + l."""
    return (1 - l) * (t - 2 * j * M) + l * ((2 * j + 2) * M - 1 - t)


def c(M: Number) -> Number:
    return 1 - 3 / (2 * M - 2)


def objective(M: Number, x1: Any, x2: Any) -> Any:
    """f at (x1, x2) = (phi, phi'). The builder passes polynomials for these."""
    return x1 * x1 - x1 * c(M) - x2
