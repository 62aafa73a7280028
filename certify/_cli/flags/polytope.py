"""The flags of `polytope`."""

from argparse import _MutuallyExclusiveGroup
from pathlib import Path

from ..._support.budget import DEFAULT_BUDGET
from .common import (
    ANSWER_FORMATS,
    Parser,
    add_example,
    add_objective,
    add_table,
)


def polytope(parser: Parser) -> None:
    text = "relations, a table of points, a study, "
    text += "or a file of cdd, lrs, PORTA, Normaliz, polymake, PANDA or a solver"
    parser.add_argument("file", type=Path, metavar="FILE", help=text)
    add_table(parser)
    add_objective(parser, "its coordinates")
    add_paths(parser)
    text = 'also a shortest path of edges between two vertices, each a number or "(0, 1/2)"'
    parser.add_argument("--distance", nargs=2, metavar=("FROM", "TO"), help=text)
    text = "also the diameter of the graph, and with an objective the monotone diameter"
    parser.add_argument("--diameter", action="store_true", help=text)
    text = "also whether the set is combinatorially a cube"
    parser.add_argument("--cube", action="store_true", help=text)
    parser.add_argument("--volume", action="store_true", help="also the exact volume")
    text = "also the number of faces of each dimension, from the vertices up to the facets"
    parser.add_argument("--f-vector", action="store_true", help=text)
    text = "certify the output of lrs, cddlib or Normaliz, and skip the search for it"
    theirs = add_answer_flags(parser)
    theirs.add_argument("--from", dest="answer", type=Path, metavar="ANSWER", help=text)
    text = f"give up after so many steps (default: {DEFAULT_BUDGET})"
    parser.add_argument("--budget", type=int, default=DEFAULT_BUDGET, metavar="STEPS", help=text)
    text = "share the search and the check among N local processes"
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help=text)
    add_example(
        parser,
        "certify polytope examples/pyramid.ine -o pyramid.json --export vertices.csv",
        'certify polytope examples/pyramid.ine --maximize "x1 + x2" --incidences',
    )


def add_paths(parser: Parser) -> None:
    text = "show improving edges and paths for a linear objective too"
    parser.add_argument("--paths", action="store_true", help=text)


def add_answer_flags(
    parser: Parser, compare: str = "audit a list of vertices or facets"
) -> _MutuallyExclusiveGroup:
    """What is done with a listed polyhedron. Returns the group of --compare."""
    parser.set_defaults(answer=None, paths=False, start=None)
    text = "write the certificate"
    parser.add_argument("-o", "--output", type=Path, metavar="CERT", help=text)
    parser.add_argument("--all", action="store_true", help="show each list whole, in JSON too")
    parser.add_argument("--incidences", action="store_true", help="show each vertex's tight rows")
    text = "write the answer, with nothing redundant: .ext, .ine, .csv, .json, .lp or .mps"
    parser.add_argument("--export", type=Path, metavar="FILE", help=text)
    text = "of --export; without that, write the answer to standard output"
    parser.add_argument("--format", type=str.lower, choices=ANSWER_FORMATS, help=text)
    parser.add_argument("--shadow", nargs=2, metavar="EXPR", help="a projection to the plane")
    text = "draw a set in two or three variables, or with --shadow its shadow: .svg, .png or .pdf"
    parser.add_argument("--plot", type=Path, metavar="FILE", help=text)
    text = "for a list with rounded numbers, such as 1e-6 (default: 0)"
    parser.add_argument("--tolerance", metavar="T", help=text)
    theirs = parser.add_mutually_exclusive_group()
    theirs.add_argument("--compare", type=Path, metavar="FILE", help=compare)
    return theirs
