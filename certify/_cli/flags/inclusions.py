"""The flags of `project`, `minimal`, `contains` and `face`."""

from pathlib import Path

from ..._support.budget import DEFAULT_BUDGET
from .common import Parser, add_example, add_parallel, add_table
from .polytope import add_answer_flags

_FILE = "any file that 'polytope' takes"
LABELLED_FORMATS = ("txt", "ine", "ext", "csv", "lp", "mps")


def project(parser: Parser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=_FILE)
    text = 'the coordinates of the image: variables, or affine expressions such as "s = x + 2 y"'
    either = parser.add_mutually_exclusive_group()
    either.add_argument("--onto", nargs="+", action="extend", metavar="EXPR", help=text)
    text = "keep all variables but these; y stands for all of y[1], y[2], ..., and so does 'y*'"
    either.add_argument("--eliminate", nargs="+", action="extend", metavar="NAME", help=text)
    add_table(parser)
    add_answer_flags(parser, "hold the image against the polyhedron that it is claimed to be")
    _add_budget(parser)
    add_example(
        parser,
        "certify project formulation.txt --onto x y --plot image.svg",
        "certify project formulation.txt --eliminate u v",
        "certify project parity.study --set n=4",
        'certify project plan.lp --onto "cost = 3 a + 2 b" hours --compare claimed.txt',
    )


def minimal(parser: Parser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=_FILE)
    add_table(parser)
    _add_output(parser)
    text = "show each list whole, and why each entry that stays is needed"
    parser.add_argument("--all", action="store_true", help=text)
    text = "write what stays, with its labels: .txt, .ine, .ext, .csv, .lp or .mps"
    parser.add_argument("--export", type=Path, metavar="FILE", help=text)
    text = "of --export; without that, write what stays to standard output"
    parser.add_argument("--format", type=str.lower, choices=LABELLED_FORMATS, help=text)
    _add_budget(parser)
    add_parallel(parser, "the linear programs")
    add_example(parser, "certify minimal rows.txt --export needed.txt -o minimal.json")


def contains(parser: Parser) -> None:
    parser.add_argument("outer", type=Path, metavar="OUTER", help=_FILE)
    parser.add_argument("inner", type=Path, metavar="INNER", help="another, in the same variables")
    add_table(parser)
    _add_output(parser)
    _add_budget(parser)
    add_example(parser, "certify contains relaxation.lp points.csv -o contains.json")


def face(parser: Parser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=_FILE)
    question = parser.add_mutually_exclusive_group(required=True)
    text = 'such as "x + y <= 1", or the label of a row: is it valid, and does it define a facet?'
    question.add_argument("--where", metavar="INEQUALITY", help=text)
    text = 'the least face that holds these points, such as 0,1/2 or "(0, 1/2)"'
    question.add_argument("--through", nargs="+", action="extend", metavar="POINT", help=text)
    add_table(parser)
    _add_output(parser)
    parser.add_argument("--all", action="store_true", help="show each list whole")
    _add_budget(parser)
    add_example(
        parser,
        'certify face stable-sets.csv --where "a + b + c + d + e <= 2" -o facet.json',
        "certify face examples/pyramid.ine --through 0,0,1 -1,1,0",
    )


def _add_output(parser: Parser) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="CERT", help="write the certificate")


def _add_budget(parser: Parser) -> None:
    text = f"give up after so many steps (default: {DEFAULT_BUDGET})"
    parser.add_argument("--budget", type=int, default=DEFAULT_BUDGET, metavar="STEPS", help=text)
