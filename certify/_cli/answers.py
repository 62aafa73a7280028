"""What the commands on a problem do with their certificate: write it, export it and show it."""

import sys
from argparse import Namespace
from collections.abc import Iterable
from contextlib import nullcontext, redirect_stdout
from pathlib import Path
from typing import Any

from .._display.description import Description
from .._display.view import View
from .._support.checking import Checked
from .._support.errors import InputError
from .._support.files import write_atomically
from .output import show

ENDINGS = ("ext", "ine", "csv", "lp", "mps")  # of an answer, and of no certificate


def view_for(options: Namespace, **more: Any) -> View:
    return View(whole=options.all, as_json=options.json, just_found=True, **more)


def write_certificate(certificate: Checked, options: Namespace) -> Description:
    if not (path := options.output):
        return Description()
    write_atomically(path, certificate.data)
    is_answer = hasattr(options, "export") and path.suffix[1:].lower() in ENDINGS
    line = f"wrote {path}" + ", a certificate; --export writes the answer" * is_answer
    return Description(sections=[line], keys={"file": str(path)})


def no_certificate(statement: dict[str, Any], options: Namespace) -> Description:
    """The end of an answer "no", for which a point is the whole proof."""
    unwritten = f"no certificate was written to {options.output}: the point is the proof"
    return Description(sections=[unwritten] * bool(options.output), keys={"statement": statement})


def export_format(options: Namespace, endings: Iterable[str]) -> str | None:
    """The format that --format names, or the ending of --export; None without either flag."""
    if options.format or not options.export:
        return str(options.format) if options.format else None
    if (ending := str(options.export.suffix[1:].lower())) not in endings:
        *others, last = (f".{own}" for own in endings)
        listed = f"{', '.join(others)} or {last}"
        raise InputError(f"{options.export}: end it in {listed}, or add --format")
    return ending


def write_lines(lines: Iterable[str], path: Path | None) -> None:
    """Writes to the file, or else to standard output."""
    if path:
        write_atomically(path, (line.encode() for line in lines))
    else:
        sys.stdout.writelines(lines)


def write_export(lines: Iterable[str], options: Namespace) -> Description:
    write_lines(lines, options.export)
    return Description(sections=[f"wrote {options.export}"] if options.export else [])


def show_beside_export(description: Description, view: View, options: Namespace) -> int:
    """An export that goes to standard output has that stream to itself."""
    with redirect_stdout(sys.stderr) if options.format and not options.export else nullcontext():
        return show(description, view)
