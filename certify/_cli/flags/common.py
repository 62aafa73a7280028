"""Flags that several commands share."""

import argparse
from pathlib import Path

from ..._support.solvers import DEFAULT_TIMEOUT, NAMES

ANSWER_FORMATS = ("ine", "ext", "csv", "csv-points", "csv-rows", "json", "lp", "mps", "txt")
Parser = argparse.ArgumentParser


def add_solver(parser: Parser, coq_timeout: float | None = None) -> None:
    parser.add_argument(
        "--solver", choices=NAMES, default="z3", help="the SMT solver (default: z3)"
    )
    text = "the time limit for each query of the solver, or for all those of a study"
    text += f" (default: {DEFAULT_TIMEOUT:g})"
    text += f", and for all of Coq's work (default: {coq_timeout:g})" if coq_timeout else ""
    default = None if coq_timeout else DEFAULT_TIMEOUT
    parser.add_argument("--timeout", type=float, default=default, metavar="SECONDS", help=text)


def add_parallel(parser: Parser, work: str = "shards and solver queries") -> None:
    group = parser.add_mutually_exclusive_group()
    text = f"share {work} among N local processes"
    group.add_argument("--jobs", type=int, default=1, metavar="N", help=text)
    group.add_argument(
        "--scheduler", metavar="ADDRESS", help="or among the workers of this Dask scheduler"
    )


def add_output(parser: Parser, metavar: str, required: bool) -> None:
    text = "the file to write" + ("" if required else " (optional)")
    parser.add_argument("-o", "--output", type=Path, required=required, metavar=metavar, help=text)


def add_objective(parser: Parser, start: str = "") -> None:
    text = 'to be maximised, such as "x1^2 - 9/10*x1 - x2"; overrides that of the file'
    parser.add_argument("--objective", metavar="EXPR", help=text)
    sense = parser.add_mutually_exclusive_group()
    for flag, verb in (("--minimize", "minimise"), ("--maximize", "maximise")):
        text = f"{verb} EXPR; without one, --objective or the file's objective"
        sense.add_argument(flag, nargs="?", const=True, metavar="EXPR", help=text)
    if start:
        text = f'a vertex\'s number, or {start} as "(0, 1/2)"'
        parser.add_argument("--start", metavar="START", help=text)


def is_study(path: object) -> bool:
    return isinstance(path, Path) and path.suffix.lower() == ".study"


def add_set(parser: Parser, text: str = "for a FILE.study: choose its instance, as in n=7") -> None:
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help=text)


def add_table(parser: Parser) -> None:
    text = (
        "what a bare table of numbers holds: points (the default), "
        "rows (b + a.x >= 0) or matrix (a.x <= b, with b last); "
        "numbered-points, numbered-rows or numbered-matrix if its first column numbers the rows"
    )
    kinds = ["points", "rows", "matrix"]
    kinds += [f"numbered-{kind}" for kind in kinds]
    parser.add_argument("--table", type=str.lower, choices=kinds, metavar="KIND", help=text)
    text = "read the integer variables of an MPS or LP file as continuous"
    parser.add_argument("--relax", action="store_true", help=text)
    add_set(parser)


def add_example(parser: Parser, *commands: str) -> None:
    """Puts these commands at the end of the help."""
    title = "examples" if len(commands) > 1 else "example"
    lines = "".join(f"  {command}\n" for command in commands)
    parser.epilog = f"{title}:\n{lines}\n{parser.epilog or ''}"
