"""The paper's cube: listed for d = 6, and by induction for d = 200."""

import certify

cube = certify.build(6)
fewest, most = certify.explore(cube)
print(f"d = 6: {cube.facts.vertices} vertices; Algorithm 1 takes {fewest} to {most} iterations")
print(f"z3 agrees in {cube.ask_solver()} queries")

large = certify.build(200, succinct=True).facts
print(f"d = 200: a path of 2^200 - 1 steps: {large.path_length == 2**200 - 1}")

edge = certify.vertex(2**199 - 1, 200).improving_edge
print(f"halfway along it, the improving edge goes from row {edge.drop} to row {edge.add}")
