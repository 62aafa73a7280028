"""`--from` with what lrs, cddlib and Normaliz really print."""

import subprocess
from pathlib import Path

import pytest
from support import PYRAMID, SQUARE, cross, cube, ine, lrs, rows

import certify
from certify._polyhedra.geometry import search

SETS = {
    "cube": ("H", cube(4)),
    "pyramid": ("H", PYRAMID),
    "prism": ("H", [[0, 1, 0, 0], [0, 0, 1, 0], [1, -2, -3, 0], [0, 0, 0, 1]]),  # a ray thrice
    "cone": ("H", [[0, 1, 0, 1], [0, -1, 0, 1], [0, 0, 1, 1], [0, 0, -1, 1]]),
    "line": ("H", [[0, 1, 0, 1], [0, 0, 1, 1], [-1, 1, 1, 2]]),
    "points": ("V", [*cross(4), [1, 0, 0, 0, 0]]),
    "flat": ("V", [[1, 1, 0, 0], [1, 0, 1, 0], [1, 0, 0, 1]]),
    "rays": ("V", [[1, 1, 0], [1, 0, 1], [0, 1, 0], [0, 0, 1]]),
    "opposite rays": ("V", [[1, 1, 0, 0], [1, 0, 1, 0], [0, 1, 1, 1], [0, -1, -1, -1]]),
}


def block(name, table):
    return f"{name} {len(table)}\n" + "".join(" ".join(map(str, row)) + "\n" for row in table)


def answer_of(tool, kind, table):
    """The name of the tool's output, as it stands."""
    given, other = ("set.ine", "set.ext") if kind == "H" else ("set.ext", "set.ine")
    if tool == "lrs":
        Path(other).write_text(lrs(ine(table, kind))[1])
        return other
    if tool == "normaliz":
        text, other = f"amb_space {len(table[0]) - 1}\n", "set.out"
        if kind == "H":
            text += block("inhom_inequalities", [[*a, b] for b, *a in table])
        else:
            text += block("vertices", [[*x, w] for w, *x in table if w])
            text += block("cone", [r for w, *r in table if not w])
        Path("set.in").write_text(text)
        subprocess.run([tool, "-s", "set.in"], check=True, capture_output=True)
    else:
        Path(given).write_text(ine(table, kind))
        subprocess.run([tool, given], check=True, capture_output=True)
    return other


TOOLS = [pytest.param(t, marks=pytest.mark.needs(t)) for t in ("lrs", "scdd_gmp", "normaliz")]


@pytest.mark.parametrize("name", SETS)
@pytest.mark.parametrize("tool", TOOLS)
def test_a_right_answer_and_that_of_a_smaller_input(cli, tool, name):
    kind, table = SETS[name]
    Path("given").write_text(ine(table, kind))
    ended = cli("polytope", "given", "--from", answer_of(tool, kind, table), "--json", "-o", "c")
    assert (ended.code, ended.json["facts"]) == (
        0,
        cli("polytope", "given", "--json").json["facts"],
    )
    assert cli("check", "c", "--input", "given").code == 0

    ended = cli("polytope", "given", "--from", answer_of(tool, kind, table[1:]))
    assert (ended.code, ended.out[:8], "verified" in ended.out) == (1, "rejected", False)
    assert "\n  missing " in ended.out or "\n  spurious " in ended.out


@pytest.mark.needs("scdd")
def test_floating_point_output_needs_a_tolerance(cli):
    table = [[0, 1, 0], [0, 0, 1], [1, -3, -7]]
    Path("given").write_text(ine(table))
    Path("set.ine").write_text(ine(table).replace("rational", "real"))
    subprocess.run(["scdd", "set.ine"], check=True, capture_output=True)
    assert "add --tolerance" in cli("polytope", "given", "--from", "set.ext").out
    ended = cli("polytope", "given", "--from", "set.ext", "--tolerance", "1e-8")
    assert ended.out.startswith("verified, to within the tolerance 1e-8: set.ext")


def test_the_list_saves_the_search(monkeypatch, tmp_path):
    (tmp_path / "a.ext").write_text(rows(cube(6)).export("ext"))
    monkeypatch.delattr(search, "DoubleDescription")
    assert rows(cube(6), from_answer=tmp_path / "a.ext").facts.vertices == 64


def test_from_python_a_wrong_list_is_rejected():
    wrong = certify.Polyhedron.from_points([[0, 0], [0, 1], [1, 0], [2, 2]])
    with pytest.raises(certify.Rejected, match=r"missing vertex \(1, 1\); spurious \(2, 2\)"):
        rows(SQUARE, from_answer=wrong)


def test_columns_are_paired_by_name(cli):
    Path("given").write_text("p >= 0\nq >= 0\n3p + 2q <= 6\n")
    Path("a.csv").write_text("q,p\n0,0\n3,0\n0,2\n")
    assert cli("polytope", "given", "--from", "a.csv").code == 0
    Path("a.csv").write_text("p,q\n0,0\n3,0\n0,2\n")
    assert cli("polytope", "given", "--from", "a.csv").code == 1
