"""A rational analogue of Ben-Tal and Nemirovski's disc: some vertices fall inside the shadow.

The plane is folded onto a quadrant, and then turned and folded twice more. Pythagorean triples
stand in for the angles pi/4 and pi/8. Give a file name to draw the shadow, as Figure 1 does.
"""

import sys
from fractions import Fraction

import certify

TURNS = [(Fraction(21, 29), Fraction(20, 29)), (Fraction(12, 13), Fraction(5, 13))]
VARIABLES = 4 + len(TURNS)


def variable(j):
    """As a row (b, a1, ...); j = 0 is the constant 1."""
    return [int(k == j) for k in range(VARIABLES + 1)]


def mix(a, u, b, v):
    return [a * x + b * y for x, y in zip(u, v, strict=True)]


def at_least_absolute(upper, value):
    return [mix(1, upper, 1, value), mix(1, upper, -1, value)]


xi, eta = variable(3), variable(4)
rows = at_least_absolute(xi, variable(1)) + at_least_absolute(eta, variable(2))
for j, (cos, sin) in enumerate(TURNS, 5):
    rows += at_least_absolute(variable(j), mix(-sin, xi, cos, eta))
    xi, eta = mix(cos, xi, sin, eta), variable(j)
cos, sin = TURNS[-1]
rows += [mix(1, variable(0), -1, xi), mix(sin, xi, -cos, eta)]

certificate = certify.polytope(certify.Polyhedron.from_inequalities(rows), shadow=("x1", "x2"))
facts = certificate.facts
print(f"{facts.vertices} vertices, and the shadow has {facts.shadow_vertices}")
print(f"not preserved: {facts.vertices - len(facts.preserved)}")
if len(sys.argv) > 1:
    certificate.plot_shadow(sys.argv[1])
