"""`project --eliminate` keeps the other variables."""

from pathlib import Path

import pytest

import certify

LIFTED = "variables b, u[1,1], a, u[1,2], uv\n" + "".join(
    f"0 <= {form} <= 1\n" for form in ("u[1,1]", "u[1,2]", "uv", "a - u[1,1]", "b - u[1,2] - uv")
)


@pytest.fixture
def lifted(cli):
    Path("p.txt").write_text(LIFTED)
    return certify.Polyhedron.read("p.txt")


@pytest.mark.parametrize(
    "names",
    [["u[1,1]", "u[1,2]", "uv"], ["u[1, 1], u[1,2],uv"], ["uv u", "uv"], ["u*"], ["x2,x4,x5"]],
)
def test_it_is_the_projection_onto_the_others_in_their_order(cli, lifted, names):
    assert cli("project", "p.txt", "--eliminate", *names, "-o", "c.json").code == 0
    image = certify.project(lifted, eliminate=names)
    assert list(image.names) == ["b", "a"]
    assert image.vertices == [(0, 0), (0, 2), (3, 0), (3, 2)]
    assert Path("c.json").read_bytes() == bytes(image) == bytes(certify.project(lifted, "b, a"))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--eliminate", "w"], "there is no variable 'w'; the variables are b, "),
        (["--eliminate", "2a"], "there is no variable '2a'"),
        (["--eliminate", "a+b"], "there is no variable 'a+b'"),
        (["--eliminate", "a", "b", "u*"], "no variable is left"),
        (["--eliminate", "a", "--onto", "b"], "not allowed with"),
        ([], "--onto and --eliminate"),
    ],
)
def test_what_names_no_projection_is_refused(cli, lifted, words, message):
    ended = cli("project", "p.txt", *words)
    assert ended.code == 2
    assert message in ended.err


@pytest.mark.parametrize(
    "keywords", [{}, {"onto": "a", "eliminate": "b"}, {"eliminate": [1]}, {"eliminate": 1}]
)
def test_python_needs_one_of_the_two_and_names(lifted, keywords):
    with pytest.raises(certify.InputError, match="eliminate"):
        certify.project(lifted, **keywords)
