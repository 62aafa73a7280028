"""Runs with a polynomial of any degree: the roots of its slope, its parts, and forgeries."""

import json
import pickle
from fractions import Fraction
from functools import reduce
from random import Random

import pytest
from flint import fmpq, fmpq_poly
from run_support import NAMED, any_problem
from support import SQUARE, cube, document, edited, facts_of, refusal

import certify
from certify import Polyhedron
from certify._polyhedra.certificates.layout import function_field, read_function
from certify._polyhedra.model.circuit import Circuit
from certify._polyhedra.pivoting import roots as finder
from certify.checker.errors import Rejected
from certify.checker.runs import circuit, roots
from certify.checker.statement import nested_formula

cut = Polyhedron.from_inequalities
SEGMENT, RAY = [[0, 1], [3, -1]], [[0, 1]]


def walk(table, text, **options):
    n = len(table[0]) - 1
    options = {"start": [0] * n} | options
    return certify.walk(cut(table), objective=text, **options)


def test_the_first_root_of_polynomials_that_are_built_from_their_roots():
    draw, seen = Random(1), set()
    for _ in range(400):
        rational = [Fraction(draw.randint(-6, 9) or 1, draw.randint(1, 3)) for _ in range(3)]
        rational = draw.choices(rational, k=draw.randint(0, 4))
        squares = draw.choices([-1, 2, 3, 7, 50], k=draw.randint(0, 2))  # of irrational roots
        factors = [[1, -1 / r] for r in rational] + [[1, 0, Fraction(-1, s)] for s in squares]
        p, limit = reduce(roots.times, factors, [7]), draw.choice([None, *map(Fraction, (1, 2, 3))])
        flint = fmpq_poly([fmpq(str(a)) for a in p])
        ends = [r for r in rational if r > 0] + [limit] * bool(limit)
        any_root = any(x > 0 for x in rational + squares)
        assert roots.has_positive_root(p) == finder.has_root(flint) == any_root
        limits = [fmpq(str(limit))] if limit else []
        if any(s > 0 and all(s < end**2 for end in ends) for s in squares):
            with pytest.raises(Rejected, match="irrational"):
                roots.first_root_before(p, limit)
            with pytest.raises(finder.IrrationalRoot):
                finder.step_length(flint, limits)
            seen.add("irrational")
        elif ends:
            assert roots.first_root_before(p, limit) == (None if min(ends) == limit else min(ends))
            assert str(finder.step_length(flint, limits)) == str(min(ends))
            seen.add(min(ends) == limit)
    assert seen == {"irrational", True, False}


def random_circuit(draw):
    parts = [*map(Circuit.variable, (1, 2)), Circuit.of(fmpq(-2, 3)), Circuit.of(fmpq(1, 2))]
    for _ in range(6):
        a, b = draw.choice(parts[-2:]), draw.choice(parts)
        parts.append(draw.choice([a + b, a - b, b - a, a * b, b * a, a**2, -a]))
    return parts[-1] - parts[-2] * parts[0]


def test_finder_checker_and_printed_formula_mean_the_same():
    draw = Random(2)
    for _ in range(100):
        f = random_circuit(draw)
        parts = json.loads(json.dumps(function_field(f)))
        assert read_function(parts) == f == pickle.loads(pickle.dumps(f))
        text = nested_formula(parts, {"x1": "x", "x2": "y"}).replace("^", "**").replace("#", "p")
        main, _, shared = text.replace("/", "*one/").partition(", where ")
        scope = {"x": fmpq_poly([fmpq(3, 5), 1]), "y": fmpq_poly([-2, 4]), "one": fmpq(1)}
        exec(f"{shared}\nf = {main}", scope)
        printed, point, d = fmpq_poly(scope["f"]), (fmpq(3, 5), fmpq(-2)), (fmpq(1), fmpq(4))
        assert f.along(point, d) == printed
        g, bent = f.gradient(point), f.bend_at(point, d)
        assert (g[0] + 4 * g[1], bent[0] + 4 * bent[1]) == (printed[1], 2 * printed[2])
        checked = circuit.Circuit(circuit.read_parts(parts, "f", 2), 1)
        slopes = checked.slopes((5, 3, -10), (0, 5, 20))
        assert list(map(str, slopes)) == list(map(str, printed.derivative().coeffs()))
        _, a, b = checked.polar((5, 3, -10))
        assert (a * g[1], a > 0, b > 0) == (b * g[0], g[0] > 0, g[1] > 0)


@pytest.mark.parametrize(
    ("table", "text", "point", "end"),
    [
        (SEGMENT, "x1^3 + x1", 3, "critical"),
        (SEGMENT, "3*x1 - x1^3", 1, "critical"),
        (SEGMENT, "(x1 - 1/2)^3", Fraction(1, 2), "critical"),  # the slope only touches zero
        (SEGMENT, "27*x1 - x1^3", 3, "critical"),
        (SEGMENT, "30*x1 - x1^3", 3, "critical"),  # the irrational root comes too late
        (SEGMENT, "2*x1^3 - 9*x1^2 + 12*x1", 1, "critical"),  # and it rises again at the end
        (RAY, "2*x1^3 - 9*x1^2 + 12*x1", 1, "critical"),
        (RAY, "x1^3 - x1^2 + x1", 0, "unbounded"),
    ],
)
def test_a_step_ends_at_a_row_or_at_the_first_root(table, text, point, end):
    for run in (walk(table, text, rule="all"), walk(table, f"-({text})", minimize=True)):
        assert (run.point, run.certificate.facts.end) == ((point,), end)


def test_an_irrational_root_is_undecided_and_cannot_be_stepped_over():
    with pytest.raises(certify.Undecided, match="irrational root"):
        walk(SEGMENT, "6*x1 - x1^3")
    doc = document(walk(SEGMENT, "30*x1 - x1^3").certificate)
    place = doc["objective"]["maximize"].index("30")
    assert "irrational root" in refusal(edited(doc, ("objective", "maximize", place), "6"))


def test_a_root_cannot_be_stepped_over_even_if_the_slope_is_positive_again():
    for table in (SEGMENT, RAY):
        doc = document(walk(table, "2*x1^3 - 9*x1^2 + 14*x1").certificate)
        place = doc["objective"]["maximize"].index("14")
        for coefficient in ("12", "27/2"):  # two roots, and a double one
            forged = edited(doc, ("objective", "maximize", place), coefficient)
            assert refusal(forged) in (
                "steps[0]: it adds no row, not row 1",
                "end.ray: the way has an end",
            )


def test_a_quadratic_in_parts_has_the_runs_that_it_has_in_monomials():
    for seed in range(0, 60, 3):
        problem, rule = any_problem(seed), NAMED[seed // 3 % len(NAMED)]
        text = f"{problem['objective']} + x1^3 - x1^3"
        cubic = certify.walk(**problem | {"objective": text}, rule=rule)
        assert cubic.moves == certify.walk(**problem, rule=rule).moves


def test_greatest_improvement_compares_the_true_gains():
    doc = document(walk(SQUARE, "3*x1 + x2 + 3*x2^5", rule="greatest-improvement").certificate)
    assert doc["steps"][0]["drop"] == 1
    assert "dantzig drops row 0" in refusal(doc | {"rule": "dantzig"})


def test_shared_parts_stay_shared():
    """After Disser and Mosis. Expanded, it has more than 2^n terms."""
    n, alpha, f = 6, 0, 0
    x = [1, *map(Circuit.variable, range(1, n + 1))]
    for i in range(n, 0, -1):
        alpha = x[i] + (1 - 2 * x[i]) * alpha
        f += 2 ** (i - 1) * alpha - 2**i * (x[i] - x[i] ** 2) * (1 - x[i - 1] + sum(x[1 : i - 1]))
    doc = document(certify.walk(cut(cube(n)), objective=f, rule="all").certificate)
    assert facts_of(doc).items() >= {"forced": True, "iterations": 2**n - 1}.items()
    assert len(doc["objective"]["maximize"]) < 20 * n


def test_a_deep_circuit_needs_no_recursion():
    f = reduce(lambda f, _: f + Circuit.variable(1), range(3000), Circuit.variable(1) ** 3)
    run = certify.walk(cut(SEGMENT), objective=pickle.loads(pickle.dumps(f)))
    assert run.value == 9027
    parts = document(run.certificate)["objective"]["maximize"]
    assert nested_formula(parts, {"x1": "x"}) == "x^3" + " + x" * 3000


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ([], "each part but the last"),
        (["x1", "2", ["^", 0, 3]], "each part but the last"),
        (["x2"], "2 is no integer from 1 to 1"),
        (["x0"], "is not a string such as"),
        ([3], "no part of a polynomial"),
        (["x1", ["/", 0, 0]], "no part of a polynomial"),
        (["x1", ["+", 0]], "no part of a polynomial"),
        (["x1", ["+", 0, 1]], "1 is no integer from 0 to 0"),
        (["x1", ["*", -1, 0]], "-1 is no integer"),
        (["x1", ["*", False, 0]], "False is no integer"),
        (["x1", ["^", 1, 2]], "1 is no integer from 0 to 0"),
        (["x1", ["^", 0, -3]], "-3 is no integer"),
        (["x1", ["^", 0, 40], ["^", 1, 40]], "past the degree 1000"),
        (["x1", ["^", 0, 3], ["+", 0, 1], ["+", 0, 2]], "end.value is '30', but must be '33'"),
    ],
)
def test_forged_parts(parts, message):
    doc = document(walk(SEGMENT, "x1^3 + x1").certificate)
    assert message in refusal(doc | {"objective": {"maximize": parts}})


def test_parts_need_version_4_and_algorithm_1():
    doc = document(walk(SEGMENT, "x1^3 + x1").certificate)
    assert "expected an object of monomials" in refusal(doc | {"version": 3})
    assert "needs a linear one" in refusal(doc | {"method": "simplex"})
    assert "must be 'critical'" in refusal(edited(doc, ("end", "status"), "optimal"))
