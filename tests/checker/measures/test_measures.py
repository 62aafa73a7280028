"""Volumes and f-vectors, against brute force and against formulas."""

import json
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import permutations, product
from math import comb, factorial
from random import Random

import pytest
import sympy
from face_lattice import Lattice, dimension, random_set
from jsonschema import Draft202012Validator
from support import PYRAMID, ROOT, cross, cube, document, facts_of, refusal

import certify
from certify import Polyhedron, Undecided

hull, cut = Polyhedron.from_points, Polyhedron.from_inequalities


def measured(polyhedron, **more):
    return certify.polytope(polyhedron, volume=True, f_vector=True, **more)


def squared_volume(lattice):
    """Within the affine hull, by the barycentric subdivision: a simplex for each flag of faces."""
    faces = {face: dimension(face) for face in lattice.faces() if face}
    centre = {f: [sum(x) / len(f) for x in zip(*f, strict=True)][1:] for f in faces}
    d, flags = max(faces.values()), [[lattice.tight()]]
    for k in reversed(range(d)):
        flags = [[*flag, f] for flag in flags for f in faces if faces[f] == k and f < flag[-1]]
    total = sympy.Integer(0)
    for top, *rest in flags:
        edges = [[a - b for a, b in zip(centre[f], centre[top], strict=True)] for f in rest]
        gram = [[sum(map(Fraction.__mul__, u, v)) for v in edges] for u in edges]
        total += sympy.sqrt(sympy.Matrix(gram).to_DM().det() if d else 1)
    return Fraction(str((total / factorial(d)) ** 2))


def test_small_sets_against_brute_force():
    seen = set()
    for seed in range(100):
        lattice = Lattice(polyhedron := random_set(seed))
        facts, d = measured(polyhedron).facts, dimension(lattice.generators)
        counts = Counter(map(dimension, lattice.faces()))
        assert facts.f_vector == [counts[k] for k in range(d)], seed
        is_flat = 0 <= d < len(polyhedron.names)
        if facts.status != "bounded":
            assert facts.volume == {"empty": 0, "unbounded": None}[facts.status]
        elif is_flat:
            assert (facts.volume, facts.relative_volume_squared) == (0, squared_volume(lattice))
        else:
            assert facts.volume > 0 and facts.volume**2 == squared_volume(lattice), seed
        seen.add((facts.status, is_flat))
    assert len(seen) == 5


def test_f_vectors_past_three_dimensions_against_brute_force():
    """Up to three dimensions, the f-vector is just what the lists have counted."""
    for seed in range(40):
        draw = Random(seed)
        table = [[draw.randint(-1, 1) for _ in range(5)] for _ in range(draw.randint(7, 11))]
        rays = table[: seed % 3]
        polyhedron = hull(table, rays) if seed % 2 else cut([[1, *a] for a in table])
        lattice = Lattice(polyhedron)
        counts, d = Counter(map(dimension, lattice.faces())), dimension(lattice.generators)
        assert measured(polyhedron).facts.f_vector == [counts[k] for k in range(d)], seed


def test_the_same_set_in_the_other_form_has_the_same_measures():
    one = measured(hull([(1, *y) for y in product([0, 1], repeat=4) if sum(y) != 2]))
    other = measured(cut(one.facets, one.equations)).facts
    assert other.f_vector == one.facts.f_vector
    assert other.relative_volume_squared == one.facts.relative_volume_squared > 0


@pytest.mark.parametrize("d", [1, 2, 6])
def test_cubes_and_cross_polytopes(d):
    facts = measured(cut(cube(d))).facts
    assert facts.volume == 1
    assert facts.f_vector == [2 ** (d - k) * comb(d, k) for k in range(d)]
    facts = measured(cut(cross(d))).facts
    assert facts.volume == Fraction(2**d, factorial(d))
    assert facts.f_vector == [2 ** (k + 1) * comb(d, k + 1) for k in range(d)]


def test_the_birkhoff_polytope_and_the_permutahedron():
    matrices = [
        [int(p[i] == j) for i in range(4) for j in range(4)] for p in permutations(range(4))
    ]
    facts = measured(hull(matrices)).facts
    assert facts.f_vector == [24, 240, 978, 1968, 2176, 1392, 528, 120, 16]
    assert facts.relative_volume_squared == Fraction(176, 2835) ** 2
    facts = measured(hull(list(permutations(range(5))))).facts
    assert (facts.f_vector, facts.relative_volume_squared) == ([120, 240, 150, 30], 5**7)


def test_a_volume_may_be_longer_than_any_number_of_the_input():
    side = 10**3000 + 1
    box = hull(list(product([0, side], repeat=2)))
    assert measured(box).facts.volume == side**2


@pytest.mark.parametrize("key", ["volume", "f_vector"])
@pytest.mark.parametrize("table", [PYRAMID, [[-1, 0]]], ids=["pyramid", "empty"])
def test_the_question_needs_version_4_and_states_no_answer(key, table):
    doc = document(certify.polytope(cut(table), **{key: True}))
    schema = json.loads((ROOT / "certify" / "certificate.schema.json").read_text())
    Draft202012Validator(schema).validate(doc)
    assert doc["version"] == 4
    assert {"volume", "f_vector"} & facts_of(doc).keys() == {key}
    assert all(refusal(doc | {"version": version}) for version in (1, 2, 3))
    for value in (False, 1, "4/3", [5, 8, 5], None):
        assert "must be true" in refusal(doc | {key: value})


def test_no_measure_is_taken_of_lists_that_are_refused():
    doc = document(measured(cut(PYRAMID)))
    doc["found"]["generators"].pop()
    assert refusal(doc)


@pytest.mark.parametrize("key", ["volume", "f_vector"])
def test_the_budget_covers_the_measure(key):
    hypersimplex = hull([y for y in product([0, 1], repeat=8) if sum(y) in (3, 4)])
    certify.polytope(hypersimplex, budget=600)
    with pytest.raises(Undecided, match="budget of 600 steps ran out while checking"):
        certify.polytope(hypersimplex, budget=600, **{key: True})


def test_no_other_certificate_loads_the_folder(tmp_path):
    certify.polytope(cut(PYRAMID), diameter=True).save(tmp_path / "c.json")
    script = (
        "import sys; from checker.__main__ import check; check(sys.argv[1]); print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, tmp_path / "c.json"]
    loaded = subprocess.check_output(command, cwd=ROOT / "certify", text=True)
    assert "checker.polyhedra.diameter" in loaded and "checker.measures" not in loaded
