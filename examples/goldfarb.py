"""Goldfarb's cube as a deformed product. Its shadow has all 2^d vertices, like the paper's cube.

But a linear objective that rises along that shadow can also take a shortcut through it.
"""

import certify
from certify import Polyhedron

D = 5
WIDE = Polyhedron.from_points([[0], [1]])
NARROW = Polyhedron.from_points([["1/3"], ["2/3"]])

cube = certify.deformed_product(WIDE, "x1", WIDE, NARROW)
for i in range(2, D):
    cube = certify.deformed_product(cube, f"x{i} - x{i - 1}/12", WIDE, NARROW)

facts = certify.polytope(cube, objective=f"x{D}", shadow=(f"x{D - 1}", f"x{D}")).facts
print(f"{facts.vertices} vertices, {facts.shadow_vertices} of them in the shadow")
print(f"unique improving edge: {facts.unique_improving_edge}")
print(f"longest improving path: {len(facts.longest_path) - 1}")
print(f"shortest improving path: {len(facts.shortest_path) - 1}")
