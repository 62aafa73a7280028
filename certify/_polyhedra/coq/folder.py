"""A theorem as a folder that Coq builds with no Python."""

import shutil
from pathlib import Path

from ..._support.coq import library
from ..._support.coq.coqc import TESTED, NotProved
from ..._support.errors import InputError, Undecided
from ..._support.files import write_atomically
from .proving import AUDIT, library_for
from .theorem import Theorem

BUILD = "coq_makefile -f _CoqProject -o Makefile && make"
ROCQ_BUILD = BUILD.replace("coq_makefile", "rocq makefile")
_PROJECT = f"""\
# Claim.v states the theorem. To prove it, and to list the axioms that it rests on, run
#     {BUILD}
# or, with Rocq 9,
#     {ROCQ_BUILD}
# It needs the package bignums, and is tested with {TESTED}.
-Q . Certify
# The files serve all these versions, so they use names that the newer ones deprecate.
-arg -w -arg -deprecated
"""


def build_command() -> str:
    """The command that builds an exported folder here. Rocq may come without `coq_makefile`."""
    return ROCQ_BUILD if shutil.which("rocq") and not shutil.which("coq_makefile") else BUILD


def files_of(theorem: Theorem) -> dict[str, str]:
    """The folder's files by path. _CoqProject comes last, so a folder that has it is whole."""
    try:
        needed = library_for(theorem)
    except NotProved as error:
        raise Undecided(str(error)) from None
    places = library.paths()
    files = {f"{places[module].parent.name}/{module}.v": text for module, text in needed.items()}
    files = dict(sorted(files.items()))
    files |= {f"{module}.v": text for module, text in theorem.modules.items()}
    files["Audit.v"] = f"{AUDIT}Print Assumptions audited.\n"
    return files | {"_CoqProject": _PROJECT + "".join(f"{path}\n" for path in files)}


def write_folder(theorem: Theorem, folder: Path) -> None:
    """Write the theorem and the library that it needs, unless that would overwrite a file."""
    files = {folder / path: text.encode() for path, text in files_of(theorem).items()}
    for path, content in files.items():
        if path.is_symlink() or (path.exists() and not _holds(path, content)):
            raise InputError(f"{path}: would be overwritten; move it, or choose another folder")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: is a file; name a folder")
    for path, content in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, content)


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content
