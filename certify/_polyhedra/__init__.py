"""Any polyhedron. Nothing here knows the paper."""
