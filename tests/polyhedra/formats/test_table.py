"""Tables as spreadsheets and scripts save them."""

import pytest
from format_support import content, notes, read

from certify import InputError

POINTS = "0 0; 3/2 0; -1/4 2"


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("0,0\n1.5,0\n-0.25,2", "x1 x2"),
        ("0 0\n 3/2   0\n-2.5e-1\t2\n", "x1 x2"),
        ("0, 0\n1.5, 0\n-.25, 2", "x1 x2"),
        ("0,0 0\n1,5 0\n-0,25 2", "x1 x2"),
        ("p,q\r\n0,0\r\n\r\n1.5,0\r\n,\r\n-0.25,2\r\n", "p q"),
        ("My plot;;\n;;\nL\u00e4nge (mm);q;\n0;0;\n1,5;0;\n;;\n-0,25;2;", "L\u00e4nge_mm q"),
        ('sep=;\n"p";"q"\n"0";"0"\n"1,5";"0"\n"-0,25";"2"', "p q"),
        ('"p, in m","q"\n"0","0"\n"1,5","0"\n"-0,25","2"', "p_in_m q"),
        ("Created,2024\n\np\tq".replace(",", "\t") + "\n0\t0\n1,5\t0\n\u22120,25\t2", "p q"),
        ("Table 7: corners of the plot P1\n0 0\n1.5 0\n-0.25 2", "x1 x2"),
        (",,\n,p,q\n,0,0\n,1.5,0\n,-0.25,2", "p q"),
        ("name,p,q\nA,0,0\nB,1.5,0\nC,-0.25,2", "p q"),
        (",p,q\n0,0,0\n1,1.5,0\n2,-0.25,2", "p q"),
        (",0,1\n0,0,0\n1,1.5,0\n2,-0.25,2", "x1 x2"),
        ("ID;p;q\n7;0;0\n8;1.5;0\n9;-0.25;2", "p q"),
        ('"p" "q"\n"1" 0 0\n"2" 1.5 0\n"3" -0.25 2', "p q"),
        ("| p | q |\n|---|---|\n| 0 | 0 |\n| 1.5 | 0 |\n| -0.25 | 2 |", "p q"),
        ("# p q\n0 0 # origin\n1.5 0\n-0.25 2", "x1 x2"),
        ("(0, 0), (3/2, 0), (-1/4, 2)", "x1 x2"),
        ("[[0, 0],\n [1.5, 0],\n [-0.25, 2]]", "x1 x2"),
        ("[[ 0.    0.  ]\n [ 1.5   0.  ]\n [-0.25  2.  ]]", "x1 x2"),
        ("A = (0, 0)\nB = (1.5, 0)\nC = (-0.25, 2)", "x1 x2"),
        ("array([[ 0.  ,  0.  ],\n  [ 1.5 ,  0.  ],\n  [-0.25,  2.  ]])", "x1 x2"),
        ("[0 0; 1.5 0; -0.25 2]", "x1 x2"),
        ("3\n2\n0 0\n1.5 0\n-0.25 2", "x1 x2"),
        ("2\n3\n0 0\n1.5 0\n-0.25 2", "x1 x2"),
        ("```\np,q\n(mm),(mm)\n0e+00,0\n1.5E+00,0e+00\n-2.5e-01,2e+00\n```", "p q"),
    ],
)
def test_the_same_points(text, names):
    problem = read(text)
    assert (content(problem), " ".join(problem.names)) == (POINTS, names)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1.234,5;1\n2.000;0", "2469/2 1; 2000 0"),
        ('"1,234.5",1\n"2,000",0', "2469/2 1; 2000 0"),
        ("1\u00a0234,5;1\n2 000;0", "2469/2 1; 2000 0"),
        ("1.234,1\n2.000,0", "617/500 1; 2 0"),
        ("1,125;1\n2;0", "9/8 1; 2 0"),
        ("1\n2\n3\n4", "1; 2; 3; 4"),
        ("7,8", "7 8"),
        ("x,kind\n1,vertex\n2,ray\n3,line", "1; ray 2; ray 3; ray -3"),
        ("x,y,sense,rhs\n1,2,<=,4\n1,0,>=,0\n0,1,=,1", "x + 2 y <= 4; x >= 0; y = 1"),
        ("1 2 <= 4\n1 0 >= 0", "x1 + 2 x2 <= 4; x1 >= 0"),
    ],
)
def test_other_tables(text, expected):
    assert content(read(text)) == expected


def test_the_flag_says_what_the_rows_are():
    text = "a,b,c\n4,-1,2\n0,1,0"
    assert "read as 2 points with the coordinates a, b, c; if the rows" in notes(text)
    assert "--table rows" in notes(text)
    assert notes(text, table="points") == ""
    assert "the column 'b' is read as a variable" in notes(text, table="rows")
    assert content(read(text, table="rows")) == "b - 2 c <= 4; b >= 0"
    assert content(read(text, table="matrix")) == "4 a - b <= 2; b <= 0"
    assert content(read("x,kind\n1,vertex", table="rows")) == "1"
    with pytest.raises(InputError, match="table: expected"):
        read(text, table="columns")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("id,x\n1,5\n2,6", "column 1 is taken as labels"),
        ("My own list of points\n1 5\n2 6", "line 1, 'My own list of points', is passed over"),
        ("1 0 0\n1 1 0\n1 0 1", "the first column, all 1, is a coordinate too"),
        ("0,1,2\n5,1,0\n7,0,1", "the first row is a point, and no header"),
        ("2 2\n0 1\n1 0", "the first row is a point, and not the table's size"),
        ("1.125;1\n2;0", "in '1.125', '.' is read as the decimal mark"),
    ],
)
def test_each_assumption_is_said(text, note):
    assert note in notes(text)


def test_labels():
    assert read("x,y,name\n0,0,A\n1,0,\n0,1,C").labels.points == ["A", "line 3", "C"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,0\n1,0\n0,1,2\n1,1", "line 3: it has 3 cells, and other rows 2"),
        ("0\n1,0\n0,1\n1,1", "line 1: it has 1 cells"),
        ("0,1O\n1,0\n0,1", "line 1: '1O' is not a number"),
        ("0 one\n1 0\n0 1", "line 1: 'one' is not a number"),
        ("A,1\nB,1,0\nC,0,1", "line 1: .A 1. is no row like the others"),
        ("1,0,0\n1,,0\n0,1,1", "line 2: a cell is empty"),
        ("x,y\n1,0\nNaN,1\n2,2", "line 3: 'NaN' is not a number"),
        ("x,y\n1,#DIV/0!\n2,#DIV/0!", "line 2: '#DIV/0!' is not a number"),
        ("x,y\n#N/A,1\n2,3\n4,5", "line 2: '#N/A' is not a number"),
        ("0 0\n#DIV/0! 1\n2 3", "line 2: '#DIV/0!' is not a number"),
        ("x,y,z\n,0,1\n2,3,4\n5,6,7", "line 2: cell 1 is empty"),
        ("x,y,z\n0,1,\n2,3,", "line 1: the header has 3 cells, and the rows 2"),
        ("$1,$2\n3,4\n5,6", "line 1: '\\$1' is not a number"),
        ("NaN,NaN\n3,4\n5,6", "line 1: 'NaN' is not a number"),
        ("x,y\n1,TRUE\n2,FALSE", "line 2: 'TRUE' is not a number"),
        ("x,y\n1,5%\n2,7%", "line 2: '5%' is not a number"),
        ("x,y\n1,sqrt(2)\n2,sqrt(3)", "line 2: 'sqrt\\(2\\)' is not a number"),
        ("x,y\n1,02-Jan\n2,0\n3,1", "line 2: '02-Jan' is not a number"),
        ("x,y,z\n1,,0\n2,,1", "line 2: the column 'y' is empty"),
        ("1,5;0\n1.5;0", "line 2: '1.5' does not go with the decimal commas"),
        ("1,1,<=,4\n1,0,<,2", "line 2: expected <=, >= or ="),
        ("1,vertex\n2,edge", "line 2: expected vertex, ray or line"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_strings_of_bits_are_numbers_if_the_flag_says_so():
    assert content(read("01\n10", table="points")) == "1; 10"


@pytest.mark.parametrize("text", ["0\n1\n1", "1\n10\n100", "10\n11", "10 11\n11 10\n10 10"])
def test_numbers_that_have_only_the_digits_0_and_1_are_read(text):
    assert len(read(text).description.points) == text.count("\n") + 1
