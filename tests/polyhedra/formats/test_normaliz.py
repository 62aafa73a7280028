"""Normaliz's input and output, held against the real program."""

import random
import subprocess

import pytest
from format_support import content, notes, read, same_set

from certify import InputError

SQUARE = "x1 >= 0; x2 >= 0; x1 <= 1; x2 <= 1/2"


@pytest.mark.parametrize(
    "text",
    [
        "amb_space 2\ninhom_inequalities 4\n1 0 0\n0 1 0\n-1 0 1\n0 -1 0.5",
        "/* a\nsquare */ amb_space 2 nonnegative /*x*/ inhom_inequalities 2 -1 0 1 0 -2 1",
        "amb_space auto\ninhom_inequalities [[1,0,0];[0 1 0],\n[-1;0;1] [0,-1,1/2]]",
        "amb_space 2\ninhom_inequalities transpose 4\n1 0 -1 0\n0 1 0 -2\n0 0 1 1",
        "amb_space auto\ninhom_inequalities transpose [[1 0 -1 0] [0 1 0 -2] [0 0 1 1]]",
        "amb_space 2\ninequalities unit_matrix\ninhom_inequalities 2 sparse\n1:-1 3:1;\n2:-2 3:1;",
        "amb_space 2\nsigns sparse 1..2:1;\nconstraints 2\n1 0 <= 1\n0 -2 >= -1",
        "amb_space 2\nsigns [1,1] constraints 2 symbolic\nx[1] <= 1;\n1/2x[ 2 ]+x[1]<=x[1] + 1/4;",
        "amb_space 3\nhom_constraints 4\n1 0 >= 0\n0 1 >= 0\n1 0 <= 1\n0 2 <= 1\n"
        "dehomogenization unit_vector 3",
        "amb_space 3\ninequalities 4\n0 1 0\n0 0 1\n1 -1 0\n1 0 -2\ndehomogenization 1 0 0",
        "4\n3\n1 0 0\n0 1 0\n-1 0 1\n0 -2 1\ninhom_inequalities",
    ],
)
def test_the_same_rows(text):
    assert content(read(text)) == SQUARE


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("amb_space 3\npolytope 2\n0 1/2\n1 1", "0 1/2; 1 1"),
        ("2\n2\n0 1\n1 1\n2", "0 1; 1 1"),
        ("amb_space 2\ncone 1\n1 2\nsubspace 1\n0 1", "0 0; ray 1 2; ray 0 1; ray 0 -1"),
        ("amb_space 2\nvertices 1\n1 3 2\ncone 1\n1 0", "1/2 3/2; ray 1 0"),
        ("amb_space 2\ncone 2\n1 2\n3 0\ndehomogenization 0 1", "1/2; ray 3"),
        ("amb_space 2\ncone 2\n1 2\n3 0\ndehomogenization 1 1", "1/3 2/3; 1 0"),
        ("amb_space 2\nrees_algebra 1\n3", "0 0; ray 3 1; ray 1 0"),
        ("amb_space 2\ninhom_equations 1\n1 1 -1", "x1 >= 0; x2 >= 0; x1 + x2 = 1"),
        ("amb_space 2\ninequalities 0\nequations 1\n1 1", "x1 + x2 = 0"),
        ("amb_space 2\nstrict_signs 1 -1", "x1 >= 1; x2 <= -1"),
    ],
)
def test_types(text, expected):
    assert content(read(text)) == expected


@pytest.mark.parametrize(
    ("items", "note"),
    [
        ("cone 1 1 1 grading 1 0 HilbertBasis expansion_degree 3", "grading, HilbertBasis, exp"),
        ("cone 1 1 1 polynomial x[1]^2*(x[2]+1);", "ignored, since the set stays the same: poly"),
        ("equations 1 1 -1", "all variables are >= 0, as in Normaliz"),
        ("constraints 1 1 1 < 3", "a > b means a >= b + 1"),
    ],
)
def test_notes(items, note):
    assert note in notes(f"amb_space 2\n{items}")


@pytest.mark.parametrize(
    ("items", "message"),
    [
        ("number_field min_poly (a^2 - 5) embedding [2 +/- 1]", "number_field is not supported"),
        ("congruences 1 1 1 2", "congruences is not supported"),
        ("constraints 1 1 1 ~ 1 (2)", "congruences are not supported"),
        ("lattice 1 1 1", "lattice is not supported"),
        ("excluded_faces 1 1 1", "excluded_faces is not supported"),
        ("projection_coordinates 1 0", "projection_coordinates is not supported"),
        ("cone 1 1 1 inequalities 1 1 0", "the intersection of cone with constraints"),
        ("cone 2 1 1 1", "expected a further number"),
        ("cone 1 1 1 2 2", "is their count right"),
        ("cone [[1 1 1]]", "expected 2 columns"),
        ("cone 1 sparse 3:1;", "not within the columns"),
        ("cone 1 sparse 1:1", "expected ; at the end"),
        ("vertices 1 1 1 0", "is its denominator"),
        ("constraints 1 symbolic x[3] >= 1;", "none of the variables"),
        ("cone 1 -1 0 dehomogenization 1 0", "negative on the generator"),
        ("inequalitys 1 1 1", "no type of Normaliz"),
        ("Inequalites 1 1 1", "is their count right"),
        ("/* cone 1 1 1", "the comment has no end"),
    ],
)
def test_refusals(items, message):
    with pytest.raises(InputError, match=f"line 2: .*{message}"):
        read(f"amb_space 2\n{items}")


def normaliz(folder, text, *flags):
    (folder / "p.in").write_text(text)
    subprocess.run(["normaliz", "-x=1", "-s", *flags, "p"], cwd=folder, check=True, timeout=60)
    return (folder / "p.out").read_text()


def random_input(rng):
    d = rng.randint(2, 3)

    def matrix(kind, columns, ends=("",)):
        count = rng.randint(1, 1 if kind.endswith(("equations", "subspace")) else 4)
        rows = [[rng.randint(-2, 3) for _ in range(columns)] for _ in range(count)]
        lines = [f"{' '.join(map(str, row))} {rng.choice(ends)}" for row in rows]
        return "\n".join([f"{kind} {count}", *lines])

    generators = [matrix("cone", d), matrix("subspace", d), matrix("vertices", d, "123")]
    constraints = [
        *(matrix(kind, d) for kind in ("inequalities", "equations", "strict_inequalities")),
        *(matrix(kind, d + 1) for kind in ("inhom_inequalities", "inhom_equations")),
        matrix("constraints", d, ["<= 2", ">= 0", "= 0", "= 1", "< 3", "> -1", "<= 0"]),
        "signs " + " ".join(rng.choices(["-1", "0", "1"], k=d)),
    ]
    items = rng.choice(
        [
            rng.sample(generators, rng.randint(1, 3)),
            rng.sample(constraints, 1),
            rng.sample(constraints, 2),
            ["inequalities 0", matrix("equations", d)],
            [matrix("polytope", d - 1)],
            [matrix("inequalities", d), f"dehomogenization unit_vector {rng.randint(1, d)}"],
        ]
    )
    return "\n".join([f"amb_space {d}", *items, ""])


@pytest.mark.needs("normaliz", "cddexec_gmp")
def test_normaliz_finds_the_set_that_we_read(tmp_path):
    rng = random.Random(1)
    for _ in range(60):
        ours = read(text := random_input(rng))
        output = normaliz(tmp_path, text)
        for side in ("points", "rows"):
            theirs = read(output, side=side).in_variables(ours.names, "p.out")
            assert same_set(ours, theirs), (text, side)


@pytest.mark.needs("normaliz", "cddexec_gmp")
@pytest.mark.parametrize(
    "text",
    ["amb_space 3\npolytope 3\n0 0\n2 0\n0 1/2", "amb_space 2\nvertices 1\n1 0 2\ncone 1\n1 1"],
)
def test_its_ext_and_cst_files(text, tmp_path):
    normaliz(tmp_path, text, "-a")
    for suffix in ("ext", "cst"):
        theirs = read((tmp_path / f"p.{suffix}").read_text())
        assert same_set(read(text), theirs.in_variables(("x1", "x2"), suffix))


@pytest.mark.needs("normaliz")
def test_an_output_that_is_cut_short(tmp_path):
    output = normaliz(tmp_path, "amb_space 3\ncone 1\n1 1 0\nsubspace 1\n0 1 0")
    for before, side, message in (
        ("1 equations", "rows", "stops before the equations"),
        ("1 basis elements of max", "points", "stops before the basis"),
        ("1 support hyperplanes:", "rows", "lists no support hyperplanes"),
        (" 1 0 0", "points", "1 rows are announced, and 0 follow"),
    ):
        with pytest.raises(InputError, match=message):
            read(output.partition(before)[0], side=side)
