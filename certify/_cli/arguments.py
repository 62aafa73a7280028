"""The commands and their flags."""

import argparse
import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from .. import __version__
from .._polyhedra.activeset.names import DEFAULT_MAX_ITERATIONS, RULES
from .._polyhedra.geometry.budget import DEFAULT_BUDGET
from .._support.errors import InputError
from .._support.solvers import DEFAULT_TIMEOUT, NAMES

DEFAULT_MAX_VERTICES = 2**24
_EPILOG = "Exit code 0: verified, 1: rejected, 2: usage or a malformed file, 3: undecided."
# Flags with so many values, which may start with a minus.
_SIGNED = {"--shadow": 2} | dict.fromkeys(
    ("--objective", "--minimize", "--maximize", "--auxiliary", "--start"), 1
)
_ANSWER_FORMATS = ("ine", "ext", "csv", "csv-points", "csv-rows", "lp")
Parser = argparse.ArgumentParser


class _Parser(Parser):
    def __init__(self, **settings: Any) -> None:
        # argparse makes a formatter for each flag, and loads shutil to ask the terminal's width.
        super().__init__(formatter_class=partial(argparse.HelpFormatter, width=80), **settings)

    def format_help(self) -> str:
        self.formatter_class = argparse.HelpFormatter
        return super().format_help()

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see '{self.prog} --help'")


def _instance(parser: Parser) -> None:
    parser.add_argument("--dim", type=int, required=True, metavar="D", help="the dimension d")
    parser.add_argument("--n", type=int, help="the paper's n; n/d is even and >= 4 (default: 4d)")


def _solver(parser: Parser) -> None:
    parser.add_argument("--solver", choices=NAMES, default="z3", help="default: z3")
    text = f"for each query of the solver (default: {DEFAULT_TIMEOUT:g})"
    parser.add_argument(
        "--timeout", type=float, default=DEFAULT_TIMEOUT, metavar="SECONDS", help=text
    )


def _parallel(parser: Parser) -> None:
    group = parser.add_mutually_exclusive_group()
    text = "share shards and solver queries among N local processes"
    group.add_argument("--jobs", type=int, default=1, metavar="N", help=text)
    group.add_argument(
        "--scheduler", metavar="ADDRESS", help="or among the workers of this Dask scheduler"
    )


def _claim_flags(parser: Parser) -> None:
    parser.add_argument("--coq", action="store_true", help="also compile the Coq proof for every d")
    _solver(parser)
    _parallel(parser)


def _output(parser: Parser, metavar: str, required: bool) -> None:
    text = "the file to write" + ("" if required else " (optional)")
    parser.add_argument("-o", "--output", type=Path, required=required, metavar=metavar, help=text)


def _objective(parser: Parser, start: str) -> None:
    text = 'to be maximised, such as "x1^2 - 9/10*x1 - x2"; overrides that of the file'
    parser.add_argument("--objective", metavar="EXPR", help=text)
    sense = parser.add_mutually_exclusive_group()
    for flag, verb in (("--minimize", "minimise"), ("--maximize", "maximise")):
        text = f"{verb} EXPR; without one, --objective or the file's objective"
        sense.add_argument(flag, nargs="?", const=True, metavar="EXPR", help=text)
    parser.add_argument(
        "--start", metavar="START", help=f'a vertex\'s number, or {start} as "(0, 1/2)"'
    )


def _all(parser: Parser) -> None:
    text = "the bundle's folder (default: certify-out)"
    parser.add_argument("--out", type=Path, default=Path("certify-out"), metavar="DIR", help=text)
    text = "also check this manuscript: a .tex file, its folder, or arXiv's source archive"
    parser.add_argument("--paper", type=Path, metavar="SOURCE", help=text)
    _claim_flags(parser)


def _paper(parser: Parser) -> None:
    text = "a .tex file, its folder, or arXiv's source archive"
    parser.add_argument("source", type=Path, metavar="SOURCE", help=text)


def _prove(parser: Parser) -> None:
    parser.add_argument(
        "claims", nargs="*", metavar="CLAIM", help="such as lemma-3.8 (default: all)"
    )
    _claim_flags(parser)


def _build(parser: Parser) -> None:
    _instance(parser)
    _output(parser, "FILE", required=True)
    parser.add_argument(
        "--succinct", action="store_true", help="list no vertices, and show the same by induction"
    )
    text = "write shards of K vertices (default: 16384, once there are more than 65536 in all)"
    parser.add_argument("--shard-size", type=int, metavar="K", help=text)
    parser.add_argument("--gzip", action="store_true", help="write shards, and compress them")
    text = f"refuse to list more (default: {DEFAULT_MAX_VERTICES})"
    parser.add_argument(
        "--max-vertices", type=int, default=DEFAULT_MAX_VERTICES, metavar="K", help=text
    )
    parser.add_argument("--no-check", action="store_true", help="only write; this gives no verdict")
    _parallel(parser)


def _table(parser: Parser) -> None:
    text = (
        "what a bare table of numbers holds: points (the default), "
        "rows (b + a.x >= 0) or matrix (a.x <= b, with b last)"
    )
    parser.add_argument("--table", type=str.lower, choices=("points", "rows", "matrix"), help=text)


def _polytope(parser: Parser) -> None:
    text = "relations, a table of points, or an .ine, .ext, LP, PORTA or Normaliz file"
    parser.add_argument("file", type=Path, metavar="FILE", help=text)
    _table(parser)
    text = "write the certificate"
    parser.add_argument("-o", "--output", type=Path, metavar="CERT", help=text)
    parser.add_argument("--all", action="store_true", help="show each list whole, in JSON too")
    text = "write the answer, with nothing redundant: .ext, .ine, .csv or .lp"
    parser.add_argument("--export", type=Path, metavar="FILE", help=text)
    text = "of --export; without that, write the answer to standard output"
    parser.add_argument("--format", type=str.lower, choices=_ANSWER_FORMATS, help=text)
    _objective(parser, "its coordinates")
    text = "also the diameter of the graph, and with an objective the monotone diameter"
    parser.add_argument("--diameter", action="store_true", help=text)
    parser.add_argument("--shadow", nargs=2, metavar="EXPR", help="a projection to the plane")
    parser.add_argument(
        "--plot", type=Path, metavar="FILE", help="draw the shadow: .svg, .png or .pdf"
    )
    theirs = parser.add_mutually_exclusive_group()
    text = "audit a list of vertices or facets"
    theirs.add_argument("--compare", type=Path, metavar="FILE", help=text)
    text = "certify the output of lrs, cddlib or Normaliz, and skip the search for it"
    theirs.add_argument("--from", dest="answer", type=Path, metavar="ANSWER", help=text)
    text = "for a list with rounded numbers, such as 1e-6 (default: 0)"
    parser.add_argument("--tolerance", metavar="T", help=text)
    text = f"give up after so many steps (default: {DEFAULT_BUDGET})"
    parser.add_argument("--budget", type=int, default=DEFAULT_BUDGET, metavar="STEPS", help=text)
    text = "share the search and the check among N local processes"
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help=text)


def _check(parser: Parser) -> None:
    parser.add_argument("certificate", type=Path, metavar="CERT")
    parser.add_argument(
        "--input", type=Path, metavar="FILE", help="confirm that it is about this file"
    )
    _table(parser)
    parser.add_argument("--smt", action="store_true", help="ask the SMT solver too")
    _solver(parser)
    _parallel(parser)


def _walk(parser: Parser) -> None:
    parser.add_argument("certificate", type=Path, metavar="CERT")
    text = "'all' explores every choice (default: bland)"
    parser.add_argument(
        "--rule", type=str.lower, choices=(*RULES, "all"), default="bland", help=text
    )
    _objective(parser, "any feasible point")
    parser.add_argument("--seed", type=int, default=0, help="of the random rule (default: 0)")
    text = "for shadow-vertex: the linear function that spans the shadow's plane with the objective"
    parser.add_argument("--auxiliary", metavar="EXPR", help=text)
    parser.add_argument("--trace", action="store_true", help="show each iteration")
    text = f"give up after so many (default: {DEFAULT_MAX_ITERATIONS})"
    parser.add_argument(
        "--max-iterations", type=int, default=DEFAULT_MAX_ITERATIONS, metavar="K", help=text
    )


def _vertex(parser: Parser) -> None:
    parser.add_argument("t", metavar="T", help='its number on the path, such as 5 or "2^999 - 1"')
    _instance(parser)


def _export(parser: Parser) -> None:
    parser.add_argument("certificate", type=Path, metavar="CERT")
    parser.add_argument(
        "--format", type=str.lower, choices=(*_ANSWER_FORMATS, "smt2"), required=True
    )
    parser.add_argument("--minimal", action="store_true", help="leave out the redundant rows")
    _output(parser, "FILE", required=False)


def _reproduce(parser: Parser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="a bundle, or certificates/")
    text = "the manuscript, if the bundle was made with --paper"
    parser.add_argument("--paper", type=Path, metavar="SOURCE", help=text)


# name: the module that runs it, what it does, and its flags
COMMANDS = {
    "all": ("paper", "check the whole paper, and write the bundle", _all),
    "paper": ("manuscript", "check the formulas of a manuscript, from its LaTeX", _paper),
    "claims": ("paper", "list the claims", lambda _: None),
    "prove": ("paper", "check chosen claims, and show the steps", _prove),
    "build": ("build", "certify one of the paper's polytopes", _build),
    "vertex": ("build", "give one of its vertices with the improving edge, for any d", _vertex),
    "polytope": ("polytope", "answer and certify any polyhedron", _polytope),
    "check": ("check", "check a certificate", _check),
    "walk": ("walk", "run the active-set method", _walk),
    "export": ("check", "write a certificate's content for other programs", _export),
    "reproduce": ("reproduce", "rebuild a bundle, and compare its bytes", _reproduce),
}


def parse(words: Sequence[str]) -> argparse.Namespace:
    about = "Machine checks and certificates for arXiv:2507.16648, and for any polytope."
    parser = _Parser(prog="certify", description=about, epilog=_EPILOG, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"certify {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    named = [word for word in words[:1] if word in COMMANDS]
    for name in named or COMMANDS:  # to set up them all takes longer than a small check
        _, job, add_flags = COMMANDS[name]
        command = commands.add_parser(
            name, help=job, description=job, epilog=_EPILOG, allow_abbrev=False
        )
        add_flags(command)
        if name != "export":
            command.add_argument("--json", action="store_true", help="print the result as JSON")
    guarded = list(words)
    for at, word in enumerate(words):
        for k in range(at + 1, min(at + 1 + _SIGNED.get(word, 0), len(words))):
            if re.match(r"-(?!-|[oh]$)", words[k]):  # argparse would take it for a flag
                guarded[k] += " "
    return parser.parse_args(guarded)
