"""A file or an argument that cannot be taken is refused with its cause."""

from dataclasses import replace

import pytest

import certify
from certify import InputError, Polyhedron, Study

SEGMENT = Polyhedron.from_inequalities([[0, 1], [1, -1]])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Polyhedron.read("cube.study"), "is a study"),
        (lambda: Study("variables x"), "is made by Study.read"),
        (lambda: Study.parse(b"variables x"), "as a str"),
        (lambda: Polyhedron.from_points([]), "needs at least one"),
        (lambda: certify.solve(Polyhedron.from_points([[0]]), compare=[0]), "given by rows"),
        (lambda: certify.walk(SEGMENT, objective="x1^600*x1^600"), "past the limit of 1000"),
        (lambda: certify.walk(SEGMENT, objective="x1", moves=False).plot("a.svg"), "moves=False"),
        (
            lambda: replace(certify.walk(SEGMENT, objective="x1"), certificate=None).plot("a.svg"),
            "has no certificate",
        ),
    ],
)
def test_in_python(call, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=cause):
        call()


@pytest.mark.parametrize(
    ("text", "words", "cause"),
    [
        ("both: 0 <= x <= 1", "face --where both", "is not one inequality"),
        ("x1 + ... + x2002 <= 1", "project --eliminate x1", "leaves 2001 variables"),
        ("x + all variables <= 1", "solve", "can only have a bound"),
        ("max: x;\nc: x <= 1;\nint x", "solve", "expected ; at the end"),
        ("max: x;\nc: x + ? <= 1;", "solve", "cannot be read in lp_solve's format"),
        ("Names:\nx 2\nVertices:\n0 0", "polytope", "is no name"),
        ("DIM=2\nVertices:\n0 0\nEnd\n1 2", "polytope", "expected a heading"),
        (
            '{"variables": ["a", "a"], "vertices": [], "facets": [], "lines": []}',
            "polytope",
            "distinct names",
        ),
    ],
)
def test_in_a_file(cli, tmp_path, text, words, cause):
    (tmp_path / "file").write_text(text + "\n")
    command, *flags = words.split()
    ended = cli(command, "file", *flags)
    assert ended.code == 2 and cause in ended.err
