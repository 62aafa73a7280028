"""The flags of `solve`."""

from pathlib import Path

from ..._support.budget import DEFAULT_BUDGET
from .common import Parser, add_example, add_objective, add_table


def solve(parser: Parser) -> None:
    text = "an MPS, QPS or LP file, typed relations, or any other file that 'polytope' takes"
    parser.add_argument("file", type=Path, metavar="FILE", help=text)
    add_table(parser)
    add_objective(parser)
    text = "if a quadratic is convex but for rounding, add what is missing to its squares"
    parser.add_argument("--convexify", action="store_true", help=text)
    text = "judge the answer of HiGHS, Gurobi, SCIP or GLPK, or a list of names and values"
    parser.add_argument("--compare", type=Path, metavar="SOLUTION", help=text)
    text = "for a solution with rounded numbers, such as 1e-6 (default: 0)"
    parser.add_argument("--tolerance", metavar="T", help=text)
    parser.add_argument("-o", "--output", type=Path, metavar="CERT", help="write the certificate")
    parser.add_argument("--all", action="store_true", help="show each list whole, and exactly")
    text = f"give up after so many steps (default: {DEFAULT_BUDGET})"
    parser.add_argument("--budget", type=int, default=DEFAULT_BUDGET, metavar="STEPS", help=text)
    add_example(
        parser,
        "certify solve afiro.mps -o afiro.json",
        "certify solve model.lp --compare model.sol --tolerance 1e-6",
        'certify solve workshop.txt --minimize "(chairs - 6)^2 + (tables - 6)^2"',
    )
