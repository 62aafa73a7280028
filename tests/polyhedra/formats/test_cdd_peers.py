"""Headings and outputs of the real lrs and cddlib."""

import random
import subprocess

import pytest
from format_support import content, notes, read, read_with_notes, same_set

from certify import InputError

# As rows or as points, with any linearity, each reading gives another set.
MATRIX = "begin\n4 3 integer\n2 1 0\n1 0 1\n3 -1 0\n0 -1 -1\nend\n"
ROWS = "x1 >= -2; x2 >= -1; x1 <= 3; x1 + x2 <= 0"
HEADINGS = [
    *("H-representation", "V-representation", "v-representation", "V-representation: a kite"),
    *("# V-representation", "* V-representation", "*V-representation", "% H-representation"),
    *("made from a V-representation", "its H-representation", "(V-representation)", "hull"),
    *("convex hull", "linearity 1 4", "linearity 1 4", "LINEARITY 1 4", "linearity 1, 4"),
    *("linearity\n1 4", "linearity 1 4 the last", "equality 1 4", "* linearity 1 4"),
    *("# linearity 1 4", "with linearity 1 4", "* linearity is below", "2 dimensions", "1998"),
    *("nonnegative", "need not be nonnegative", "(not nonnegative)", "* nonnegative", "a title"),
    "digits 100",
]
OPTIONS = [
    "",
    "",
    "linearity 1 4",
    "* linearity 1 4",
    "nonnegative",
    "printslack",
    "3 vertices",
    "hull",
]


def answer(program, text):
    """The set that the program lists, or None if it gives up."""
    command = {"lrs": ["lrs"], "cddlib": ["cddexec_gmp", "--rep"]}[program]
    output = subprocess.run(command, input=text, capture_output=True, text=True, timeout=60).stdout
    return read(output) if "\nend" in output else None


def check_heading(text):
    try:
        ours, said = read_with_notes(text)
    except InputError as error:
        assert ", line " in str(error)
        return "refused"
    theirs = {program: answer(program, text) for program in ("lrs", "cddlib")}
    others = [name for name, set_ in theirs.items() if set_ and not same_set(ours, set_)]
    for program in others:
        assert program in said, text
    if len(others) == 2 and same_set(*theirs.values()):  # only for a keyword in another case
        assert "unlike lrs and cddlib" in said, text
        assert "v-rep" in text or "LINEARITY" in text, text
    return "noted" if others else "same"


@pytest.mark.needs("lrs", "cddexec_gmp")
def test_we_differ_from_neither_program_without_saying_so():
    rng = random.Random(1)
    outcomes = {
        check_heading("\n".join(["name", *rng.sample(HEADINGS, k % 3 + 1), MATRIX]) + option + "\n")
        for k, option in enumerate(rng.choices(OPTIONS, k=70))
    }
    assert outcomes == {"refused", "noted", "same"}


@pytest.mark.parametrize(
    "heading",
    [
        "square (variables need not be nonnegative)",
        "the inequality 2 x <= 1 and non-linearity",
        "* of a V-representation\nH-representation",
        "H-representation\n3-dimensional, 4 rows",
    ],
)
def test_prose_changes_nothing(heading):
    assert (content(read(f"{heading}\n{MATRIX}")), notes(f"{heading}\n{MATRIX}")) == (ROWS, "")


@pytest.mark.parametrize(
    ("heading", "note"),
    [
        ("need not be nonnegative", "line 1: this 'nonnegative' is ignored, as in cddlib; lrs"),
        ("nonnegative orthant", "line 1: this 'nonnegative' is ignored"),
        ("a convex hull", "line 1: read as H-representation, as in cddlib; lrs would"),
        ("* V-representation", "line 1: read as H-representation, as in lrs; cddlib would"),
        ("* linearity 1 4", "line 1: read with no linearity, as in lrs; cddlib would"),
    ],
)
def test_where_they_differ_we_say_whom_we_follow(heading, note):
    assert content(read(f"{heading}\n{MATRIX}")) == ROWS
    assert note in notes(f"{heading}\n{MATRIX}")


@pytest.mark.parametrize(
    "text",
    [
        "linearity 2, 1, 4\n" + MATRIX,
        "linearity 2,1,4\n" + MATRIX,
        "linearity 2 1 4\n2 of the 4 rows\n" + MATRIX,
        "linearity 2 1 4\n1998\n" + MATRIX,
        "linearity 2 1 4\nlinearity 2 4 1\n" + MATRIX,
        "H-representation linearity 2 1 4 " + MATRIX,
        MATRIX + "linearity 2 1 4\nmaximize 0 1 1\n2nd try",
    ],
)
def test_what_they_accept(text):
    assert content(read(text)) == "x2 >= -1; x1 <= 3; x1 = -2; x1 + x2 = 0"


def test_a_hash_starts_no_comment_for_them():
    assert content(read("# V-representation\n" + MATRIX)) == "1/2 0; 0 1; -1/3 0; ray -1 -1"


@pytest.mark.parametrize(
    ("heading", "message"),
    [
        ("linearity 1 1\nlinearity 1 2", "line 2: a second linearity"),
        ("name\n# linearity 1 2", "line 2: to lrs and cddlib, # starts no comment"),
        ("H-representation\nfrom a V-representation", "line 2: lrs and cddlib take this for"),
        ("linearity 1 1 2", "line 1: linearity promises 1 rows and names 2"),
    ],
)
def test_doubt_is_refused(heading, message):
    with pytest.raises(InputError, match=message):
        read(f"{heading}\n{MATRIX}")


@pytest.mark.needs("lrs", "cddexec_gmp")
@pytest.mark.parametrize("heading", ["", "V-representation\n", "linearity 1 4\n"])
@pytest.mark.parametrize(
    "option", ["printslack", "incidence", "geometric", "allbases", "verbose", "minimize 0 1 2"]
)
def test_the_output_of_lrs(heading, option):
    if not (heading.startswith("V") and option.startswith("min")):
        assert same_set(answer("lrs", f"{heading}{MATRIX}{option}\n"), read(heading + MATRIX))


def test_the_output_of_mplrs_for_an_empty_set():
    text = "*mplrs:\nV-representation\nbegin\n***** 2 rational\n\nNo feasible solution\nend\n"
    assert read(text).description.points == ()


def test_labels():
    labels = read("linearity 1 2\nnonnegative\n" + MATRIX).labels
    assert labels.rows == ["line 5", "line 7", "line 8", "nonnegative", "nonnegative"]
    assert labels.equations == ["line 6"]
    assert read(MATRIX.replace("\n", " ")).labels.rows[1] == "line 1, row 2"
    labels = read("V-representation\nlinearity 1 4\n" + MATRIX).labels
    assert (labels.points, labels.rays) == (["line 5", "line 6", "line 7"], ["line 8", "line 8"])
