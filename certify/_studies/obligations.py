"""An obligation as two SMT-LIB files: its negation is unsatisfiable, and its hypotheses are not."""

from collections.abc import Mapping
from dataclasses import dataclass

from .._support.solvers import Solver, SolverError
from .._support.terms import Term, negation
from .sentences import for_json
from .steps import Status, Step


@dataclass(frozen=True)
class Obligation:
    """A task for a solver: that the hypotheses imply the conclusion, for all unknowns."""

    statement: str
    sort: str
    unknowns: list[Term]
    hypotheses: list[Term]
    conclusion: Term


def _script(obligation: Obligation, negated: bool, status: str = "") -> str:
    logic = "QF_NIA" if obligation.sort == "Int" else "QF_NRA"
    facts = [*obligation.hypotheses, *[negation(obligation.conclusion)] * negated]
    lines = [f"(set-logic {logic})", *[f"(set-info :status {status})"] * bool(status)]
    lines += (f"(declare-const {name} {obligation.sort})" for name in obligation.unknowns)
    lines += (f"(assert {fact})" for fact in facts)
    return "\n".join([*lines, "(check-sat)\n"])


def files(obligations: Mapping[str, Obligation]) -> dict[str, bytes]:
    written = {}
    for name, obligation in obligations.items():
        for suffix, negated, status, purpose in (
            ("", True, "unsat", "There is no counterexample to this statement"),
            (".hypotheses", False, "sat", "The hypotheses of this statement can hold"),
        ):
            heading = f"; {purpose}:\n; {for_json(obligation.statement)}.\n"
            heading += "(set-info :smt-lib-version 2.6)\n"
            text = heading + _script(obligation, negated, status) + "(exit)\n"
            written[f"{name}{suffix}.smt2"] = text.encode("ascii")
    return written


def decide(id: str, obligation: Obligation, solver: Solver) -> Step:
    """The solver is not told the expected status: it would abort on a mismatch."""
    query = _script(obligation, negated=True)
    try:
        [broken] = solver.answers(query)
        [possible] = solver.answers(_script(obligation, negated=False))
    except SolverError as error:
        return Step(id, obligation.statement, Status.UNDECIDED, solver.name, str(error))
    if broken == "sat":
        names = " ".join(map(str, obligation.unknowns))
        model = solver.run(f"(set-option :produce-models true)\n{query}(get-value ({names}))")
        status, detail = Status.REFUTED, "counterexample: " + " ".join(model.split()[1:])
    elif possible == "unsat":
        status, detail = Status.UNDECIDED, "its hypotheses contradict each other"
    elif "unknown" in (broken, possible):
        status, detail = Status.UNDECIDED, f"{solver.name} answered unknown"
    else:
        status, detail = Status.PROVED, ""
    return Step(id, obligation.statement, status, solver.name, detail)
