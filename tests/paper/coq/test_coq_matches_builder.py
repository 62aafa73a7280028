"""Coq proves that Statement.v describes the polytope and objective that Python builds."""

import pytest
from flint import fmpq

from certify._paper.certificates.tower import describe
from certify._paper.coq import sources
from certify._paper.coq.coqc import Coqc, NotProved
from certify._paper.formulas.instance import Instance
from certify._polyhedra.geometry.polynomial import Polynomial

pytestmark = pytest.mark.needs("coqc")

PREAMBLE = """\
From Coq Require Import Reals List.
From Certify Require Import Statement.
Open Scope R_scope.
Ltac same := intro; cbv [row rows app nth side f phi phi' V W M]; field || fail "they differ".
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("coq")


def in_coq(polynomial: Polynomial) -> str:
    return " + ".join(
        " * ".join([f"({a})", *(f"x {i - 1}%nat" for i in monomial if i)])
        for monomial, a in polynomial.terms.items()
    )


def tie(folder, d: int, rows: list[Polynomial], objective: Polynomial) -> None:
    coqc = Coqc(folder, 120)
    if not (folder / "Statement.vo").exists():
        coqc.compile("Statement", (sources() / "Statement.v").read_text("utf-8"), "Statement.v")
    lines = [
        f'Goal length (rows {d}) = {len(rows)}%nat. reflexivity || fail "they differ". Qed.',
        f"Goal forall x, f {d} x = {in_coq(objective)}. same. Qed.",
    ]
    for i, row in enumerate(rows):
        # In Statement.v the last variable of each row has coefficient 1 or -1.
        scale = abs(row.terms[max(row.terms)])
        lines.append(f"Goal forall x, ({scale}) * row {d} {i} x = {in_coq(row)}. same. Qed.")
    coqc.compile("Tie", PREAMBLE + "\n".join(lines), "no tie")


@pytest.mark.parametrize("d", range(1, 7))
def test_rows_and_objective_agree(folder, d):
    tower = describe(Instance(n=4 * d, d=d))
    tie(folder, d, tower.rows, tower.objective)


NUDGE = Polynomial.variable(1) * fmpq(1, 10**12)
CHANGES = {
    "row coefficient": lambda rows, f: ([*rows[:5], rows[5] + NUDGE, *rows[6:]], f),
    "objective coefficient": lambda rows, f: (rows, f + NUDGE),
    "row sign": lambda rows, f: ([*rows[:-1], -rows[-1]], f),
    "row order": lambda rows, f: ([rows[1], rows[0], *rows[2:]], f),
    "missing row": lambda rows, f: (rows[:-1], f),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_breaks_the_tie(folder, change):
    tower = describe(Instance(n=16, d=4))
    with pytest.raises(NotProved, match="they differ"):
        tie(folder, 4, *CHANGES[change](tower.rows, tower.objective))
