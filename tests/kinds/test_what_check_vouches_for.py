"""`check` says of a user's file only what is true of it, and within the budget."""

import json
from pathlib import Path

import pytest
from support import SQUARE, document, rows

import certify
from certify._display.description import MAX_LINE

FAULTS = Path(__file__).parent / "faults"
BAKERY = FAULTS / "bakery.txt"
OTHER = "another description of the same set"
ROWS = ["max x + 2 y", "a: x >= 0", "b: y >= 0", "c: x + y <= 1", "d: 0 <= x - y + 1 <= 9"]
POINTS = ["x,y", "0,0", "1,0", "0,1", "1/4,1/4"]
COMMANDS = ["polytope", "solve", "minimal", "project --onto x"]


def verdict(cli, command, made_from, held_against):
    """Whether `check` calls it another description. The text and the JSON must agree."""
    Path("f").write_text("\n".join(made_from))
    Path("g").write_text("\n".join(held_against))
    name, *flags = command.split()
    assert cli(name, "f", *flags, "-o", "c").code == 0
    text, result = (cli("check", "c", "--input", "g", *more) for more in ([], ["--json"]))
    assert (text.code, result.code) == (0, 0)
    assert (OTHER in text.out) == result.json["input"].get("other_description", False)
    return OTHER in text.out


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize(
    ("made_from", "held_against", "is_other"),
    [
        (ROWS, ROWS, False),
        (ROWS, [*ROWS, "e: x + y <= 1"], True),
        (ROWS, [*ROWS[:3], ROWS[4], ROWS[3]], True),
        (ROWS, [*ROWS[:3], "c: 2 x + 2 y <= 2", ROWS[4]], True),
        (ROWS, ROWS[:4], True),
        (ROWS, POINTS, True),
        (POINTS, POINTS, False),
        (POINTS, [POINTS[0], *POINTS[:0:-1]], True),
        (POINTS, [*POINTS, "0,0"], True),
    ],
)
def test_the_rows_must_be_the_files_own(cli, command, made_from, held_against, is_other):
    assert verdict(cli, command, made_from, held_against) == is_other


@pytest.mark.parametrize("command", COMMANDS)
def test_labels_count_where_a_certificate_has_them(cli, command):
    swapped = [ROWS[0], "b: x >= 0", "a: y >= 0", *ROWS[3:]]
    assert verdict(cli, command, ROWS, swapped) == (command != "polytope")


@pytest.mark.parametrize(
    ("name", "file"), [("none-redundant.json", "dup.txt"), ("labels-swapped.json", "bakery.txt")]
)
def test_a_fact_about_other_rows_is_not_passed_off(cli, name, file):
    ended = cli("check", FAULTS / name, "--input", FAULTS / file)
    assert OTHER in ended.out
    with pytest.warns(certify.CertifyWarning, match=OTHER):
        certify.check(FAULTS / name, input=FAULTS / file)


def test_a_negated_objective_is_another_one(cli):
    words = ["check", FAULTS / "negated.json", "--input", BAKERY]
    about = cli(*words, "--json").json["input"]
    assert (about["same_objective"], about["optimum"]) == (False, "47")
    assert "the file's maximum is 47" in cli(*words).out


@pytest.mark.parametrize("command", ["solve", "polytope", "walk"])
def test_an_images_names_do_not_pass_for_the_inputs(cli, command):
    words = [command, FAULTS / "image-names.json", "--maximize", "cakes"]
    assert "\n    cakes = bread\n" in cli(*words).out
    assert "cakes = bread" in cli(*words, "--json").json["read"]["notes"][0]["rows"]


def test_that_is_said_by_check_and_in_python_too(cli):
    path = FAULTS / "image-names.json"
    assert "the image's cakes is not the input's" in cli("check", path, "--input", BAKERY).out
    with pytest.warns(certify.CertifyWarning, match="cakes = bread"):
        certify.solve(certify.check(path), objective="cakes")


def test_a_row_is_not_scaled_if_that_makes_it_far_longer(cli):
    ended = cli("check", FAULTS / "contain-lcm.json.gz", "--budget", 20000)
    assert (ended.code, "this line is cut" in ended.out) == (0, True)
    assert len(ended.out) < 2 * MAX_LINE


def test_nor_is_it_scaled_to_compare_it(cli):
    Path("f").write_text(f"{' + '.join(f'x{j}' for j in range(1, 2001))} <= 1")
    ended = cli("check", FAULTS / "contain-lcm.json.gz", "--budget", 20000, *["--input", "f"] * 2)
    assert (ended.code, ended.out.split(":")[0]) == (1, "rejected")  # the outer set is another
    Path("g").write_text("variables " + ", ".join(f"x{j}" for j in range(1, 2001)) + "\n0 x1 <= 1")
    ended = cli(
        "check", FAULTS / "contain-lcm.json.gz", "--budget", 20000, "--input", "g", "--input", "f"
    )
    assert (ended.code, "while comparing with the input" in ended.out) == (3, True)


def test_the_budget_covers_the_text(cli):
    """A long name in each of many rows makes the text far longer than the file."""
    doc = document(rows(SQUARE * 100)) | {"names": ["\u2800" * 255, "y"]}
    Path("c").write_text(json.dumps(doc))
    assert cli("check", "c", "--budget", 200, "--all", "--json").code == 0
    ended = cli("check", "c", "--budget", 200, "--all")
    assert (ended.code, ended.out.split(":")[0]) == (3, "undecided")
    assert cli("check", "c", "--all").code == 0


def test_check_shows_a_wide_input_that_the_checker_accepts(cli):
    ended = cli("check", FAULTS / "minimal-wide20000.json.gz")
    assert ended.code == 0
    assert ended.out.startswith("verified: of 20000 inequalities, 20000 are redundant\n")


def test_check_shows_each_released_certificate_whole(cli, releases):
    paths = list(releases.glob("0.[13].0/certificates/*.json"))
    assert len(paths) > 20
    assert [path.name for path in paths if cli("check", path, "--all").code] == []


@pytest.mark.parametrize(
    ("flag", "what"), [("--format json", "an export"), ("--json", "the output of '--json'")]
)
def test_our_other_json_is_named(cli, flag, what):
    Path("a.json").write_text(cli("polytope", BAKERY, *flag.split()).out)
    ended = cli("check", "a.json")
    assert (ended.code, f"not a certificate, but {what}" in ended.err) == (2, True)
