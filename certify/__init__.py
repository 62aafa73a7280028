"""Machine checks and certificates for arXiv:2507.16648, and for any polytope.

The names in `__all__` are the whole public API. Every module is private, `certify.checker` too:
it is there to be read and to be run, as `python -m certify.checker CERT`.
"""

from importlib import import_module

from ._support.errors import CertifyError, CertifyWarning, InputError, Rejected, Undecided
from ._support.version import __version__ as __version__

__all__ = [
    "Certificate",
    "CertifyError",
    "CertifyWarning",
    "ComparedSolution",
    "Comparison",
    "Extremes",
    "Facts",
    "ImprovingEdge",
    "InputError",
    "Move",
    "Optimum",
    "Polyhedron",
    "Rejected",
    "Study",
    "Undecided",
    "Vertex",
    "Walk",
    "build",
    "check",
    "contains",
    "deformed_product",
    "explore",
    "face",
    "family",
    "minimal",
    "minkowski_sum",
    "paper",
    "polytope",
    "project",
    "prove",
    "reproduce",
    "solve",
    "vertex",
    "walk",
]

TYPE_CHECKING = False  # `typing` would load before the command line forks, and slow that down
if TYPE_CHECKING:
    from ._api.building import build
    from ._api.certificate import Certificate
    from ._api.checking import check
    from ._api.constructions import deformed_product
    from ._api.faces import face
    from ._api.families import family
    from ._api.inclusions import contains, minimal, minkowski_sum, project
    from ._api.listing import polytope
    from ._api.manuscript import paper
    from ._api.paper import ImprovingEdge, Vertex, prove, vertex
    from ._api.polyhedron import Polyhedron
    from ._api.results import ComparedSolution, Comparison, Facts, Optimum
    from ._api.solving import solve
    from ._api.studies import Study, reproduce
    from ._api.walking import Extremes, Move, Walk, explore, walk
else:
    _MODULES = {
        "building": "build",
        "certificate": "Certificate",
        "checking": "check",
        "constructions": "deformed_product",
        "families": "family",
        "faces": "face",
        "inclusions": "contains minimal minkowski_sum project",
        "listing": "polytope",
        "manuscript": "paper",
        "paper": "ImprovingEdge Vertex prove vertex",
        "polyhedron": "Polyhedron",
        "results": "ComparedSolution Comparison Facts Optimum",
        "solving": "solve",
        "studies": "Study reproduce",
        "walking": "Extremes Move Walk explore walk",
    }

    def __getattr__(name: str) -> object:
        """Loads on first use, so that `check` and `--help` start quickly."""
        for module, names in _MODULES.items():
            if name in names.split():
                return getattr(import_module(f"{__name__}._api.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
