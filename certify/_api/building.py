"""The certificate of one of the paper's polytopes."""

from .._paper.certificates import parabola
from .._paper.formulas.instance import Instance
from .certificate import Certificate


def build(d: int, n: int | None = None, *, succinct: bool = False) -> Certificate:
    """The paper's polytope in dimension d; n = 4d, the cube, by default."""
    instance = Instance.of(d, n)
    data = parabola.succinct(instance) if succinct else parabola.explicit(instance)
    return Certificate(parabola.checked_instance(instance, data))
