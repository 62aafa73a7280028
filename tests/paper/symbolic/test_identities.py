import ast
import inspect
import re

import pytest
import sympy
from sympy.parsing.sympy_parser import T, parse_expr

from certify._paper.formulas import construction, printed
from certify._paper.symbolic.identities import IDENTITIES, Identity, M, N, j, l, x
from certify._paper.symbolic.normal_form import decide, entries
from certify._studies.notation.expression import Expression
from certify._studies.notation.latex import Notation
from certify._studies.sentences import for_json


def statuses():
    return {
        step.id: step.status
        for name, identity in IDENTITIES.items()
        for step in decide(name, identity)
    }


def test_all_hold_and_each_printed_line_is_a_step():
    found = statuses()
    assert set(found.values()) == {"proved"}
    assert {"lhs1-line1", "lhs1-line2", "lhs1", "lhs2", "lhs3", "rhs1", "rhs2", "sum"} <= set(found)


def mutants(module):
    """Each function, with one number raised by 1. An index is no coefficient."""
    for function in ast.parse(inspect.getsource(module)).body:
        if isinstance(function, ast.FunctionDef) and function.name != "block":  # the solver's
            nodes = [node for statement in function.body for node in ast.walk(statement)]
            indices = {
                id(n)
                for node in nodes
                if isinstance(node, ast.Subscript)
                for n in ast.walk(node.slice)
            }
            for node in nodes:
                if (
                    isinstance(node, ast.Constant)
                    and type(node.value) is int
                    and id(node) not in indices
                ):
                    node.value += 1
                    place = f"{function.name}:{node.lineno}:{node.col_offset}"
                    yield pytest.param(module, function.name, ast.unparse(function), id=place)
                    node.value -= 1


@pytest.mark.parametrize(("module", "name", "source"), [*mutants(construction), *mutants(printed)])
def test_a_wrong_coefficient_is_refuted(module, name, source, monkeypatch):
    made = {}
    exec(source, vars(module), made)
    before = {key: identity.chain() for key, identity in IDENTITIES.items()}
    monkeypatch.setattr(module, name, made[name])
    changed = (key for key, identity in IDENTITIES.items() if identity.chain() != before[key])
    steps = (step for key in changed for step in decide(key, IDENTITIES[key]))
    assert any(step.status == "refuted" for step in steps)


def test_a_false_identity_shows_its_residual_and_a_counterexample():
    [step] = decide("x", Identity("false for l = 1", lambda: [l * j / (M - 1), 0]))
    assert step.status == "refuted"
    assert (
        step.detail
        == "for l = 1, the residual is j/(M - 1); counterexample: it is 1/3 at M = 4, j = 1"
    )


def test_a_pole_is_never_cancelled():
    [step] = decide("x", Identity("not at N = 4", lambda: [(N - 4) / (N - 4), 1]))
    assert (step.status, step.detail) == (
        "undecided",
        "it divides by N - 4, not shown to be non-zero",
    )
    [step] = decide("x", Identity("0/0", lambda: [(x - x) / (x - x), 1]))
    assert step.status == "refuted"


def test_floats_cannot_enter():
    with pytest.raises(TypeError):
        M * 0.5


def test_a_step_shows_the_identity_that_was_decided(monkeypatch):
    [step] = decide("x", IDENTITIES["lhs3"])
    assert step.as_json()["identity"] == (
        "((M_i - 1)/(M_(i+2) - 1))^2 phi'(q) = (s^2 - sM_i + s)/(M_(i+2) - 1)^2"
    )
    real = printed.lhs3
    monkeypatch.setattr(printed, "lhs3", lambda *args: [real(*args)[0], -real(*args)[1]])
    [step] = decide("x", IDENTITIES["lhs3"])
    assert (step.status, " = -(" in step.as_json()["identity"]) == ("refuted", True)


@pytest.mark.parametrize("name", IDENTITIES)
def test_what_is_shown_reads_back_as_what_was_decided(name):
    names = [*"MNjlstkxyr", "x1", "x2", "y1", "y2"]
    values = dict(zip(names, sympy.primerange(3, 50), strict=True))
    for side in map(Expression.of, IDENTITIES[name].chain()):
        text = for_json(f"${Notation({}, displayed=False).latex(side)}$")
        spaced = re.sub(r"[A-Za-z]\d?", lambda letter: f"({values[letter[0]]})", text)
        read = parse_expr(spaced.replace("^", "**"), transformations=T[:6])
        exact = [
            entry.as_expr().subs({sympy.Symbol(k): v for k, v in values.items()})
            for entry in entries(side, int(values["l"]))
        ]
        assert list(sympy.flatten([read])) == exact
