"""How variables are paired. The names in a certificate are its author's, and may mislead."""

import json
import subprocess
from pathlib import Path

import pytest
from support import document, ine, rows

import certify

TRIANGLE = [[0, 1, 0], [0, 0, 1], [2, -1, -2]]
RELATIONS = "x >= 0\ny >= 0\nx + 2 y <= 2\n"
SWAPPED = [[b, second, first] for b, first, second in TRIANGLE]


def checked(cli, certificate, names, text, *flags):
    Path("c.json").write_text(json.dumps(document(certificate) | {"names": names}))
    Path("mine").write_text(text)
    return cli("check", "c.json", "--input", "mine", *flags)


def test_a_free_variable_more_is_another_set(cli):
    prism = rows([[*row, 0] for row in TRIANGLE])
    ended = checked(cli, prism, ["x", "y", "z"], RELATIONS)
    assert ended.code == 1
    assert "it has 3 variables, not 2" in ended.out + ended.err
    with pytest.raises(certify.Rejected, match="3 variables"):
        certify.check("c.json", input=certify.Polyhedron.read("mine"))


@pytest.mark.parametrize("names", [["y", "x1+x2"], ["X2", "X1"]])
def test_the_optimum_is_stated_in_the_names_of_the_file(cli, names):
    ended = checked(cli, rows(TRIANGLE, objective="x2"), names, ine(TRIANGLE))
    assert ended.out.startswith("verified: the maximum of f = x2 is 1, at (x1, x2) = (0, 1)\n")
    assert names[1] not in ended.out


def test_columns_without_names_keep_their_places(cli):
    ended = checked(cli, rows(SWAPPED), ["x2", "x1"], ine(TRIANGLE))
    assert ended.code == 1
    assert "in the order x2, x1" in ended.out + ended.err
    with pytest.raises(certify.Rejected, match="order"):
        certify.check("c.json", input=certify.Polyhedron.from_inequalities(TRIANGLE))


def test_another_order_of_the_same_names_is_reported(cli):
    ended = checked(cli, rows(SWAPPED, objective="x2"), ["y", "x"], RELATIONS, "--json")
    assert ended.json["input"]["variables"] == ["y", "x"]
    assert ended.json["optimum"]["point"] == ["0", "2"]
    assert "in the order y, x" in ended.err
    assert checked(cli, rows(TRIANGLE), ["y", "x"], RELATIONS).code == 1


def test_a_list_without_names_is_not_reordered_in_silence(cli):
    Path("mine.csv").write_text("x2,x1\n0,0\n1,0\n0,2\n")
    Path("list.ine").write_text(ine(TRIANGLE))
    ended = cli("polytope", "mine.csv", "--compare", "list.ine")
    assert ended.code == 0
    assert "list.ine is read in the order x1, x2" in ended.err


@pytest.mark.needs("normaliz")
def test_a_cone_is_not_taken_for_its_polytope_in_silence(cli):
    Path("p.in").write_text("amb_space 3\npolytope 3\n0 0\n2 0\n0 1\n")
    subprocess.run(["normaliz", "-s", "p.in"], check=True, timeout=60)
    ended = checked(cli, rows(TRIANGLE), ["p", "q"], Path("p.out").read_text())
    assert ended.code == 0
    assert "the polytope under the cone in mine" in ended.err
