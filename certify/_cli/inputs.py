"""A command's FILE: a description of a polyhedron, or a certificate that stands for one."""

import re
import warnings
from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .._polyhedra.formats.problem import Problem
from .._polyhedra.formats.reader import Side
from .._polyhedra.formats.reading import parse_problem
from .._support.budget import CHECK_BUDGET
from .._support.checking import examine
from .._support.errors import ReadingWarning
from .._support.files import read_text, require_writable
from .targets import targets

if TYPE_CHECKING:
    from .._polyhedra.certificates.contents import Contents

CERTIFICATE = "a certificate"  # as the format of a file


def read_input(
    path: Path, options: Namespace, sparse: bool = False, side: Side | None = None
) -> Problem:
    """It is read once, since it may be a pipe. A certificate is checked first."""
    text = read_text(path)
    if not (looks_like_json(text) and '"activeset-certify"' in text):
        keywords = {"table": options.table, "sparse": sparse, "relax": options.relax}
        with warnings.catch_warnings():
            if side is None:  # its notes stand beside the verdict
                warnings.simplefilter("ignore", ReadingWarning)
            return parse_problem(text, str(path), side=side, **keywords)
    return replace(checked_contents(text.encode(), path, options).problem, format=CERTIFICATE)


def looks_like_json(text: str) -> bool:
    return re.match(r'\s*\{\s*"', text) is not None


def checked_contents(
    data: bytes, path: Path, options: Namespace, budget: int = CHECK_BUDGET
) -> "Contents":
    from .._paper.certificates.contents import read_contents, shard_files

    contents = read_contents(data, path, examine(data, path, budget=budget))
    for target in targets(options).values():
        require_writable(target, *shard_files(contents))
    return contents
