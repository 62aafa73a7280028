"""A builder that answers another question writes a true certificate, and is caught all the same."""

import dataclasses
from pathlib import Path

import pytest
from support import SQUARE, ine, points, rows

from certify import Undecided
from certify._polyhedra.certificates import polytope as builder
from certify._polyhedra.certificates import program, run

ASKED = {"objective": "x1 + 2*x2", "start": 1, "shadow": ("x1", "x2"), "diameter": True}


def other_input(**changes):
    def change(call):
        fields = {key: edit(getattr(call["given"], key)) for key, edit in changes.items()}
        call["given"] = dataclasses.replace(call["given"], **fields)

    return change


def other_questions(**changes):
    return lambda call: call.update(questions=call["questions"]._replace(**changes))


def other_objective(edit):
    return lambda call: other_questions(objective=edit(call["questions"].objective))(call)


@pytest.fixture
def fault(monkeypatch):
    real = builder.draft_polytope

    def install(change):
        def faulty(given, budget, questions, **more):
            change(call := {"given": given, "budget": budget, "questions": questions, **more})
            return real(**call)

        monkeypatch.setattr(builder, "draft_polytope", faulty)

    return install


@pytest.mark.parametrize(
    ("change", "what"),
    [
        (other_input(rows=lambda table: table[:-1]), "input"),
        (other_input(rows=lambda table: table[::-1]), "input"),
        (other_input(rows=lambda table: (*table, tuple(-a for a in table[2]))), "input"),
        (lambda call: call.update(names=("q", "p")), "variables"),
        (other_questions(objective=None), "objective"),
        (other_objective(lambda f: f._replace(written=-f.written)), "objective"),
        (other_objective(lambda f: f._replace(written=-f.written, minimize=True)), "objective"),
        (other_objective(lambda f: f._replace(minimize=True)), "objective"),
        (other_objective(lambda f: f._replace(start=2)), "objective"),
        (other_questions(projection=None), "shadow"),
        (other_questions(diameter=False), "diameter"),
    ],
)
def test_another_question(fault, change, what):
    assert rows(SQUARE, **ASKED).optimum.value == 3
    fault(change)
    with pytest.raises(Undecided, match=f"not about your {what}$"):
        rows(SQUARE, **ASKED)


def test_a_dropped_ray(fault):
    fault(other_input(rays=lambda rays: ()))
    with pytest.raises(Undecided, match="not about your input"):
        points([[0]], [[1]])


def test_a_square_is_not_called_unbounded(fault, cli):
    Path("f").write_text(ine(SQUARE))
    fault(other_input(rows=lambda table: table[:-1]))
    ended = cli("polytope", "f", "-o", "c.json", "--export", "a.ext")
    assert (ended.code, ended.out[:9], [p.name for p in Path().iterdir()]) == (
        3,
        "undecided",
        ["f"],
    )


@pytest.mark.parametrize(
    ("command", "module", "writer", "part"),
    [("walk", run, "dense_input_field", "inequalities"), ("solve", program, "input_field", "rows")],
)
def test_a_row_that_the_writer_adds(cli, monkeypatch, command, module, writer, part):
    real = getattr(module, writer)
    idle = {"inequalities": ("9", "-1", "0")}
    idle["rows"] = {"name": "idle", "terms": {"x1": "1"}, "lower": None, "upper": "9"}

    def faulty(given):
        return (field := real(given)) | {part: [*field[part], idle[part]]}

    monkeypatch.setattr(module, writer, faulty)
    Path("f").write_text(ine(SQUARE))
    ended = cli(command, "f", "--maximize", "x1 + x2")
    assert (ended.code, ended.out.strip()[-20:]) == (3, "not about your input")
