"""A checked certificate as text for another program."""

from collections.abc import Iterator

from .._certificates.contents import Contents
from .._certificates.export import export as export_geometry
from .._smt.any_certificate import script


def export(contents: Contents, format: str) -> Iterator[str]:
    return script(contents) if format == "smt2" else export_geometry(contents, format)
