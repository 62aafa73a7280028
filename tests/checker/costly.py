"""Short certificates that order much work, each aimed at one loop or allocation of the checker."""

import gzip
import json
import random
from itertools import chain, pairwise
from pathlib import Path

FAULTS = Path(__file__).parent / "faults"
LONG = "7" * 9999
COSTLY = {}


def costly(function):
    """Names the function of the checker in which the budget must run out."""
    return lambda make: COSTLY.setdefault(make.__name__, (make, function))


def certificate(kind, version, **body):
    return {"format": "activeset-certify", "version": version, "kind": kind, **body}


def empty(rows, multipliers):
    given = {"inequalities": rows, "equations": []}
    return certificate("empty", 1, variables=len(rows[0]) - 1, input=given, multipliers=multipliers)


def with_meta(text):
    return json.dumps(empty([["-1"]], ["1"]))[:-1].encode() + b', "meta": ' + text + b"}"


def spaced(vectors):
    return [" ".join(map(str, vector)) for vector in vectors]


def polyhedron(rows, found, given_basis, found_basis, witness=None, **questions):
    return certificate(
        "polyhedron",
        2,
        variables=len(rows[0]) - 1,
        input={"inequalities": [list(map(str, row)) for row in rows], "equations": []},
        found={"generators": spaced(found), "lines": []},
        flat={"members": [], "weights": []},
        basis={"given": given_basis, "found": found_basis},
        witness=witness or {"method": "neighbours", "walls": "given"},
        **questions,
    )


def polygon(count, step=1, **questions):
    """Of the points (t, t^2), for so many multiples t of the step."""
    ts = [step * i for i in range(count)]
    rows = [(s * t, -s - t, 1) for s, t in pairwise(ts)] + [(0, ts[-1], -1)]
    cells = [[v, *sorted([v, (v + 1) % count])] for v in range(count)]
    witness = {"method": "surface", "cells": cells, "located": []}
    doc = polyhedron(rows, [], [0, 1, 2], [0, 1, 2], witness, **questions)
    doc["input"] = {"points": [[str(t), str(t * t)] for t in ts], "rays": []}
    doc["found"] = {"rows": spaced(rows), "equations": []}
    return doc


def orthant(n, **questions):
    units = [[int(i == j) for j in range(n + 1)] for i in range(n + 1)]
    return polyhedron(units[1:], units, list(range(n + 1)), list(range(n + 1)), **questions)


def coprime(count, digits):
    """Nearly so: long numbers that are close together."""
    return [10**digits + 2 * i + 1 for i in range(count)]


@costly("read_bytes")
def gzip_of_spaces():
    return gzip.compress(b" " * 2**22) * 30


@costly("read_bytes")
def gzip_of_nothing():
    return gzip.compress(b"") * 200_000


@costly("parse")
def many_objects():
    return with_meta(b"[" + b'{"a":0},' * 400_000 + b"0]")


@costly("ratios")
def long_numbers():
    return empty([[f"{LONG}/1{LONG}"]] * 150, ["0"] * 150)


@costly("cleared")
def common_denominator():
    return empty([[f"1/{q}" for q in coprime(1500, 100)]], ["1"])


@costly("add_rows")
def growing_sum():
    return empty([["-1"]] * 1500, [f"1/{q}" for q in coprime(1500, 200)])


@costly("read_vectors")
def long_found_vectors():
    return polyhedron([(0, 1)], [(LONG, f"1{LONG}")] * 150, [0, 1], [0, 1])


@costly("check_flat")
def long_weights():
    doc = polyhedron([(LONG, "1" + LONG)] + [(1, 1)] * 49, [(1, 0)], [0], [0])
    return doc | {"flat": {"members": list(range(50)), "weights": [LONG] * 50}}


@costly("check_witness")
def large_table():
    return polyhedron([(0, 1)] * 10_000, [(1, 0), (0, 1)] * 5000, [0, 10_000], [0, 1])


@costly("check_witness")
def rows_on_many_vertices():
    rows = [(0, 1, 0), (0, 0, 1), (0, 1, 1)]
    found = [(0, 1, 0), (0, 0, 1), *[(1, 0, 0)] * 40_000]
    return polyhedron(rows, found, [0, 1, 3], [0, 1, 2])


@costly("check_witness")
def tangent_cone():
    """The cone over a product of eight hexagons, with few of its rays."""
    base = json.loads((FAULTS / "cost-replay.json").read_text())
    rows = [["0", *row] for row in base["input"]["inequalities"]]
    found = [[1] + [0] * 17, *([0, *y.split()] for y in base["found"]["generators"])]
    hexagon, draw = [(0, 0), (1, 0), (2, 1), (2, 2), (1, 2), (0, 1)], random.Random(1)
    found += [[0, 1, *chain(*draw.choices(hexagon, k=8))] for _ in range(60)]
    given = [*base["basis"]["given"][:-1], 2, len(rows)]
    return polyhedron(rows, found, given, list(range(18)))


@costly("check_surface")
def long_surface():
    return polygon(200, 10**500)


@costly("check_shadow")
def long_shadow():
    return polygon(200, shadow={"projection": [{"x1": LONG, "x2": "1"}, {"x2": LONG}]})


@costly("check_optimum")
def long_objective():
    f = {"x1*x1": f"1/{LONG}", "x1": LONG, "x2": f"1/1{LONG}"}
    squares = [{"weight": f"1/{LONG}", "form": {"x1": "1"}}]
    return polygon(200, objective={"maximize": f, "start": 0, "squares": squares})


@costly("sum_of_squares")
def wide_squares():
    square = {"weight": "1", "form": {f"x{j}": "1" for j in range(1, 61)}}
    return orthant(60, objective={"maximize": {}, "start": 0, "squares": [square] * 100})


@costly("read_objective")
def objective_with_many_denominators():
    keys = [f"x{i}*x{j}" for i in range(1, 61) for j in range(i, 61)]
    f = {key: f"1/{q}" for key, q in zip(keys, coprime(len(keys), 300), strict=True)}
    return orthant(60, objective={"maximize": f, "start": 0, "squares": []})


@costly("local_maxima")
def pairs_of_level_edges():
    """At the apex of a cone with many rays, each pair of them is tried."""
    f = {f"x{i}*x{j}": "-1" if i == j else "-2" for i in (1, 2, 3) for j in range(i, 4)}
    doc = polygon(400, objective={"maximize": f, "start": 0})
    doc["objective"]["concave_direction"] = ["1", "0", "0"]
    square = {"weight": "1", "form": {"x1": "1", "x2": "1", "x3": "1"}}
    proof = {"squares": [square], "rows": [], "weights": []}
    doc["objective"]["optimum"] = {"method": "multipliers", "point": ["0"] * 3, **proof}
    rays = [["1", *point] for point in doc["input"]["points"]]
    rows = ["1 0 0 0", *(f"0 {row}" for row in doc["found"]["rows"])]
    return doc | {
        "variables": 3,
        "input": {"points": [["0"] * 3], "rays": rays},
        "found": {"rows": rows, "equations": []},
        "basis": {"given": [0, 1, 2, 3], "found": [0, 1, 2, 3]},
        "witness": {"method": "neighbours", "walls": "given"},
    }


@costly("diameter")
def long_diameter():
    """A prism over a polygon."""
    doc, count = polygon(700, diameter=True), 700
    points = [[*point, z] for z in "01" for point in doc["input"]["points"]]
    rows = ["0 0 0 1", "1 0 0 -1", *(f"{row} 0" for row in doc["found"]["rows"])]
    return doc | {
        "variables": 3,
        "input": {"points": points, "rays": []},
        "found": {"rows": rows, "equations": []},
        "basis": {"given": [0, 1, 2, count], "found": [0, 2, 3, 4]},
        "witness": {"method": "neighbours", "walls": "found"},
    }


@costly("read_projection")
def succinct_without_rows():
    body = {"inequalities": [{}] * 40_000, "objective": {}, "levels": []}
    instance, projection = {"n": 80_000, "d": 20_000}, [{"x19999": "1"}, {}]
    return certificate("succinct", 1, instance=instance, projection=projection, **body)


@costly("read_tight_sets")
def incidences_of_format_1():
    rows, count = [[LONG, "1"]] * 8, 12_000
    lists = {"vertices": [["1"]] * count, "incidences": ["0" * 8] * count}
    given = {"inequalities": rows, "equations": []}
    return certificate(
        "polytope", 1, variables=1, input=given, dimension=1, facets=[], edges=[], **lists
    )


def containment(n, outer, inner, witness):
    return certificate("containment", 3, variables=n, outer=outer, inner=inner, witness=witness)


@costly("require_satisfied")
def many_points_in_many_rows():
    row = {"name": "r", "terms": {"x1": "1"}, "lower": "0", "upper": None}
    outer = {"rows": [row] * 2000, "bounds": [[None, None]]}
    return containment(1, outer, {"points": [["1"]] * 5000, "rays": []}, {})


@costly("read_variables")
def many_variables_and_no_point():
    nothing = {"points": [], "rays": []}
    return containment(10**6, nothing, nothing, {"weights": []})


@costly("total")
def long_products():
    row = {"name": "r", "terms": {"x1": LONG}, "lower": "0", "upper": None}
    witness = {"status": "unbounded", "point": [LONG], "ray": ["1"]}
    given = {"rows": [row] * 200, "bounds": [[None, None]]}
    objective = {"maximize": {"x1": "1"}}
    return certificate("program", 3, variables=1, input=given, objective=objective, witness=witness)


def run_on_a_ray(parts):
    given = {"inequalities": [["0", "1"]], "equations": []}
    body = {"method": "active-set", "rule": "bland", "start": ["0"], "end": {}}
    body |= {"objective": {"maximize": parts}, "steps": [{"drop": 0, "add": None}]}
    return certificate("run", 4, variables=1, input=given, **body)


@costly("on_line")
def tower_of_powers():
    return run_on_a_ray(["3", *(["^", k, 1000] for k in range(20))])


@costly("sturm_chain")
def dense_slope():
    """A polynomial of degree 80 in Horner's form, whose coefficients follow no pattern."""
    parts, draw = ["x1", "1"], random.Random(1)
    for k in range(80):
        last = len(parts) - 1
        coefficient = "1" if k >= 78 else str(draw.randint(-(10**30), 10**30))
        parts += [coefficient, ["*", 0, last], ["+", last + 1, last + 2]]
    return run_on_a_ray(parts)


@costly("rank")
def rank_of_dense_equations():
    n = 120
    terms = [{f"x{j + 1}": str(1 + pow(j + 2, i + 1, 251)) for j in range(n)} for i in range(n)]
    listed = [{"name": "r", "terms": own, "lower": "0", "upper": "0"} for own in terms]
    origin = {"inside": ["0"] * n, "hidden": {"rows": [], "weights": []}}
    given = {"rows": listed, "bounds": [[None, None]] * n}
    return certificate(
        "face", 4, variables=n, input=given, through=[["0"] * n], witness={"set": origin}
    )
