"""Any polyhedron. The paper's certificates need none of this."""
