"""The optimum of seeded programs, against HiGHS and against trying each set of rows."""

from contextlib import suppress
from fractions import Fraction
from itertools import combinations
from random import Random

import highspy
import pytest
from flint import fmpq_mat
from support import PYRAMID, SQUARE, VERSION_1, cross, facts_of, points, rows

import certify


def dot(a, b):
    return sum(x * y for x, y in zip(a, b, strict=True))


def program(seed, shape):
    """Rows, and f = c.x + x'Hx/2. Small numbers make ties, flat sets and lines common."""
    random, n = Random(f"{seed} {shape}"), 1 + seed % 3
    small = range(-2, 3)
    table = [[random.randint(0, 3), *random.choices(small, k=n)] for _ in range(1 + seed % 7)]
    H = [[0] * n for _ in range(n)]
    for sign in {"linear": [], "convex": [1, 1], "concave": [-1, -1], "saddle": [1, -1]}[shape]:
        z = random.choices((-1, 0, 1), k=n)
        H = [[H[i][j] + 2 * sign * z[i] * z[j] for j in range(n)] for i in range(n)]
    c = random.choices(range(-4, 5), k=n)
    terms = [f"{H[i][j]}/2*x{i + 1}*x{j + 1}" for i in range(n) for j in range(n)]
    return table, c, H, " + ".join(terms + [f"{a}*x{j + 1}" for j, a in enumerate(c)])


def value(c, H, x):
    return dot(c, x) + Fraction(dot(x, [dot(row, x) for row in H]), 2)


def brute_force(table, c, H, reach):
    """The best feasible stationary point of any set of rows, within a large box."""
    n, best = len(c), []
    table = table + [[reach, *(s * (i == j) for j in range(n))] for i in range(n) for s in (1, -1)]
    for k in range(n + 1):
        for chosen in combinations(table, k):
            left = [H[i] + [row[i + 1] for row in chosen] for i in range(n)]
            left += [row[1:] + [0] * k for row in chosen]
            right = [[-a] for a in [*c, *(row[0] for row in chosen)]]
            with suppress(ZeroDivisionError):
                x = [Fraction(str(a)) for a in fmpq_mat(left).solve(fmpq_mat(right)).entries()[:n]]
                if all(dot(row, [1, *x]) >= 0 for row in table):
                    best.append(value(c, H, x))
    return max(best)


@pytest.mark.parametrize("shape", ["linear", "convex", "concave", "saddle"])
@pytest.mark.parametrize("seed", range(42))
def test_against_brute_force(seed, shape):
    table, c, H, text = program(seed, shape)
    found = rows(table, objective=text)
    optimum, near = found.optimum, brute_force(table, c, H, 10**3)
    if optimum.status == "unknown":
        assert (shape, found.facts.status) == ("saddle", "unbounded")
        return
    assert all(dot(row, [1, *optimum.point]) >= 0 for row in table)
    if optimum.status == "attained":
        assert optimum.value == value(c, H, optimum.point) == near
    else:
        assert brute_force(table, c, H, 10**4) > near
    lines = [[sign * a for a in line] for line in found.lines for sign in (1, -1)]
    other = points(
        found.vertices, found.rays + lines, objective=f"-({text})", minimize=True
    ).optimum
    if other.status != "unknown":
        assert (other.status, other.value) == (optimum.status, optimum.value and -optimum.value)


@pytest.mark.parametrize("seed", range(20))
def test_against_highs(seed, tmp_path):
    random = Random(seed)
    table = [[random.randint(1, 9), *random.choices(range(-5, 6), k=5)] for _ in range(11)]
    text = " + ".join(f"{random.randint(-9, 9)}*x{j} + {seed % 2}*x{j}^2" for j in range(1, 6))
    found = rows(table, [[0, 1, 1, 0, 0, -1]][: seed % 3], objective=text, minimize=True)
    (tmp_path / "p.lp").write_text(found.export("lp"))
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("presolve", "off")
    highs.readModel(str(tmp_path / "p.lp"))
    highs.run()
    status = highs.modelStatusToString(highs.getModelStatus())
    assert status == {"attained": "Optimal", "unbounded": "Unbounded"}[found.optimum.status]
    if status == "Optimal":
        assert highs.getObjectiveValue() == pytest.approx(float(found.optimum.value), abs=1e-5)


@pytest.mark.parametrize(
    ("table", "objective", "best", "point"),
    [
        (SQUARE, "-(x1 - 1/3)^2 - (x2 - 1/4)^2", 0, ("1/3", "1/4")),
        (cross(4), "-(x1-1)^2 - (x2-1)^2 - (x3-1)^2 - x4^2", "-4/3", ("1/3", "1/3", "1/3", 0)),
        (PYRAMID, "-x1^2 - x2^2 - (x3 - 2)^2", -1, (0, 0, 1)),
        (SQUARE[:1], "-x1 - (x2 - 7)^2", 0, (0, 7)),  # along a line
        ([[0, 1, 0], [0, 0, 1], [1, -1, -1]], "x1*x2", "1/4", ("1/2", "1/2")),
        (SQUARE[:2], "x1 - x1^2 - 3*x1*x2 - x2", "1/4", ("1/2", 0)),
        ([[1]], "5", 5, ()),
    ],
)
def test_known_optima(table, objective, best, point):
    optimum = rows(table, objective=objective).optimum
    assert (optimum.value, optimum.point) == (Fraction(best), tuple(map(Fraction, point)))


def test_a_value_may_pass_the_limit_on_digits():
    assert rows([[0, 1], [10**60_000, -1]], objective="x1^2").optimum.value == 10**120_000


def test_where_there_is_none():
    assert rows(SQUARE).optimum is None
    assert rows([[-1, 0]], objective="x1").optimum is None
    optimum = rows([[0, 1]], objective="-x1", minimize=True).optimum
    assert (optimum.status, optimum.value, optimum.point, optimum.ray) == (
        "unbounded", None, (0,), (1,),
    )  # fmt: skip


def test_certificates_of_format_1_have_one_too():
    assert facts_of(VERSION_1["climb"])["optimum"]["status"] == "attained"
    for paper in (certify.build(4), certify.build(4, succinct=True)):
        assert (paper.optimum.value, paper.optimum.point) == (Fraction(1, 10), (0, 0, 1, 0))
