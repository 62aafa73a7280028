"""A study as text, as syntax trees, and as the polyhedra of its instances."""
