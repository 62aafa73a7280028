"""Which (n, d) are admissible, and what they count."""

from dataclasses import dataclass

from ..._support.errors import InputError
from ..._support.integers import plain_integer

MAX_DIMENSION, MAX_POLYGON = 20_000, 1024


@dataclass(frozen=True)
class Instance:
    n: int
    d: int

    def __post_init__(self) -> None:
        n, d = self.n, self.d
        if type(n) is not int or type(d) is not int:
            raise InputError("n and d must be integers")
        if max(abs(n), abs(d)) > 10**30:
            raise InputError(
                f"n or d is far past the limits: d <= {MAX_DIMENSION}, n/d <= {MAX_POLYGON}"
            )
        if d < 1:
            raise InputError(f"d must be at least 1, and is {d}")
        if d > MAX_DIMENSION:
            raise InputError(
                f"d is past the limit of {MAX_DIMENSION}; a list would hold 2^d vertices"
            )
        if n % d:
            raise InputError(f"n must be a multiple of d, as each polygon has n/d sides: {n}/{d}")
        if self.N < 4 or self.N % 2:
            raise InputError(f"n/d must be even and at least 4, and is {n}/{d} = {self.N}")
        if self.N > MAX_POLYGON:
            raise InputError(f"n/d = {self.N} is past the limit of {MAX_POLYGON}")

    @classmethod
    def of(cls, d: int, n: int | None = None) -> "Instance":
        """The instance in dimension d. By default it is the cube, n = 4d."""
        d, n = plain_integer(d), plain_integer(n)
        return cls(4 * d if n is None else n, d)

    @property
    def N(self) -> int:
        return self.n // self.d

    @property
    def M(self) -> int:
        """The number of vertices."""
        return (1 + self.d % 2) * int(self.N ** (self.d // 2))

    @property
    def facets(self) -> int:
        return 2 * (self.d % 2) + self.N * (self.d // 2)

    @property
    def in_paper(self) -> bool:
        """The paper needs d and n/(2d) even; the rest is our extension."""
        return self.d % 2 == 0 and self.N % 4 == 0

    @property
    def name(self) -> str:
        return f"n{self.n}-d{self.d}"

    def __str__(self) -> str:
        return f"(n, d) = ({self.n}, {self.d})"
