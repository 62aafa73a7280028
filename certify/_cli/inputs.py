"""The one place where a command's FILE becomes a problem. A certificate stands for its set."""

import io
import re
import warnings
import zlib
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from .._kinds.any_kind import files_of, opened, problem_of
from .._polyhedra.formats.problem import Note, Problem
from .._polyhedra.formats.reader import Side
from .._polyhedra.formats.reading import parse_problem
from .._support.budget import CHECK_BUDGET
from .._support.checking import Checked
from .._support.errors import ReadingWarning
from .._support.files import read_text, require_writable
from .flags.common import is_study
from .targets import targets

CERTIFICATE = "a certificate"  # as the format of a file
_MARK = '"activeset-certify"'


def read_source(
    path: Path,
    options: Namespace,
    sparse: bool = False,
    side: Side | None = None,
    any_degree: bool = False,
) -> Problem | Checked:
    """The file is read once, since it may be a pipe. A certificate is checked."""
    if is_study(path):
        return read_instance(path, options)
    source: Path | bytes = path
    if not _starts_like_a_certificate(path):
        text = read_text(path)
        if not (re.match(r'\s*\{\s*"', text) and _MARK in text):
            keywords = {"table": options.table, "sparse": sparse, "relax": options.relax}
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", ReadingWarning)  # these stand beside the verdict
                return parse_problem(text, str(path), side=side, any_degree=any_degree, **keywords)
        source = text.encode()
    certificate = opened(source, max(CHECK_BUDGET, options.budget or 0), path=path)
    for target in targets(options).values():
        require_writable(target, *files_of(certificate))
    return certificate


def read_instance(path: Path, options: Namespace) -> Problem:
    """The instance of a study that --set chooses."""
    from .._studies.instances.single import problem_at
    from .._studies.notation.reader import read_study

    problem = problem_at(read_study(path), options.set)
    if problem.objective_text and options.command == "polytope":
        note = Note(None, "the objective has a degree above 2, which only 'walk' takes")
        return replace(problem, objective_text="", circuit=None, notes=(note,))
    return problem


def read_input(
    path: Path,
    options: Namespace,
    sparse: bool = False,
    side: Side | None = None,
    any_degree: bool = False,
) -> Problem:
    return as_problem(read_source(path, options, sparse, side, any_degree))


def as_problem(source: Problem | Checked) -> Problem:
    return (
        source if isinstance(source, Problem) else replace(problem_of(source), format=CERTIFICATE)
    )


def _starts_like_a_certificate(path: Path) -> bool:
    """A certificate may be longer than any other file, so the checker's own reader takes it."""
    try:
        with path.open("rb") if path.is_file() else io.BytesIO() as file:
            head = file.read(1000)
        head = zlib.decompressobj(31).decompress(head, 100) if head[:2] == b"\x1f\x8b" else head
    except (OSError, zlib.error):
        return False
    return head.startswith(b"{") and _MARK.encode() in head
