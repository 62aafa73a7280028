"""The flags of `walk` and `family`."""

from argparse import ArgumentTypeError
from pathlib import Path

from ..._polyhedra.pivoting.names import DEFAULT_MAX_ITERATIONS, FAMILIES, METHODS, RULES
from ..._support.budget import DEFAULT_BUDGET
from ..._support.errors import quote
from .common import Parser, add_example, add_objective, add_output, add_table


def _rules(text: str) -> list[str]:
    names = text.lower().replace(",", " ").split()
    for name in names or [text]:
        if name not in (*RULES, "each", "all"):
            raise ArgumentTypeError(f"{quote(name)} is none of {', '.join(RULES)}, each and all")
    return [rule for name in names for rule in (RULES if name == "each" else [name])]


def walk(parser: Parser) -> None:
    text = "any file that 'polytope' takes, or a certificate"
    parser.add_argument("certificate", type=Path, metavar="FILE", help=text)
    add_table(parser)
    text = "the paper's Algorithm 1 (the default), or the textbook's simplex method"
    parser.add_argument("--method", type=str.lower, choices=METHODS, default=METHODS[0], help=text)
    text = (
        f"one of {', '.join(RULES)} (default: bland). Several with commas between them, or 'each', "
        "give a table of counts. 'all' certifies one run for every rule if no step has a choice, "
        "and otherwise explores the choices"
    )
    parser.add_argument("--rule", type=_rules, action="extend", metavar="RULE", help=text)
    text = "for the simplex method: break ties in the ratio test so that it cannot cycle"
    parser.add_argument("--lexicographic", action="store_true", help=text)
    add_objective(parser, "a point")
    parser.add_argument("--seed", type=int, default=0, help="of the random rule (default: 0)")
    text = "for shadow-vertex: the linear function that spans the shadow's plane with the objective"
    parser.add_argument("--auxiliary", metavar="EXPR", help=text)
    text = "write the run as a certificate"
    parser.add_argument("-o", "--output", type=Path, metavar="CERT", help=text)
    parser.add_argument("--trace", action="store_true", help="show each iteration, in a table")
    text = "draw the run: .svg, .png or .pdf"
    parser.add_argument("--plot", type=Path, metavar="PICTURE", help=text)
    text = "the plane of the picture, if not the default one"
    parser.add_argument("--shadow", nargs=2, metavar="EXPR", help=text)
    text = f"give up after so many (default: {DEFAULT_MAX_ITERATIONS})"
    parser.add_argument(
        "--max-iterations", type=int, default=DEFAULT_MAX_ITERATIONS, metavar="K", help=text
    )
    text = f"give up after so many steps of work (default: {DEFAULT_BUDGET} at any one vertex)"
    parser.add_argument("--budget", type=int, metavar="STEPS", help=text)
    add_example(
        parser,
        "certify walk problem.lp --method simplex --rule dantzig --trace -o run.json",
        "certify walk problem.lp --method simplex --rule each",
        'certify walk box.txt --maximize "x^3 - x*y" --rule all -o run.json',
    )


def family(parser: Parser) -> None:
    parser.add_argument("name", type=str.lower, choices=FAMILIES, help="which construction")
    parser.add_argument("--dim", type=int, required=True, metavar="D", help="how many variables")
    add_output(parser, "FILE", required=False)
    add_example(parser, "certify family klee-minty --dim 5 -o cube.txt")
