"""The flags of the commands about the paper."""

from pathlib import Path

from ..._support.budget import STUDY_BUDGET
from .common import (
    Parser,
    add_example,
    add_output,
    add_parallel,
    add_set,
    add_solver,
)

DEFAULT_MAX_VERTICES = 2**24


def add_instance(parser: Parser) -> None:
    parser.add_argument("--dim", type=int, required=True, metavar="D", help="the dimension d")
    parser.add_argument("--n", type=int, help="the paper's n; n/d is even and >= 4 (default: 4d)")


def add_claim_flags(parser: Parser) -> None:
    text = "also compile the Coq proof, which proves theorems for all parameters (needs Coq)"
    parser.add_argument("--coq", action="store_true", help=text)
    add_solver(parser)
    add_parallel(parser, "solver queries, or a study's instances,")


def add_study_budget(parser: Parser, default: int | None) -> None:
    text = f"give up a study's claim after so many steps on its instances (default: {STUDY_BUDGET})"
    parser.add_argument("--budget", type=int, default=default, metavar="STEPS", help=text)


def all_claims(parser: Parser) -> None:
    text = "your own construction with its claims (default: those of arXiv:2507.16648)"
    parser.add_argument("study", type=Path, nargs="?", metavar="FILE.study", help=text)
    add_set(parser, "try these instances of the study, in place of its own: n=7 or n=7..9")
    add_study_budget(parser, None)
    text = "the folder for the bundle, which is the report with its evidence (default: certify-out)"
    parser.add_argument("--out", type=Path, default=Path("certify-out"), metavar="DIR", help=text)
    text = "also check this manuscript: a .tex file, its folder, or arXiv's source archive"
    parser.add_argument("--paper", type=Path, metavar="SOURCE", help=text)
    add_claim_flags(parser)
    add_example(
        parser,
        "certify all",
        "certify all --coq --paper main.tex",
        "certify all examples/studies/klee-minty.study --set d=7..9 --out report",
    )


def paper(parser: Parser) -> None:
    text = "a .tex file, its folder, or arXiv's source archive"
    parser.add_argument("source", type=Path, metavar="SOURCE", help=text)
    add_example(parser, "certify paper main.tex", "certify paper arXiv-2507.16648.tar.gz")


def claims(parser: Parser) -> None:
    add_example(parser, "certify claims")


def prove(parser: Parser) -> None:
    text = "a name that 'certify claims' lists (default: all of them)"
    parser.add_argument("claims", nargs="*", metavar="CLAIM", help=text)
    add_claim_flags(parser)
    add_example(parser, "certify prove lemma-3.8", "certify prove theorem-1.1 --coq")


def build(parser: Parser) -> None:
    add_instance(parser)
    add_output(parser, "FILE", required=True)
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
    add_parallel(parser)
    add_example(
        parser,
        "certify build --dim 8 -o q8.json",
        "certify build --dim 500 --succinct -o q500.json",
    )


def vertex(parser: Parser) -> None:
    parser.add_argument("t", metavar="T", help='its number on the path, such as 5 or "2^999 - 1"')
    add_instance(parser)
    add_example(parser, "certify vertex 5 --dim 4")


def reproduce(parser: Parser) -> None:
    text = "a folder that 'certify all' wrote, or the folder certificates/ of a clone"
    parser.add_argument("folder", type=Path, metavar="DIR", help=text)
    text = "your copy of the manuscript, if the bundle was made with --paper"
    parser.add_argument("--paper", type=Path, metavar="SOURCE", help=text)
    add_study_budget(parser, STUDY_BUDGET)
    add_parallel(parser, "a study's instances")
    add_example(parser, "certify reproduce certify-out", "certify reproduce sent --paper main.tex")
