"""The matrix of an .ine or .ext file, read without certify so that the peers owe it nothing."""

import random
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

Row = Sequence[int | Fraction]


@dataclass(frozen=True)
class Matrix:
    kind: str  # H: a row (b, a) says b + ax >= 0. V: (1, x) is a point, and (0, x) a ray.
    rows: Sequence[Row]
    linearity: frozenset[int] = field(default_factory=frozenset)  # equations or lines, from 0

    @classmethod
    def parse(cls, text: str) -> "Matrix":
        """Options after `end` are left out."""
        parts = re.split(r"(?m)^[ \t]*(?:begin|end)[ \t]*$", text)
        if len(parts) < 3:
            raise ValueError("no matrix between 'begin' and 'end'")
        head, body = parts[:2]
        if re.search(r"(?m)^\s*nonnegative", head):
            raise ValueError("the peers differ on 'nonnegative': write those rows out")
        _, columns, _, *words = body.split()
        width, numbers = int(columns), list(map(Fraction, words))
        rows = [numbers[at : at + width] for at in range(0, len(numbers), width)]
        stated = re.search(r"(?m)^\s*linearity +\d+(.*)", head)
        linearity = frozenset(int(i) - 1 for i in re.findall(r"\d+", stated[1] if stated else ""))
        kind = "V" if re.search(r"(?m)^\s*(V-representation|hull)\b", head) else "H"
        return cls(kind, rows, linearity)

    @property
    def variables(self) -> int:
        return len(self.rows[0]) - 1

    def text(self) -> str:
        lines = [f"{self.kind}-representation"]
        if self.linearity:
            numbers = " ".join(str(i + 1) for i in sorted(self.linearity))
            lines.append(f"linearity {len(self.linearity)} {numbers}")
        lines += ["begin", f"{len(self.rows)} {self.variables + 1} rational"]
        lines += [" ".join(map(str, row)) for row in self.rows]
        return "\n".join([*lines, "end\n"])

    def shuffled(self, seed: int) -> "Matrix":
        """The same polyhedron, with its rows and its variables in another order."""
        chance = random.Random(seed)
        order = chance.sample(range(len(self.rows)), len(self.rows))
        columns = [0, *chance.sample(range(1, self.variables + 1), self.variables)]
        return replace(
            self,
            rows=[[self.rows[i][j] for j in columns] for i in order],
            linearity=frozenset(new for new, old in enumerate(order) if old in self.linearity),
        )
