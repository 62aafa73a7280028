"""What a whole bundle holds, and what the reference folder holds. No manifest has a say in it."""

from ..._studies.bundle.common import CHECKER, README, SCHEMA
from ..claims.instances import LISTED, SUCCINCT
from ..formulas.instance import Instance
from . import recipes

FOLDERS = ("certificates", "smt2", "coq")

_REFERENCE_LISTED = (
    *map(Instance.of, range(1, 9)),
    Instance(24, 4),
    Instance(32, 4),
    Instance(48, 6),
)
_REFERENCE_SUCCINCT = (Instance.of(4), Instance.of(100))


def _certificates(listed: tuple[Instance, ...], succinct: tuple[Instance, ...]) -> list[str]:
    return [*(f"{Q.name}.json" for Q in listed), *(f"{Q.name}-succinct.json" for Q in succinct)]


def fixed_files() -> list[str]:
    """The files of a bundle that do not depend on the run."""
    return [
        README,
        CHECKER,
        SCHEMA,
        *(f"certificates/{name}" for name in _certificates(LISTED, SUCCINCT)),
        *(f"smt2/{name}" for name in recipes.smt_files()),
        *(f"coq/{name}" for name in recipes.coq_files()),
    ]


def reference_files() -> list[str]:
    """The same in every release so far."""
    return _certificates(_REFERENCE_LISTED, _REFERENCE_SUCCINCT)
