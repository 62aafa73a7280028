"""A Klee-Minty cube as a deformed product. It fools Dantzig's rule, but it has a shortcut."""

import certify
from certify import Polyhedron

D = 5


def interval(length):
    return Polyhedron.from_inequalities([[0, 1], [length, -1]])


cube, objective = interval(5), "x1"
for i in range(2, D + 1):
    # The objective so far ranges over [0, 5^(i-1)]; as it grows, the new interval shrinks.
    phi = f"({objective}) / {5 ** (i - 1)}"
    cube = certify.deformed_product(cube, phi, interval(5**i), interval(5 ** (i - 1)))
    objective = f"2*({objective}) + x{i}"

certificate = certify.polytope(cube, objective=objective)
facts = certificate.facts
print(f"{facts.vertices} vertices; unique improving edge: {facts.unique_improving_edge}")
print(f"Dantzig's rule: {certify.walk(certificate, rule='dantzig').iterations} steps")
print(f"shortest improving path: {len(facts.shortest_path) - 1}")
print(f"on the paper's cube: {certify.explore(certify.build(D)).fewest}")
