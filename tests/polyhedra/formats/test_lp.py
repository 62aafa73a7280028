"""LP files that others write."""

import random

import highspy
import pyscipopt
import pytest
from format_support import content, notes, objective, read

from certify import CertifyWarning, InputError
from certify._polyhedra.formats.reading import parse_problem


def lp(constraints=" c: x + y <= 4", rest="", goal="Maximize\n obj: x + 2 y"):
    return f"{goal}\nSubject To\n{constraints}\n{rest}\nEnd\n"


@pytest.mark.parametrize(
    "text",
    [
        lp(),
        lp().upper().replace("X", "x").replace("Y", "y"),
        "\\* by GLPK *\\\n\\ aside\nmax x+2y\nst\nx+y=<4 \\ aside\nend",
        "\\* over\ntwo lines *\\\nMAXIMUM\n x\n +\n 2 y\nsuch that c:\n x\n + y\n <=\n 4\nEND\n",
        "maximize obj: x + 2 y\ns.t. - x - y >= - 4\nbounds\nbin\ngen\nsemi\nend",
        "max \nobj:\n+1 x\n+2 y\n\ns.t.\n\nc_u(1)_:\n+1 x\n+1 y\n<= 4\n\nend",
        lp(" -inf <= x + y <= 4e0", "Bounds\n x <= +Infinity\n y <= 1e30"),
    ],
)
def test_the_same_program(text):
    problem = read(text)
    assert (content(problem), objective(problem)) == ("x + y <= 4; x >= 0; y >= 0", "max x + 2 y")
    assert "x, y >= 0, by the default" in notes(text)


@pytest.mark.parametrize(
    ("bounds", "expected"),
    [
        ("x free", ""),
        ("x <= 3", "x >= 0; x <= 3"),
        ("-1 <= x <= 2.5", "x >= -1; x <= 5/2"),
        ("2 >= x >= -inf", "x <= 2"),
        ("x >= -1e30\n x <= -2", "x <= -2"),
        ("x = 3", "x = 3"),
        ("x FREE\n 1 <= x", "x >= 1"),
        ("x >= 1\n x >= -1", "x >= -1"),
        ("x free\n z <= 1", "z >= 0; z <= 1"),
    ],
)
def test_bounds(bounds, expected):
    assert content(read(f"Minimize\n obj: x\nSubject To\nBounds\n {bounds}\nEnd")) == expected


def test_what_the_format_implies_is_said():
    assert "line 4: in the LP format, < means <=" in notes(lp(" x + y < 4"))
    assert "line 7: this bound on x replaces that of line 6" in notes(
        lp(rest="Bounds\n x <= 1\n x <= 2")
    )
    assert "read as infinite" in notes(lp(" x + y <= 1e20"))


def test_objectives():
    quadratic = "Minimize\n obj: 3 x + [ 2 x ^ 2 - 6 x * y\n + y^2 ]/2 + 7"
    assert objective(read(lp(goal=quadratic))) == "min x^2 - 3 x*y + 1/2 y^2 + 3 x + 7"
    assert objective(read(lp(goal="Minimize\n obj:"))) is None
    assert objective(read(lp(goal="Minimize\n obj: 0 x"))) is None


def test_names_and_labels():
    problem = read(
        lp(" R#1: x(1,a) + y[2,3] + bin <= 4\n gen + end >= 1 c3: x = 1\n -1 <= x - y <= 1")
    )
    assert problem.names == ("x", "y", "x(1,a)", "y[2,3]", "bin", "gen", "end")
    assert problem.labels.rows[:5] == ["R#1", "line 5", "line 6", "line 6", "default bound"]
    assert problem.labels.equations == ["c3"]
    assert read("max x10 + x2\nst\nend").names == ("x2", "x10")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (lp(rest="General\n x"), "line 6: the section 'General' makes variables integer"),
        (lp(rest="Binaries x y"), "line 5: the section 'Binaries' makes variables integer"),
        (lp(rest="Semi-Continuous\n x"), "line 6: the section 'Semi-Continuous' is not supported"),
        (lp(rest="SOS\n s1: S1:: x:1 y:2"), "line 6: the section 'SOS' is not supported"),
        (lp(" x + [ y^2 ] <= 4"), "line 4: quadratic constraints"),
        (lp(" x = 1 -> y <= 4"), "line 4: indicator constraints"),
        (lp(" x <= 2 y\n y <= 1"), "line 4: "),
        (lp(" x <= 2 y\n + z <= 1"), "line 4: in the LP format, the right side"),
        (lp(" x <= 3 + y"), "line 4: the constraint stops"),
        (lp(" x + y\n c2: x <= 1"), "line 4: the constraint stops"),
        (lp(" 2 (x + y) <= 4"), "line 4: .* no parentheses"),
        (lp(" x/2 + y <= 4"), "line 4: in the LP format, 'x/2' would be one name"),
        (lp(" x,y >= 1"), "line 4: in the LP format, 'x,y' would be one name"),
        (lp(" x <= 1,5"), "line 4: "),
        (lp(goal="Maximize\n x y"), "line 2: expected \\+ or - between"),
        (lp(goal="Maximize multi-objectives\n A: Priority=1"), "line 1: several objectives"),
        (lp(goal="Maximize\n z = x"), "line 2: expected one objective"),
        (lp(rest="Bounds\n x >= 1e30"), "line 6: this would make 'x' infinite"),
        (lp(rest="End\n x <= 1"), "line 7: this is a second 'End'"),
        (lp(rest="Bounds\n 2 x <= 1"), "line 6: a bound has 'x' alone"),
        (lp(rest="Bounds\n x <= y"), "line 6: expected one bound"),
    ],
    ids=range(21),
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "rows", "note"),
    [
        (lp() + "x <= 1", "", "what follows 'End' is ignored"),
        (lp(rest="Bounds\n y >= 0")[:-4], "", "there is no 'End'"),
        ("Plan for 2025\n# by us\n" + lp(), "", "line 1: 'Plan for 2025' is taken as a title"),
        (lp(rest="Bounds:"), "", ""),
        (lp(rest="User Cuts\n u: x <= 1"), "", "user cuts are left out"),
        (lp(rest="Lazy Constraints 2\n u: x <= 1"), "x <= 1; ", ""),
        (lp(rest=" d: x <= 1;"), "x <= 1; ", ""),
        (lp(rest=" d: >= +0"), "0 >= 0; ", ""),
        (lp(rest=" d: x + 2 <= 3"), "x <= 1; ", "a constant on the left counts"),
        (lp(rest=" Bounds:\n x >= -3"), "x >= -3; ", "'Bounds:' is a label"),
        (lp(rest=" bin:\n+1 x\n<= 1\nBounds\n y >= 0"), "x <= 1; ", "'bin:' is a label"),
        (lp(rest=" end: x <= 1"), "x <= 1; ", ""),
        (lp(rest="Bounds:\n 0 <= x <= inf"), "", ""),
        (lp(rest=f" x <= {10**25 + 1}"), f"x <= {10**25 + 1}; ", "read as it stands"),
        (lp(rest=f" x <= {1e30:f}\n x <= 1.79769e+308\n y >= -1e+100"), "", "read as infinite"),
    ],
)
def test_what_solvers_make_of_odd_lines(text, rows, note):
    assert content(read(text)) == f"x + y <= 4; {rows}x >= 0; y >= 0"
    assert note in notes(text)


GUROBI = "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"


@pytest.mark.parametrize("name", ["a-b", "x[a-b,1]", "a+b", "w/2", "p(1", "a<b", "2x", ".a", "x,y"])
def test_gurobi_parts_names_by_spaces_alone(name):
    goal = f"Maximize\n  x + 3 {name} + 7 Constant + [ - 2 x ^2 ] / 2"
    problem = read(GUROBI + lp(f" c>=2: - {name} >= -4", "Bounds\n Constant = 1", goal))
    assert (problem.names, problem.labels.rows[0]) == (("x", name), "c>=2")
    assert objective(problem) == f"max -x^2 + x + 3 {name} + 7"


def test_a_hyphen_in_a_file_that_does_not_say_who_wrote_it():
    text = lp(" c: a-b <= 4", goal="Maximize\n obj: a-b")
    assert read(text).names == ("a", "b")
    assert "to Gurobi it is one name" in notes(text)
    assert read(text.replace("End", "Bounds\n a-b <= 3\nEnd")).names == ("a-b",)
    assert "Gurobi" not in notes(lp(" c: x-y <= 4"))


def test_a_variable_named_constant_stays_if_it_is_more_than_that():
    goal = "Maximize\n x + 7 Constant"
    assert "Constant" in read(lp(" x + Constant <= 4", "Bounds\n Constant = 1", goal)).names
    assert "Constant" in read(lp(rest="Bounds\n Constant <= 1", goal=goal)).names


def test_a_square_without_its_half():
    assert objective(read(text := lp(goal="Minimize\n [ x^2 ]"))) == "min x^2"
    assert "CPLEX halves it" in notes(text)


@pytest.mark.parametrize("last", ["x >= -3", "x, y >= 0", "2(x - y) <= 1"])
def test_typed_text_under_the_same_headings_stays_typed(last):
    text = f"Maximize\n profit: 3x + 2y\nSubject to\n x + y <= 4\n {last}"
    assert read(text).format == "plain relations"


def test_the_extension_decides_only_for_a_file_without_end():
    text = "maximize 3x + 2y\nsubject to\n x + y <= 4"
    assert read(text).format == "plain relations"
    with pytest.warns(CertifyWarning):
        assert content(parse_problem(text, "f.lp")) == "x + y <= 4; x >= 0; y >= 0"


def random_program(rng):
    names = rng.sample(["a", "b_1", "x(2)", "flow.in", "Z9"], rng.randint(1, 4))

    def total():
        terms = [f"{rng.choice('+-')} {rng.choice(['', '2', '0.5', '3e0'])} {x}" for x in names]
        return rng.choice([" ", "\n "]).join(rng.sample(terms, rng.randint(1, len(terms))))

    forms = ["{} free", "{} <= 7", "-2.5 <= {} <= 4", "{} >= -3", "{} = 1", "-inf <= {} <= 2", ""]
    rows = [f" c{k}: {total()} {rng.choice(['<=', '>=', '='])} {k - 1}" for k in range(3)]
    bounds = [" " + rng.choice(forms).format(x) for x in names]
    goal = f"{rng.choice(['Maximize', 'Minimize'])}\n obj: {' + '.join(names)}"
    return lp("\n".join(rows), "\n".join(["Bounds", *bounds]), goal)


def as_highs_reads(path):
    highs = highspy.Highs()
    highs.silent()
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    return highs


def test_we_read_what_highs_and_scip_make_of_a_file(tmp_path):
    """Each reads it and writes it in its own style, with the bounds spelled its own way."""
    rng, path, again = random.Random(1), tmp_path / "p.lp", tmp_path / "again.lp"
    for _ in range(40):
        path.write_text(text := random_program(rng))
        ours = read(text)
        as_highs_reads(path).writeModel(str(again))
        copies = [again.read_text()]
        model = pyscipopt.Model()
        model.hideOutput()
        model.readProblem(str(path))
        model.writeProblem(str(again), verbose=False)
        for copy in (*copies, again.read_text()):
            theirs = read(copy).in_variables(ours.names, "copy")
            assert sorted(content(theirs).split("; ")) == sorted(content(ours).split("; ")), text
            assert objective(theirs) == objective(ours)


def test_lines_of_one_term_or_one_bound_are_read_like_any_other():
    lines = ["Minimize", "obj: x", "+ 2.5 e1", "- end", "Subject To", "c: x", "-3 e1", "+ end <="]
    lines += ["+ inf", "d: x", "+ e1 >= 1", "Bounds", "x <= 4.5", "e1 >= 1", "x <= 3", "y <= 2"]
    short_cut, long_way = (
        parse_problem(f"\n{indent}".join(lines), "p.lp", sparse=True) for indent in " \t"
    )
    assert short_cut == long_way
    assert (len(short_cut.given.rows), short_cut.given.bounds[0].upper) == (1, 3)
