"""`face`, and `polytope --volume --f-vector`, as a user sees them."""

from pathlib import Path

import pytest

FILES = {
    "plan.txt": "wood: p + q <= 4\nspare: p <= 9\n-1 <= q <= 3\np >= 0\n",
    "other.txt": "p + q <= 5\n-1 <= q <= 3\np >= 0\n",
    "five.csv": "x,y,z\n-1,1,1\n-1,-1,1\n1,0,-1\n1,1,1\n0,1,-1\n",
    "flat.txt": "x + y + z = 1\nx, y, z >= 0\n",
    "strip.txt": "variables x, y\n0 <= x <= 1\n",
    "empty.txt": "x >= 1\nx <= 0\n",
}


@pytest.fixture(autouse=True)
def files(cli):
    for name, text in FILES.items():
        Path(name).write_text(text)


@pytest.mark.parametrize(
    ("command", "code", "said"),
    [
        ("face plan.txt --where wood", 0, "p + q <= 4 is valid, and defines a facet"),
        ("face plan.txt --where spare", 0, "tight nowhere on the set, which has dimension 2"),
        ("face plan.txt --where -p>=-5", 0, "so it is tight just on a vertex"),
        ("face plan.txt --where p<=4", 1, "(p, q) = (5, -1) lies in the set, and violates it"),
        ("face flat.txt --where x+y+z<=1", 0, "so it is tight just on all of the set"),
        ("face empty.txt --where x<=0", 0, "the set is empty, so any inequality is valid"),
        ("face empty.txt --through 0", 1, "it violates x >= 1"),
        ("face plan.txt --through 0,-1 (5,-1)", 0, "they are adjacent vertices"),
        ("face plan.txt --through 0,-1 1,3", 0, "they are vertices, but not adjacent"),
        ("face plan.txt --through 0,-1 1/2,-1", 0, "the second is no vertex"),
        ("face plan.txt --through 0,0 3,3", 1, "it violates p + q <= 4  [wood]"),
        ("face five.csv --through -1,1,1 -1,-1,1", 0, "(-1, -1, 1)  [line 3]"),
        ("face five.csv --through 2,2,2", 1, "which holds on the whole set"),
        ("face strip.txt --through 0,7", 0, "has dimension 1: it is a facet"),
        ("face plan.txt --through 0 0", 2, "write each point as one word"),
        ("face plan.txt --through 0,a", 2, "--through"),
        ("face plan.txt", 2, "--where --through is required"),
        ("face plan.txt --where q", 2, "no label of a row"),
        ("face plan.txt --where wood -o plan.txt", 2, "plan.txt"),
        ("polytope five.csv --volume", 0, "the volume is about 2.666666667 (8/3)"),
        ("polytope five.csv --f-vector", 0, "the f-vector is (5, 9, 6)"),
        ("polytope flat.txt --volume", 0, "about 0.8660254038 (the square root of 3/4)"),
        ("polytope strip.txt --volume", 0, "there is no volume, since the set is unbounded"),
        ("polytope strip.txt --f-vector", 0, "the f-vector is (0, 2)"),
        ("polytope empty.txt --volume --f-vector", 0, "the volume is 0"),
    ],
)
def test_what_is_said(cli, command, code, said):
    ended = cli(*command.split())
    assert (ended.code, said in ended.out + ended.err) == (code, True), ended


def test_an_inequality_that_is_not_valid_leaves_a_point_and_no_certificate(cli):
    ended = cli("face", "plan.txt", "--where", "p <= 4", "-o", "c.json", "--json")
    assert (ended.code, ended.json["verdict"], ended.json["point"]) == (1, "rejected", ["5", "-1"])
    assert not Path("c.json").exists()


@pytest.mark.parametrize(
    ("command", "facts"),
    [
        ("face plan.txt --where wood", {"dimension": 2, "face_dimension": 1, "facet": True}),
        ("face plan.txt --through 0,3", {"dimension": 2, "face_dimension": 0, "facet": False}),
        ("polytope plan.txt --volume --f-vector", {"volume": "12", "f_vector": [4, 4]}),
    ],
)
def test_check_gives_the_same_facts_and_knows_the_input(cli, command, facts):
    made = cli(*command.split(), "-o", "c.json", "--json").json
    assert made["facts"].items() >= facts.items()
    assert cli("check", "c.json", "--input", "plan.txt", "--json").json["facts"] == made["facts"]
    assert cli("check", "c.json", "--input", "other.txt").code == 1
    assert cli("solve", "c.json", "--maximize", "p").out.startswith(
        "verified: the maximum of p is 5"
    )


def test_the_statement_has_the_question(cli):
    def statement(*words):
        return cli("face", "plan.txt", *words, "--json").json["statement"]

    assert statement("--where", "wood")["where"] == "-p - q + 4 >= 0"
    assert statement("--through", "0.5,0")["through"] == [["1/2", "0"]]
