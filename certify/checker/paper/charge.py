"""The costs of the paper's certificates. See ../budget.py."""

from collections.abc import Sequence
from fractions import Fraction

from ..budget import hold, length, longest, spend


def adding_a_level(M: int) -> None:
    spend(20, M.bit_length(), 0)
    hold(4, M.bit_length() // 4)


def rows_of_a_level(N: int, G: int) -> None:
    spend(40 * N)
    spend(6 * N, 2 * G.bit_length(), G.bit_length())


def projection(levels: int, M: int) -> None:
    spend(2 * levels, M.bit_length())
    hold(3 * levels, M.bit_length())


def block(vertices: int, d: int, facets: int) -> None:
    spend(vertices * (50 + 2 * d))
    hold(vertices * (15 + d) + vertices * facets // 16)


def layer(vertices: int) -> None:
    spend(30 * vertices)


def induction_step(N: int) -> None:
    spend(100 * N)


def polygon(lines: Sequence[Sequence[int]], G: int) -> None:
    spend(8 * len(lines), longest(*lines) + G.bit_length(), G.bit_length())


def product(a: Fraction, b: Fraction) -> None:
    spend(2, length(a), length(b))
