"""The paper's displayed computations, line by line as printed.

Each function returns a chain of values that the paper says are equal. M is its M_i, and M2 its
M_(i+2) = M N. The first line of a chain calls the construction that the builder evaluates.
"""

from typing import Any

from . import construction as paper

Chain = list[Any]


def chord(x: Any, y: Any) -> Chain:
    return [paper.slope(paper.h(x), paper.h(y)), ((y**2 - y) - (x**2 - x)) / (y - x), x + y - 1]


def slope_within(M: Any, N: Any, j: Any) -> Chain:
    return [
        paper.slope(paper.v(M, N, j, 0), paper.v(M, N, j, 1)),
        (2 * M * j + 2 * M * (j + 1) - 1) / (M * N - 1) - 1,
        (M * (2 * j + 1) - 1 + M * (2 * j + 1)) / (M * N - 1) - 1,
        paper.slope(paper.w(M, N, j, 0), paper.w(M, N, j, 1)),
    ]


def slope_between(M: Any, N: Any, j: Any) -> Chain:
    return [
        paper.slope(paper.v(M, N, j, 1), paper.v(M, N, j + 1, 0)),
        (2 * M * (j + 1) - 1 + 2 * M * (j + 1)) / (M * N - 1) - 1,
        (M * (2 * j + 1) + M * (2 * j + 3) - 1) / (M * N - 1) - 1,
        paper.slope(paper.w(M, N, j, 1), paper.w(M, N, j + 1, 0)),
    ]


def slope_closing(M: Any, N: Any) -> Chain:
    return [
        paper.slope(paper.v(M, N, N / 2 - 1, 1), paper.v(M, N, 0, 0)),
        ((N * M - 1) + 0) / (M * N - 1) - 1,
        (M * (N - 1) + (M - 1)) / (M * N - 1) - 1,
        paper.slope(paper.w(M, N, N / 2 - 1, 1), paper.w(M, N, 0, 0)),
    ]


def phi_step(M: Any, N: Any, j: Any, l: int, t: Any) -> Chain:
    M2, s = M * N, paper.s_of(M, j, l, t)
    return [
        paper.deform(paper.v(M, N, j, l)[0], paper.w(M, N, j, l)[0], s / (M - 1)),
        (2 * M * (j + l) - l) / (M2 - 1) + s / (M - 1) * ((M - 1) * (1 - 2 * l) / (M2 - 1)),
        t / (M2 - 1),
    ]


# fmt: off
def lhs1(M: Any, N: Any, j: Any, l: int) -> Chain:
    M2, (x, y) = M * N, paper.v(M, N, j, l)
    return [
        y,
        x**2 - x,
        ((2*M*(j + l) - l) / (M2 - 1))**2 - (2*M*(j + l) - l) * (M2 - 1) / (M2 - 1)**2,
        (4*j**2*M**2 + 8*j*l*M**2 - 4*l*j*M + 4*l*M**2 - 4*l*M
         - 2*j*M*M2 - 2*l*M*M2 + l*M2 + 2*j*M + 2*l*M) / (M2 - 1)**2,
    ]


def difference(M: Any, N: Any, j: Any, l: int) -> Chain:
    M2, v, w = M * N, paper.v(M, N, j, l), paper.w(M, N, j, l)
    return [
        w[1] - v[1],
        w[0]**2 - w[0] - v[0]**2 + v[0],
        (w[0] - v[0]) * ((w[0] + v[0]) - 1),
        (M - 1) * (1 - 2*l) / (M2 - 1) * ((4*j*M + 2*l*M + M - 1 - (M2 - 1)) / (M2 - 1)),
    ]


def lhs2(M: Any, N: Any, j: Any, l: int, s: Any) -> Chain:
    M2 = M * N
    return [
        s / (M - 1) * (paper.w(M, N, j, l)[1] - paper.v(M, N, j, l)[1]),
        s * (1 - 2*l) / (M2 - 1) * ((4*j*M + 2*l*M + M - 1 - (M2 - 1)) / (M2 - 1)),
        (4*j*s*M + 2*l*s*M + s*M - s*M2
         - 8*s*l*j*M - 4*s*l*M - 2*s*l*M + 2*s*l*M2) / (M2 - 1)**2,
    ]


def induction(M: Any, s: Any) -> Chain:
    return [paper.h(s / (M - 1))[1], (s / (M - 1))**2 - s / (M - 1)]


def lhs3(M: Any, N: Any, s: Any) -> Chain:
    return [paper.weight(M, N) * induction(M, s)[0], (s**2 - s*M + s) / (M*N - 1)**2]


def t_of(M: Any, j: Any, l: int, s: Any) -> Any:
    return (2*l - 1) * (4*j*l*M - 2*j*M + 2*l*M - l - s)


def t_from_s(M: Any, j: Any, l: int, t: Any) -> Chain:
    return [t, t_of(M, j, l, paper.s_of(M, j, l, t))]


def rhs1(M: Any, j: Any, l: int, s: Any) -> Chain:
    return [
        t_of(M, j, l, s)**2,
        8*j*l*M**2 - 4*j*l*M - 8*j*l*s*M + 4*j**2*M**2 + 4*j*s*M
        + 4*M**2*l - 4*l*M - 4*l*s*M + l + 2*l*s + s**2,
    ]


def rhs2(M: Any, N: Any, j: Any, l: int, s: Any) -> Chain:
    M2 = M * N
    return [
        -t_of(M, j, l, s) * (M2 - 1),
        -2*l*M*M2 + l*M2 + 2*l*s*M2 - 2*j*M*M2 - s*M2 + 2*l*M - l - 2*l*s + 2*j*M + s,
    ]
# fmt: on


def appendix_sum(M: Any, N: Any, j: Any, l: int, s: Any) -> Chain:
    """The second and third values add up the printed results of the five parts."""
    M2, t, r = M * N, t_of(M, j, l, s), s / (M - 1)
    x, y = map(paper.deform, paper.v(M, N, j, l), paper.w(M, N, j, l), (r, r))
    return [
        y + paper.weight(M, N) * paper.h(r)[1],
        lhs1(M, N, j, l)[-1] + lhs2(M, N, j, l, s)[-1] + lhs3(M, N, s)[-1],
        (rhs1(M, j, l, s)[-1] + rhs2(M, N, j, l, s)[-1]) / (M2 - 1) ** 2,
        (t**2 - t * (M2 - 1)) / (M2 - 1) ** 2,
        x**2 - x,
    ]


def vertex(M: Any, t: Any) -> tuple[Any, Any]:
    return 1 / (M - 1) * t, 1 / (M - 1) * (t**2 / (M - 1) - t)


def direction(M: Any, t: Any, k: Any) -> Chain:
    here, there = vertex(M, t), vertex(M, t + k)
    return [
        (there[0] - here[0], there[1] - here[1]),
        (k / (M - 1), ((t + k) ** 2 / (M - 1) - (t + k) - t**2 / (M - 1) + t) / (M - 1)),
        (k / (M - 1) * 1, k / (M - 1) * ((2 * t + k) / (M - 1) - 1)),
    ]


def gradient(M: Any, x1: Any) -> tuple[Any, Any]:
    return 2 * x1 + 3 / (2 * (M - 1)) - 1, -1


def slope(M: Any, t: Any, k: Any) -> Chain:
    g, step = gradient(M, vertex(M, t)[0]), direction(M, t, k)[0]
    return [
        g[0] * step[0] + g[1] * step[1],
        k / (M - 1) * (2 * t / (M - 1) - (2 * M - 5) / 2 / (M - 1) - (2 * t + k) / (M - 1) + 1),
        k / (M - 1) ** 2 * ((3 - 2 * k) / 2),
    ]
