"""Inputs with too many vertices to list, and the parts of the search that only they reach."""

import os
from itertools import product
from pathlib import Path
from random import Random

import pytest
from support import cross, cube, document, ine

import certify
from certify import Polyhedron
from certify._polyhedra.inclusions import approximations


def birkhoff(n):
    cells = list(product(range(n), repeat=2))
    sums = [[int(cell[way] == i) for cell in cells] for way in (0, 1) for i in range(n)]
    onto = [[(j + 1) * (i == row) for i, j in cells] for row in range(n)]
    return Polyhedron.from_matrix(A_eq=sums, b_eq=[1] * 2 * n, bounds=(0, None)), onto


def random_rows(m, n):
    chance = Random(m)
    return [[chance.randint(20, 99), *(chance.randint(-9, 9) for _ in range(n))] for _ in range(m)]


def test_a_generic_image_of_a_cube_is_a_zonotope():
    onto = [[t**k for t in range(1, 21)] for k in range(3)]
    facts = certify.project(Polyhedron.from_inequalities(cube(20)), onto).facts
    assert (facts.vertices, facts.facets) == (20 * 19 + 2, 20 * 19)


def test_birkhoffs_polytope_projects_onto_the_permutahedron():
    facts = certify.project(*birkhoff(5)).facts
    assert (facts.dimension, facts.vertices, facts.facets) == (4, 120, 30)
    polytope, onto = birkhoff(10)
    facts = certify.project(polytope, onto[:3]).facts
    assert (facts.vertices, facts.facets) == (24, 14)


def test_an_image_with_few_facets_costs_about_what_its_vertices_do():
    facts = certify.project(*birkhoff(6), budget=5000).facts
    assert (facts.vertices, facts.facets) == (720, 62)


@pytest.mark.parametrize("further", [(0, 1), (0, None), (None, None)])
def test_either_approximation_takes_an_edge_a_ray_and_a_line(further, monkeypatch):
    monkeypatch.setattr(approximations, "HEAD_START", 0)
    monkeypatch.setattr(approximations, "PROGRAM", 0.3)
    given = Polyhedron.from_matrix(bounds=[(0, 1)] * 6 + [further])
    onto = [[t**k for t in range(1, 7)] + [0] for k in range(4)] + [[0] * 6 + [1]]
    facts, ends = certify.project(given, onto).facts, 2 - further.count(None)
    assert (facts.vertices, facts.facets) == (52 * max(ends, 1), 40 + ends)
    assert (facts.rays, facts.lines) == (ends == 1, ends == 0)


def test_the_cost_of_an_unbounded_image_goes_with_its_own_rays():
    over_a_cube = [[0, b, *a] for b, *a in cube(25)]
    onto = ["x1", " + ".join(f"x{j}" for j in range(2, 27))]
    image = certify.project(Polyhedron.from_inequalities(over_a_cube), onto, budget=2000)
    assert image.rays == [(1, 0), (1, 25)]


@pytest.mark.skipif("CERTIFY_SHARED" not in os.environ, reason="needs the Netlib programs")
@pytest.mark.parametrize(("name", "vertices"), [("afiro", 3), ("israel", 21)])
def test_a_netlib_program_onto_two_variables(name, vertices):
    program = Polyhedron.read(Path(os.environ["CERTIFY_SHARED"], f"programs/netlib/{name}.mps.gz"))
    image = certify.project(program, program.names[:2])
    assert image.facts.vertices == vertices
    best = certify.solve(program, objective=[1, 1] + [0] * (program.variables - 2)).optimum
    assert best.value == max(map(sum, image.vertices))


@pytest.mark.parametrize("by_points", [False, True])
def test_many_entries_in_few_variables(by_points):
    table = random_rows(400, 3)
    given = Polyhedron.from_points(table) if by_points else Polyhedron.from_inequalities(table)
    assert certify.minimal(given).facts.redundant == certify.polytope(given).facts.redundant


def sparse_text(n):
    """A chain with a bound on each variable, of which only the two at its ends are needed."""
    rows = [f"step{j}: x{j} <= x{j + 1}" for j in range(1, n)]
    return "\n".join([*rows, *(f"0 <= x{j} <= 1" for j in range(1, n + 1))])


def test_the_certificate_of_sparse_rows_is_as_sparse(cli):
    Path("p.txt").write_text(sparse_text(n := 200))
    ended = cli("minimal", "p.txt", "-o", "c.json", "--export", "q.txt", "--all", "--budget", 9000)
    assert f"{2 * n - 2} are redundant and {n + 1} are needed" in ended.out
    assert "x1 - x2 <= 0  [step1]  alone excludes that point with x1 = " in ended.out
    assert Path("c.json").stat().st_size < 500 * n
    assert cli("check", "c.json", "--input", "p.txt").code == 0
    assert "none is redundant" in cli("minimal", "q.txt").out
    assert cli("contains", "q.txt", "p.txt").code == 0


def test_sparse_rows_may_have_more_variables_than_a_list(cli):
    Path("p.txt").write_text("".join(f"x{j} <= x{j + 1}\n" for j in [*range(1, 2100), 1]))
    assert "1 is redundant" in cli("minimal", "p.txt", "--export", "q.txt").out
    assert Path("q.txt").read_text().count("<=") == 2099


def test_points_have_the_limit_of_a_list(cli):
    Path("p.ext").write_text(f"V-representation\nbegin\n1 2101 integer\n{'1 ' * 2101}\nend\n")
    ended = cli("minimal", "p.ext")
    assert (ended.code, "past the limit of 2000" in ended.err) == (2, True)


@pytest.mark.parametrize(("rows", "redundant"), [("", []), ("0 x1 <= 1\n0 x2 >= 0", [0, 1])])
def test_sparse_rows_with_no_terms(cli, rows, redundant):
    names = ", ".join(f"x{j}" for j in range(1, 51))
    Path("p.txt").write_text(f"variables {names}\nmaximize x1\n{rows}")
    assert certify.minimal(Polyhedron.read("p.txt")).facts.redundant == redundant


def test_sparse_rows_that_contradict_each_other(cli):
    Path("p.txt").write_text(sparse_text(60) + "\nback: x9 + 1/2 <= x5")
    kept = cli("minimal", "p.txt", "--json").json["labels"]["kept"]
    assert kept == ["step5", "step6", "step7", "step8", "back"]


def test_a_sparse_containment_needs_no_large_program(cli):
    Path("p.txt").write_text(sparse_text(300))
    skips = "".join(f"x{j} <= x{j + 2}\n" for j in range(1, 299))
    Path("q.txt").write_text(skips)
    assert cli("contains", "q.txt", "p.txt", "--budget", 3000).code == 0
    Path("q.txt").write_text(skips + "x7 <= x6")
    assert "violates x6 - x7 >= 0" in cli("contains", "q.txt", "p.txt").out


def test_many_rows_in_the_plane_need_no_program_each():
    tangents = [[t * t, -2 * t, 1] for t in range(500)]  # to the parabola y = x^2
    lower = [[b + 1, *a] for b, *a in tangents]
    facts = certify.minimal(Polyhedron.from_inequalities(lower + tangents), budget=4000).facts
    assert facts.redundant == list(range(500))
    outer, inner = map(Polyhedron.from_inequalities, (lower[1:], tangents[::2]))
    with pytest.raises(certify.Rejected):  # the last row is not implied
        certify.contains(outer, inner, budget=2000)


@pytest.mark.parametrize("budget", [200, 400, 800])
def test_a_part_of_the_work_names_the_whole_budget(budget):
    with pytest.raises(certify.Undecided, match=f"budget of {budget} steps"):
        certify.minimal(Polyhedron.from_inequalities(random_rows(300, 6)), budget=budget)


def test_more_processes_change_no_byte(cli):
    Path("p.ine").write_text(ine(random_rows(300, 6)))
    assert cli("minimal", "p.ine", "-o", "one").code == 0
    assert cli("minimal", "p.ine", "-o", "two", "--jobs", 2).code == 0
    assert Path("one").read_bytes() == Path("two").read_bytes()


def test_whichever_set_is_easier_to_list_stands_between():
    n = 16
    corners = [[s * (i == j) for j in range(n)] for i in range(n) for s in (n, -n)]
    simplex = [[1, *[-1] * n], *cube(n)[::2]]
    found = certify.contains(Polyhedron.from_points(corners), Polyhedron.from_inequalities(simplex))
    assert "inequalities" in document(found)["witness"]["between"]["input"]
    hull = Polyhedron.from_points([[0] * n, *corners[::2]])
    found = certify.contains(hull, Polyhedron.from_inequalities(cube(n)))
    assert "points" in document(found)["witness"]["between"]["input"]


@pytest.mark.parametrize(
    "words",
    [
        ["project", "p.ine", "--onto", "x1", "x2", "x3"],
        ["minimal", "p.ine"],
        ["contains", "p.ine", "q.ine"],
    ],
)
def test_a_spent_budget_is_no_answer(cli, words):
    Path("p.ine").write_text(ine([[9, *a] for _, *a in cross(6)]))
    Path("q.ine").write_text(ine(random_rows(40, 6) + cube(6)))
    ended = cli(*words, "--budget", 3, "-o", "c.json")
    assert (ended.code, "budget of 3 steps" in ended.out, Path("c.json").exists()) == (
        3,
        True,
        False,
    )
