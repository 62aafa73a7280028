import pytest
from format_support import content, notes, read

from certify import InputError

IEQ = """DIM = 3
COMMENT
x1 <= 0 is only a remark

VALID
1 0 1/2

INEQUALITIES_SECTION
(  1) +x1+ 2x2      == 1
(  1) -x1           <= 0   # 1 0 0
      1/2x2 - 1 => -3 +x1

END

strong validity table :
"""
POI = "DIM=2\n\nCONE_SECTION\n( 1) 0 1\n\nCONV_SECTION\n( 1) 1/ 2 0\n-1 3\nEND\nDIMENSION : 2\n"


def test_inequalities():
    problem = read(IEQ)
    assert content(problem) == "x1 >= 0; 2 x1 - x2 <= 4; x1 + 2 x2 = 1"
    assert (problem.names, problem.labels.rows) == (("x1", "x2", "x3"), ["line 10", "line 11"])
    assert notes(IEQ) == ""
    assert content(read(IEQ.lower())) == content(problem)


def test_points_and_rays():
    assert content(read(POI)) == "1/2 0; -1 3; ray 0 1"
    assert content(read("DIM = 2\nCONE_SECTION\n1 1\nEND")) == "0 0; ray 1 1"


@pytest.mark.parametrize("section", ["LOWER_BOUNDS", "UPPER BOUNDS", "ELIMINATION_ORDER"])
def test_what_traf_ignores_is_ignored_with_a_note(section):
    text = IEQ.replace("VALID", section)
    assert content(read(text)) == content(read(IEQ))
    assert f"line 5: {section.replace(' ', '_')} is ignored" in notes(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (IEQ.replace("2x2  ", "2x4"), "line 9: 'x4' is none of the variables x1 to x3"),
        (IEQ.replace("<= 0  ", "< 0"), "line 10: the strict inequality"),
        (IEQ.replace("1 0 1/2", "1 0"), "line 6: expected 3 numbers"),
        (IEQ.replace("END", "CONV_SECTION"), "line 13: .* not both"),
        (IEQ.partition("END")[0], "line 11: the file stops before 'END'"),
        (IEQ.replace("DIM = 3", ""), "line 2: a PORTA file starts with"),
        (POI.replace("-1 3", "-1 3 4"), "line 8: expected 2 numbers"),
        (POI.replace("CONE_SECTION", "CONES"), "line 3: expected a section"),
        ("DIM = 2\nEND", "line 2: found no INEQUALITIES_SECTION"),
    ],
    ids=range(9),
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
