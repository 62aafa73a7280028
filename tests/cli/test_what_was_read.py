"""The line that says what was read, and its JSON."""

from pathlib import Path

PROGRAM = "Minimize\n 2 x + y\nst\n x + y >= 1\n x - y = 0\nBounds\n y free\nEnd"
LINE = (
    "  read f as an LP file: 2 variables (x, y); "
    "1 inequality, 1 equation and bounds on 1 variable; minimize 2 x + y\n"
)


def test_polytope_and_check_say_it(cli, tmp_path):
    (tmp_path / "f").write_text(PROGRAM)
    assert LINE in cli("polytope", "f", "-o", "c.json").out
    assert LINE in cli("check", "c.json", "--input", "f").out
    assert cli("polytope", "f", "--json").json["read"] == {
        "file": "f",
        "format": "an LP file",
        "variables": ["x", "y"],
        "inequalities": 1,
        "equations": 1,
        "bounds": 1,
        "objective": {"sense": "minimize", "function": "2 x + y"},
        "notes": [{"line": None, "remark": "x >= 0, by the default of the LP format", "rows": []}],
    }


def test_a_second_file_has_its_own_line(cli, tmp_path):
    (tmp_path / "f").write_text("x >= 0")
    (tmp_path / "g").write_text("x,kind\n0,vertex\n1,ray")
    line = "read g as a table of points: 1 variable (x); 1 point and 1 ray; no objective"
    assert line in cli("polytope", "f", "--compare", "g").out
    assert cli("polytope", "f", "--from", "g", "--json").json["read_list"]["points"] == 1


def test_long_lists_are_cut(cli, tmp_path):
    (tmp_path / "f").write_text("max x1 + ... + x13\nx1 + ... + x13 = 1\nx1, ..., x13 >= 0")
    out = cli("polytope", "f").out
    assert "x10, ..., x13); " in out and "x1 + x2 + x3 + ... + x13 (13 terms)" in out


def test_a_saved_run_shows_its_rows_and_its_steps(cli):
    Path("in.txt").write_text("max x\n2 x + 2 y <= 4\nx, y >= 0\n")
    made = cli("walk", "in.txt", "--maximize", "y", "--method", "simplex", "-o", "r.json")
    assert "maximize x, which your flag overrides" in made.out
    rows = "  row 0: 2 x + 2 y <= 4\n  row 1: x >= 0\n  row 2: y >= 0\n"
    assert cli("check", "r.json").out.endswith(rows)
    assert cli("check", "r.json", "--all").out.endswith(
        rows + "pivot 1 drops row 2 and adds row 0\n"
    )
