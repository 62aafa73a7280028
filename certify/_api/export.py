"""A checked certificate as text for another program."""

from collections.abc import Iterator

from .._paper.smt.any_certificate import script
from .._polyhedra.certificates.contents import Contents
from .._polyhedra.certificates.export import export as export_geometry


def export(contents: Contents, format: str, minimal: bool = False) -> Iterator[str]:
    return script(contents) if format == "smt2" else export_geometry(contents, format, minimal)
