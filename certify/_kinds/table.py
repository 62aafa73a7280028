"""The one table of kinds."""

from importlib import import_module
from typing import cast

from .._support.checking import Checked
from .kind import Kind

# For each `kind` that the checker accepts, its module in this folder.
MODULES = {
    "explicit": "paper",
    "sharded": "paper",
    "succinct": "paper",
    "polyhedron": "polyhedron",
    "empty": "polyhedron",
    "polytope": "polyhedron",
    "unbounded": "polyhedron",
    "program": "program",
    "projection": "projection",
    "minimal": "minimal",
    "containment": "containment",
    "face": "face",
    "run": "run",
}


def kind_of(certificate: Checked) -> Kind:
    # The checker keeps no document of the paper's kinds, and to parse one again may take long.
    document = certificate.established.document
    return cast(
        Kind, import_module(f".{MODULES[document['kind']] if document else 'paper'}", __package__)
    )
