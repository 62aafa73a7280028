"""The calls into z3 and cvc5, as a worker process makes them."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

Session = Callable[[str], str]  # from more commands to what they print
_session: list[Session] = []


class Settings(NamedTuple):
    solver: str
    milliseconds: int  # for each query
    is_incremental: bool
    is_plain: bool  # it only declares, asserts and asks once


def execute(commands: str, settings: Settings | None = None) -> str:
    """What the solver prints, errors included. With settings, a fresh solver replaces the last."""
    try:
        if settings:
            _session.clear()
            _session.append(_z3(settings) if settings.solver == "z3" else _cvc5(settings))
        return _session[0](commands)
    except Exception as error:  # each library has errors of its own, also for want of memory
        return _as_printed(error)


def _as_printed(error: Exception) -> str:
    cause = error.args[0] if error.args else ""
    text = cause.decode(errors="replace") if isinstance(cause, bytes) else str(error)
    text = "out of memory" if isinstance(error, MemoryError) else text
    return text if "(error " in text else f'(error "{" ".join(text.split())}")\n'


@cache
def _kept_context() -> Any:
    import z3

    return z3.Context()


def _z3(settings: Settings) -> Session:
    """A reset is cheaper than a new context, but keeps options, and a model could depend on it."""
    import z3

    context = _kept_context() if settings.is_plain else z3.Context()

    def evaluate(commands: str) -> str:
        return str(z3.Z3_eval_smtlib2_string(context.ref(), commands))

    # By default z3 would catch the Ctrl-C that the worker ignores.
    evaluate(f"(reset)(set-option :ctrl_c false)(set-option :timeout {settings.milliseconds})")
    return evaluate


def _cvc5(settings: Settings) -> Session:
    import cvc5

    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    solver.setOption("tlimit-per", str(settings.milliseconds))
    solver.setOption("incremental", str(settings.is_incremental).lower())

    def evaluate(commands: str) -> str:
        parser, printed = cvc5.InputParser(solver, symbols), []
        parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, commands, "query")
        while not (command := parser.nextCommand()).isNull():
            printed.append(command.invoke(solver, symbols))
        return "".join(printed)

    return evaluate
