"""The table of commands, and the parser that is made from it."""

import argparse
import re
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from .._support.errors import InputError
from .._support.version import __version__
from .flags import check, inclusions, paper, polytope, solve, walk
from .flags.common import Parser, add_example, is_study

_EPILOG = "Exit code 0: verified, 1: rejected, 2: usage or a malformed file, 3: undecided."
# Flags with so many values, which may start with a minus.
_SIGNED = {"--distance": 2, "--onto": 10**6, "--shadow": 2, "--through": 10**6} | dict.fromkeys(
    ("--objective", "--minimize", "--maximize", "--auxiliary", "--start", "--where"), 1
)


class _Parser(Parser):
    def __init__(self, **settings: Any) -> None:
        # argparse makes a formatter for each flag, and loads shutil to ask the terminal's width.
        super().__init__(formatter_class=partial(argparse.HelpFormatter, width=80), **settings)

    def format_help(self) -> str:
        self.formatter_class = argparse.RawDescriptionHelpFormatter
        return super().format_help()

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see '{self.prog} --help'")


# For each command: the module that runs it, what it does, and its flags.
GROUPS: dict[str, dict[str, tuple[str, str, Callable[[Parser], None]]]] = {
    "the paper": {
        "all": (
            "paper",
            "check the paper, or your own study, and write a report",
            paper.all_claims,
        ),
        "paper": ("manuscript", "check the formulas of a manuscript, from its LaTeX", paper.paper),
        "claims": ("paper", "list the paper's claims, with their names", paper.claims),
        "prove": ("paper", "check chosen claims, and show the steps", paper.prove),
        "build": ("build", "certify one of the paper's polytopes", paper.build),
        "vertex": ("build", "give one of their vertices, in any dimension", paper.vertex),
    },
    "your own problem": {
        "solve": ("solve", "find the exact optimum of a linear or quadratic program", solve.solve),
        "polytope": ("polytope", "list the vertices or facets of a polyhedron", polytope.polytope),
        "project": ("project", "find the image of a polyhedron under a map", inclusions.project),
        "minimal": ("minimal", "find the redundant rows or points", inclusions.minimal),
        "contains": ("contains", "test whether a polyhedron contains another", inclusions.contains),
        "face": ("face", "test for a facet, or for adjacent vertices", inclusions.face),
        "walk": ("walk", "run a pivot rule, and certify the run", walk.walk),
        "family": ("family", "write a classic construction that defeats a pivot rule", walk.family),
    },
    "certificates": {
        "check": ("check", "check a certificate, also with an SMT solver or Coq", check.check),
        "export": ("export", "write a certificate or a study for other programs", check.export),
        "reproduce": ("reproduce", "confirm a folder from 'all' by rebuilding it", paper.reproduce),
    },
}
COMMANDS = {name: command for group in GROUPS.values() for name, command in group.items()}


def _overview() -> str:
    lines = ["Machine checks of arXiv:2507.16648, and certified answers about your own polyhedra."]
    for title, group in GROUPS.items():
        lines += ["", f"{title}:", *(f"  {name:11}{job}" for name, (_, job, _) in group.items())]
    return "\n".join(lines)


def parse(words: Sequence[str]) -> argparse.Namespace:
    parser = _Parser(
        prog="certify",
        usage="certify COMMAND ...",
        description=_overview(),
        epilog=_EPILOG,
        allow_abbrev=False,
    )
    add_example(parser, "certify all", "certify solve model.mps", "certify polytope --help")
    parser.add_argument("--version", action="version", version=f"certify {__version__}")
    commands = parser.add_subparsers(
        dest="command", required=True, metavar="COMMAND", prog="certify", help=argparse.SUPPRESS
    )
    named = [word for word in words[:1] if word in COMMANDS]
    for name in named or COMMANDS:  # to set up them all takes longer than a small check
        _, job, add_flags = COMMANDS[name]
        command = commands.add_parser(name, description=job, epilog=_EPILOG, allow_abbrev=False)
        add_flags(command)
        if name != "export":
            command.add_argument("--json", action="store_true", help="print the result as JSON")
    guarded = list(words)
    for at, word in enumerate(words):
        for k in range(at + 1, min(at + 1 + _SIGNED.get(word, 0), len(words))):
            if re.match(r"--|-[oh]$", words[k]):
                break
            if words[k].startswith("-"):  # argparse would take it for a flag
                guarded[k] += " "
    options, rest = parser.parse_known_args(guarded)
    if rest:
        is_input = options.command == "check" and not rest[0].startswith("-")
        advice = "to hold the certificate against a file, say --input FILE; " * is_input
        raise InputError(
            f"unrecognized arguments: {' '.join(rest)}; {advice}"
            f"see 'certify {options.command} --help'"
        )
    _require_studies_in_place(options)
    return options


def _require_studies_in_place(options: argparse.Namespace) -> None:
    first = {"check": "certificate", "paper": "source", "reproduce": "folder"}.get(options.command)
    others = [getattr(options, first)] if first else map(Path, getattr(options, "claims", ()))
    if any(map(is_study, others)):
        raise InputError(f"'{options.command}' takes no study; 'certify all FILE.study' checks one")
    given = [
        x for value in vars(options).values() for x in (value if type(value) is list else [value])
    ]
    if getattr(options, "set", None) and options.command != "all" and not any(map(is_study, given)):
        raise InputError("--set chooses an instance of a study, but no file ends in .study")
