"""The flags of `check` and `export`."""

from pathlib import Path

from ..._support.budget import CHECK_BUDGET
from ..._support.coq import COQ_TIMEOUT
from .common import (
    ANSWER_FORMATS,
    Parser,
    add_example,
    add_output,
    add_parallel,
    add_set,
    add_solver,
    add_table,
)
from .polytope import add_paths


def add_check_budget(parser: Parser) -> None:
    text = f"give up checking after so many steps; bounds memory too (default: {CHECK_BUDGET})"
    parser.add_argument("--budget", type=int, default=CHECK_BUDGET, metavar="STEPS", help=text)


def check(parser: Parser) -> None:
    parser.add_argument("certificate", type=Path, metavar="CERT")
    text = (
        "confirm that it is about the set in this file; for 'contains', give it for each of the two"
    )
    parser.add_argument("--input", type=Path, action="append", metavar="FILE", help=text)
    add_table(parser)
    parser.add_argument("--all", action="store_true", help="show the input and the answer whole")
    add_paths(parser)
    parser.add_argument("--smt", action="store_true", help="ask the SMT solver too")
    text = "have Coq's kernel prove a theorem about this input too"
    parser.add_argument("--coq", action="store_true", help=text)
    add_solver(parser, COQ_TIMEOUT)
    add_parallel(parser)
    add_check_budget(parser)
    add_example(parser, "certify check cert.json", "certify check cert.json --input problem.txt")


def export(parser: Parser) -> None:
    text = "a certificate, or a FILE.study, whose rows are then written unchecked"
    parser.add_argument("certificate", type=Path, metavar="CERT", help=text)
    add_set(parser)
    parser.add_argument(
        "--format", type=str.lower, choices=(*ANSWER_FORMATS, "smt2", "coq"), required=True
    )
    parser.add_argument("--minimal", action="store_true", help="leave out the redundant rows")
    add_output(parser, "FILE", required=False)
    add_check_budget(parser)
    add_example(
        parser,
        "certify export cert.json --format csv -o vertices.csv",
        "certify export cert.json --format coq -o folder",
        "certify export cube.study --set d=8 --format lp -o cube.lp",
    )
