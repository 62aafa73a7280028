"""The files that a command is to write. What is wrong with them shows before the long work."""

from argparse import Namespace
from itertools import combinations
from pathlib import Path

from .._support.errors import InputError
from .._support.files import is_standard_output, require_writable

FLAGS = {"plot": "--plot", "export": "--export", "output": "-o"}


def targets(options: Namespace) -> dict[str, Path]:
    return {flag: path for key, flag in FLAGS.items() if (path := getattr(options, key, None))}


def require_targets(options: Namespace, *inputs: Path | None) -> None:
    """Refuses a target that cannot be written, or that is an input or another target."""
    if getattr(options, "plot", None):
        from .._polyhedra.pictures.figures import picture_format

        picture_format(options.plot)
    to_stream = getattr(options, "format", None) and not options.export
    if to_stream and options.output and is_standard_output(options.output):
        raise InputError("--format and -o both write to standard output")
    for target in targets(options).values():
        require_writable(target, *inputs)
    for (one, path), (other, other_path) in combinations(targets(options).items(), 2):
        both_exist = path.exists() and other_path.exists()
        if path.samefile(other_path) if both_exist else path.resolve() == other_path.resolve():
            raise InputError(f"{one} and {other} name the same file")
