import warnings
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ine, lrs

import certify
from certify import CertifyWarning, InputError
from certify._polyhedra.formats.reading import parse_problem, read_problem
from certify._support import files as _files

PLAIN = "H-representation\nbegin\n3 3 rational\n0 1 0\n0 0 1\n1/2 -1 -1\nend\n"
TRIANGLE = parse_problem(PLAIN, "f").description


def read(text):
    return parse_problem(text, "f").description


def numbers(vectors):
    return [" ".join(map(str, vector)) for vector in vectors]


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.upper(),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(" ", "\t\u00a0 ").replace("-1", "\u22121"),
        "a name\nbegin with prose\n* linearity 1 1\n*V-representation\n" + PLAIN[17:],
        "begin 3 3 integer 0 1 0 0\n0 1 .5 -1.\n-1e0 end",
        "begin\n***** 3 real\n0 +1 0 * first\n* aside\n0 0 1 # second\n5E-1 2/-2 -1\nend\n*Totals",
        "begin\n***** 3 rational\n0 1 0\n*lrs: restarting\n"
        "begin\n***** 3 rational\nV#1 R#0\n0 1 0\n0 0 1\n1/2 -1 -1\nend",
    ],
)
def test_the_same_triangle(text):
    assert read(text) == TRIANGLE


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(tmp_path, encoding):
    (tmp_path / "f").write_bytes(("* caf\u00e9\n" + PLAIN).replace("\n", "\r\n").encode(encoding))
    assert read_problem(tmp_path / "f").description == TRIANGLE


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("title", ["\u03b1 and \u03b2", "\u2022 list", "\u4e09\u89d2\u5f62"])
def test_a_text_may_begin_with_any_letter(tmp_path, title, encoding):
    (tmp_path / "f").write_bytes(f"{title}\n{PLAIN}".encode(encoding))
    assert read_problem(tmp_path / "f").description == TRIANGLE


@pytest.mark.parametrize(
    "text",
    [
        "linearity 2 3 1\n" + PLAIN,
        PLAIN + "equality 2\n1 3",
        PLAIN + "partial_enum 1 3\nlinearity 1 1",
    ],
)
def test_linearity(text):
    assert numbers(read(text).equations) == ["0 1 0", "1/2 -1 -1"]
    assert numbers(read(text).rows) == ["0 0 1"]


def test_nonnegative():
    with pytest.warns(CertifyWarning, match="as in lrs"):
        assert numbers(read("nonnegative\n" + ine([[1, -1, -1]])).rows) == [
            "1 -1 -1",
            "0 1 0",
            "0 0 1",
        ]
    with pytest.warns(CertifyWarning, match="after 'end' is ignored"):
        assert read(PLAIN + "nonnegative") == TRIANGLE


def test_other_options_are_named_once():
    with pytest.warns(CertifyWarning, match="ignored after 'end': 'volume', 'digits'$"):
        assert read(PLAIN + "volume\ndigits 100\nvolume") == TRIANGLE


def test_objective():
    assert str(parse_problem(PLAIN + "maximize\n 1 2\n1/3", "f").objective) == "2*x1 + 1/3*x2 + 1"
    assert str(parse_problem(PLAIN + "minimize 0 1 -1", "f").maximand) == "-x1 + x2"


def test_points_rays_and_lines():
    given = read(ine([[2, 1, 4], [0, 1, 0], [0, 0, 1]], "V", "linearity 1 3"))
    assert (numbers(given.points), numbers(given.rays)) == (["1/2 2"], ["1 0", "0 1", "0 -1"])
    assert numbers(read(ine([[0, 1, 1]], "V")).points) == ["0 0"]
    assert "2" in numbers(read(ine([[1, 1], [1, 3]], "V", "linearity 1 1")).rays)
    assert read("V-representation\nbegin\n0 3 rational\nend").points == ()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("3 3", "2 3", "line 3: the header promises 2 rows and 3 follow"),
        ("3 3", "999999 3", "line 3: the header promises 999999 rows"),
        ("3 3", "3 0", "line 3: 0 columns"),
        ("3 3", "3 99999", "line 3: 99998 or more variables"),
        ("3 3", "-3 3", "line 3: expected the number of rows"),
        (" rational", "", "line 3: expected the header"),
        ("0 0 1", "0 1", "line 5: rows have 3 numbers"),
        ("1/2", "1/0", "line 6: '1/0' divides by zero"),
        ("1/2", "0,5", "line 6: '0,5' is not a number; write decimals with a point"),
        ("1/2", "1_0", "line 6: '1_0' is not a number"),
        ("1/2", "\u0663", "is not a number"),
        ("1/2", "nan", "is not a number"),
        ("1/2", "1e999999999", "line 6: the exponent"),
        ("1/2", "9" * 30000, "line 6: .* past the limit of 20000 digits"),
        ("end\n", "", "line 6: the file stops before 'end'"),
        ("begin", "", "no line 'begin'"),
        ("end", "begin\nend", "line 7: a second 'begin'"),
        ("end", "end\nlinearity 1 4", "line 8: linearity names row 4"),
        ("end", "end\nlinearity 1 0", "line 8: linearity names row 0"),
        ("end", "end\nlinearity 2 1", "line 8: linearity promises 2 rows and names 1"),
        ("end", "end\nmaximize 1 2", "line 8: the objective needs 3 numbers"),
        ("end", "end\nmaximize 0 1 2\nminimize 0 1 2", "line 9: a second objective"),
        ("begin", "V-representation\nbegin", "line 2: both"),
        ("H-representation", "V representation", "line 1: write 'V-representation'"),
        (
            "H-representation\nbegin\n3 3 rational\n0",
            "V-representation\nbegin\n3 3 rational\n-1",
            "line 4: a row starts",
        ),
    ],
    ids=range(25),
)
def test_a_malformed_file_gets_its_line_and_cause(old, new, message):
    with pytest.raises(InputError, match=message):
        read(PLAIN.replace(old, new))


def test_an_oversized_or_absent_file(tmp_path):
    with (tmp_path / "large").open("wb") as file:
        file.truncate(_files.MAX_TEXT_BYTES + 1)
    for name, cause in (("large", "past the limit"), ("absent", "No such file"), ("", "directory")):
        with pytest.raises(InputError, match=cause):
            read_problem(tmp_path / name)


@pytest.mark.needs("lrs")
def test_the_output_of_lrs_after_an_overflow():
    table = [
        [0, 1, 0],
        [0, 0, 1],
        [10**15 + 1, -(10**14) - 3, -7],
        [10**15 + 7, -11, -(10**14) - 9],
    ]
    _, output = lrs(ine(table, after="printcobasis 1\n"))
    assert len(read(output).points) == 4


WORDS = [
    "begin",
    "end",
    "linearity",
    "maximize",
    "V-representation",
    "nonnegative",
    "*****",
    "rational",
]
PIECES = st.sampled_from(
    [*WORDS, "0", "1", "2", "3", "-1", "1/2", "*", "\n", "\n", "\x00", "1e", "\u00b2"]
)


@settings(max_examples=600)
@given(
    st.lists(st.tuples(st.integers(0, 20), st.booleans(), PIECES | st.text(max_size=3)), max_size=4)
)
def test_fuzzed_files_give_an_answer_or_a_message(edits):
    words = PLAIN.replace("\n", " \n ").split(" ")
    for at, replace, piece in edits:
        words[at : at + replace] = [piece]
    with warnings.catch_warnings(), suppress(InputError):
        warnings.simplefilter("ignore")
        parsed = parse_problem(" ".join(words), "f")
        status = certify.polytope(certify.Polyhedron(parsed)).facts.status
        assert status in ("bounded", "unbounded", "empty")


def test_keywords_count_anywhere_in_a_line():
    assert (
        len(read(PLAIN.replace("H-representation", "H-representation linearity 1 1")).equations)
        == 1
    )
    assert len(read(PLAIN.replace("H-representation", "V-representation: a triangle")).rays) == 2
    assert read("made from a V-representation\n" + PLAIN) == TRIANGLE


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("H-representation nonnegative" + PLAIN[16:], "line 1: 'nonnegative' adds"),
        ("the cube's V-representation" + PLAIN[16:], "line 1: read as V-representation"),
        ("maximize 0 1 1\n" + PLAIN, "line 1: an objective before 'begin' is ignored"),
        ("a test of linearity\n" + PLAIN, "line 1: no row numbers follow"),
        (PLAIN + "1 -1 0", "line 8: numbers after 'end'"),
        (PLAIN + PLAIN, "line 9: a second block"),
    ],
)
def test_nothing_doubtful_passes_in_silence(text, note):
    with pytest.warns(CertifyWarning, match=note):
        read(text)


def test_a_matrix_with_too_many_numbers(monkeypatch):
    monkeypatch.setattr("certify._polyhedra.formats.limits.MAX_NUMBERS", 8)
    with pytest.raises(InputError, match="past the limit of 8 numbers"):
        read(PLAIN)
