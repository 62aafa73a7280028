import ast
import inspect

import pytest

from certify._paper.formulas import construction, printed
from certify._paper.symbolic.identities import IDENTITIES, Identity, M, N, j, x
from certify._paper.symbolic.normal_form import decide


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
        if isinstance(function, ast.FunctionDef):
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
    monkeypatch.setattr(module, name, made[name])
    steps = (step for key, identity in IDENTITIES.items() for step in decide(key, identity))
    assert any(step.status == "refuted" for step in steps)


def test_a_false_identity_shows_its_residual_and_a_counterexample():
    [step] = decide("x", Identity("false for l = 1", lambda l: [l * j / (M - 1), 0]))
    assert step.status == "refuted"
    assert (
        step.detail
        == "for l = 1, the residual is j/(M - 1); counterexample: it is 1/3 at M = 4, j = 1"
    )


def test_a_pole_is_never_cancelled():
    [step] = decide("x", Identity("not at N = 4", lambda l: [(N - 4) / (N - 4), 1]))
    assert (step.status, step.detail) == (
        "undecided",
        "it divides by N - 4, not shown to be non-zero",
    )
    [step] = decide("x", Identity("0/0", lambda l: [(x - x) / (x - x), 1]))
    assert step.status == "refuted"


def test_floats_cannot_enter():
    with pytest.raises(TypeError):
        M * 0.5
